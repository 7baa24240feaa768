// Draws what route_list.py describes, and reports each move and lock.

const ALL_OPEN_UP_TO = 16;

const faults = (item) => (item.faults ?? []).map((text) => element("div", "fault", text));
const holds = (card, stop) => card.id === stop || Boolean(card.inside?.some(({ id }) => id === stop));

function drawConsignment({ id, text }) {
  const made = Object.assign(element("div", "about consignment", text), { title: text });
  made.dataset.consignment = id;
  made.onclick = (event) => {
    event.stopPropagation();
    choice.set({ stop: id });
  };
  return made;
}

export default function ({ data, parentElement, setTriggerValue }) {
  const { routes, words, editable } = data;
  const act = (action) => setTriggerValue("action", action);
  const vehicles = routes.filter((route) => route.vehicle);
  const filled = vehicles.filter((route) => route.cards.length);
  const fewStops = filled.flatMap((route) => route.cards).length <= ALL_OPEN_UP_TO;

  function onKey(event, route, down) {
    const card = route.cards[down];
    const [across, along] = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] }[event.key] ?? [];
    const movable = editable && !card.fixed;
    const move = (vehicle, position) => {
      choice.set({ stop: card.id }, { serverKnows: true });
      act({ stop: card.id, vehicle, position });
    };
    if (event.key === "Enter" || event.key === " ") {
      choice.set({ stop: card.id });
    } else if ((event.ctrlKey || event.metaKey) && ["z", "y"].includes(event.key.toLowerCase())) {
      act({ step: event.key === "z" && !event.shiftKey ? "undo" : "redo" });
    } else if (event.key === "Escape") {
      choice.set({});
    } else if (event.key === "Delete" && movable) {
      move(null, null);
    } else if (event.shiftKey && along && movable) {
      move(route.vehicle, Math.max(0, down + along));
    } else if (event.shiftKey && across && movable) {
      const next = vehicles[vehicles.indexOf(route) + across];
      if (next) move(next.vehicle, null);
    } else if (along || across) {
      const others = routes.filter((other) => other.cards.length);
      const ahead = along > 0 ? route.cards.slice(down + 1) : route.cards.slice(0, down).reverse();
      const next = (along ? ahead : (others[others.indexOf(route) + across]?.cards ?? [])).find((other) => other.id);
      if (next) choice.set({ stop: next.id });
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  function drawCard(route, card, down) {
    const line = element(
      "div",
      "line",
      element("span", "number", card.number),
      element("span", "name", card.name),
      card.town && card.town !== card.name ? element("span", "town", card.town) : null,
      card.pinned ? element("span", "tag", words.pinned) : null,
      card.offRound ? Object.assign(element("span", "off-round", "⇄"), { title: card.offRound, role: "img", ariaLabel: card.offRound }) : null,
      element("span", "window", card.window),
      element("span", "time", card.time),
    );
    const made = element("div", "card", line, card.note && element("div", "about", card.note), ...(card.inside ?? []).map(drawConsignment), ...faults(card));
    made.holds = (stop) => holds(card, stop);
    made.title = [card.tip ?? card.name, card.town].filter(Boolean).join(" · ");
    made.classList.toggle("fixed", Boolean(card.fixed));
    made.classList.toggle("faulty", Boolean(card.faults?.length));
    if (!card.id) return made;
    Object.assign(made, { tabIndex: 0, role: "button" });
    made.dataset.stop = card.id;
    made.onclick = () => choice.set({ stop: card.id });
    made.onkeydown = (event) => onKey(event, route, down);
    if (editable && !card.fixed) makeDraggable(made, card.id);
    return made;
  }

  function drawRoute(route) {
    const title = element("button", "title", element("strong", "name", route.title), element("span", "time", route.hours));
    title.onclick = () => choice.set(route.vehicle && choice.get().vehicle !== route.vehicle ? { vehicle: route.vehicle } : {});
    title.append(element("span", "about", route.about));
    const header = element("header", "", title);
    if (route.vehicle && (route.cards.length || route.locked)) {
      const lock = element("button", "lock", route.locked ? words.locked : words.lock);
      Object.assign(lock, { ariaPressed: String(route.locked), title: words.aboutLocks, onclick: () => act({ lock: route.vehicle }) });
      header.append(lock);
    }
    const list = element("div", "cards");
    const made = element("section", route.cards.length ? "route" : "route idle", header, ...faults(route), list);
    made.ariaLabel = route.label;
    made.style.setProperty("--colour", route.colour);
    acceptStops(made, route.vehicle, act, (event) => {
      if (event.clientY < list.getBoundingClientRect().top || !list.children.length) return { position: null };
      const others = [...list.children].filter((card) => !card.holds(choice.get().stop));
      const position = others.filter((card) => card.getBoundingClientRect().top + card.offsetHeight / 2 < event.clientY).length;
      return { position, before: others[position] };
    });
    return { route, made, list };
  }

  return mount(parentElement, "routes", data, (root) => {
    const active = () => root.getRootNode().activeElement;
    let hadFocus = Boolean(active()?.dataset.stop);
    const scrolled = new Map((root.sections ?? []).map(({ route, list }) => [route.vehicle, list.scrollTop]));
    const top = root.scrollTop;
    const sections = (root.sections = routes.map(drawRoute));
    root.replaceChildren(...sections.map(({ made }) => made));
    root.style.setProperty("--routes", routes.length);
    root.scrollTop = top;

    return () => {
      const { stop, vehicle } = choice.get();
      hadFocus ||= Boolean(active()?.dataset.stop);
      const holder = stop ? sections.findLast(({ route }) => route.cards.some((card) => holds(card, stop))) : sections.find(({ route }) => route.vehicle === vehicle);
      const opens = (name) => filled.some((route) => route.vehicle === name);
      root.open = [holder?.route.vehicle, root.open, filled[0]?.vehicle].find(opens);
      for (const section of sections) {
        const { route, made, list } = section;
        const isOpen = fewStops || !route.vehicle || route.vehicle === root.open;
        made.classList.toggle("chosen", section === holder);
        made.classList.toggle("unserved", !route.vehicle);
        if (!isOpen) list.replaceChildren();
        else if (!list.children.length) {
          list.append(...route.cards.map((card, down) => drawCard(route, card, down)));
          const firstAhead = list.querySelector(".card:not(.fixed)");
          list.scrollTop = scrolled.get(route.vehicle) ?? (firstAhead ? firstAhead.offsetTop - list.offsetTop - 30 : 0);
        }
        for (const card of list.children) card.classList.toggle("chosen", Boolean(stop) && card.holds(stop));
        for (const line of list.querySelectorAll(".consignment")) line.classList.toggle("current", line.dataset.consignment === stop);
      }
      const card = [...(holder?.list.querySelectorAll(".chosen") ?? [])].at(-1);
      if (holder) reveal(holder.made, root);
      if (card) reveal(card, holder.list);
      if (hadFocus) card?.focus({ preventScroll: true });
      hadFocus = false;
    };
  });
}
