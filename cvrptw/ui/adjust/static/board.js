// Draws what board.py describes, and reports each move. Users' text only ever becomes text nodes.

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter((child) => child !== undefined));
  return made;
}

const faults = (item) => (item.faults ?? []).map((text) => element("div", "fault", text));

export default function ({ data, parentElement, setTriggerValue }) {
  const { columns, chosen, height, words } = data;
  const act = (action) => setTriggerValue("action", action);
  let board = parentElement.querySelector(".board");
  if (!board) parentElement.append((board = element("div", "board")));
  // A redraw that changes nothing must not break a drag.
  const drawn = JSON.stringify(data);
  if (board.drawn === drawn) return;
  board.drawn = drawn;
  board.style.height = `${height}px`;

  const focused = board.getRootNode().activeElement?.dataset?.stop;
  const scrolled = new Map([...board.querySelectorAll(".cards")].map((list) => [list.dataset.vehicle, list.scrollTop]));
  const left = board.scrollLeft;
  let dragged = null;

  function onKey(event, card, across, down) {
    const step = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] }[event.key];
    if (event.key === "Enter" || event.key === " ") {
      act({ stop: card.id });
    } else if (event.key === "Delete") {
      act({ stop: card.id, vehicle: null, position: 0 });
    } else if (step && columns[across + step[0]]) {
      const [column, position] = [columns[across + step[0]], Math.max(0, down + step[1])];
      const cards = board.children[across + step[0]].querySelectorAll(".card");
      if (event.shiftKey) act({ stop: card.id, vehicle: column.vehicle, position });
      else cards[Math.min(position, cards.length - 1)]?.focus();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  function drawCard(card, across, down) {
    const made = element(
      "div",
      "card",
      element("div", "first", element("span", "name", card.number ? `${card.number}. ${card.name}` : card.name), element("span", "time", card.time)),
      card.about && element("div", "about", card.about),
      ...faults(card),
    );
    made.title = card.tip ?? card.name;
    made.classList.toggle("fixed", Boolean(card.fixed));
    made.classList.toggle("faulty", Boolean(card.faults?.length));
    made.classList.toggle("chosen", card.id === chosen);
    if (card.fixed) return made;
    Object.assign(made, { draggable: true, tabIndex: 0, role: "button" });
    made.dataset.stop = card.id;
    made.onclick = () => act({ stop: card.id });
    made.onkeydown = (event) => onKey(event, card, across, down);
    made.ondragstart = (event) => {
      dragged = made;
      event.dataTransfer.effectAllowed = "move";
      event.dataTransfer.setData("text/plain", card.name);
    };
    made.ondragend = clearMarks;
    return made;
  }

  function clearMarks() {
    for (const marked of board.querySelectorAll(".before, .target")) marked.classList.remove("before", "target");
  }

  function drawColumn(column, across) {
    const list = element("div", "cards", ...column.cards.map((card, down) => drawCard(card, across, down)));
    list.dataset.vehicle = column.vehicle ?? "";
    const title = element("div", "first", element("strong", "name", column.title));
    if (column.vehicle && (column.cards.length || column.locked)) {
      const lock = element("button", "lock", column.locked ? words.locked : words.lock);
      Object.assign(lock, { ariaPressed: String(column.locked), title: words.aboutLocks });
      lock.onclick = () => act({ lock: column.vehicle });
      title.append(lock);
    }
    const made = element("section", "column", element("header", "", title, element("div", "about", column.about), ...faults(column)), list);
    made.classList.toggle("narrow", !column.cards.length);
    made.ariaLabel = column.title;
    made.style.setProperty("--colour", column.colour);

    const slot = (event) => {
      const others = [...list.children].filter((card) => card !== dragged);
      const above = others.filter((card) => card.getBoundingClientRect().top + card.offsetHeight / 2 < event.clientY);
      return [above.length, others[above.length]];
    };
    made.ondragover = (event) => {
      if (!dragged) return;
      event.preventDefault();
      clearMarks();
      made.classList.add("target");
      slot(event)[1]?.classList.add("before");
    };
    made.ondrop = (event) => {
      event.preventDefault();
      if (!dragged) return;
      act({ stop: dragged.dataset.stop, vehicle: column.vehicle, position: slot(event)[0] });
      dragged = null;
      clearMarks();
    };
    return made;
  }

  board.replaceChildren(...columns.map(drawColumn));
  board.scrollLeft = left;
  for (const list of board.querySelectorAll(".cards")) {
    const firstMovable = list.querySelector("[data-stop]");
    list.scrollTop = scrolled.get(list.dataset.vehicle) ?? (firstMovable ? firstMovable.offsetTop - list.offsetTop - 45 : 0);
  }
  const cards = [...board.querySelectorAll(".card")];
  if (focused) cards.find((card) => card.dataset.stop === focused)?.focus({ preventScroll: true });
  board.querySelector(".chosen")?.scrollIntoView({ block: "nearest", inline: "nearest", container: "nearest" });
}
