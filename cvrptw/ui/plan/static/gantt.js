// Draws what gantt.py describes, and reports each stop that is dropped on a row.

const ROOMY_UP_TO = 8;

const ownChoice = () => sharedChoice(Object.assign(new EventTarget(), { CustomEvent }));

export default function ({ data, parentElement, setTriggerValue }) {
  const { rows, first, last, ticks, now, kinds, editable, standsAlone } = data;
  const chosen = standsAlone ? (parentElement.ownChoice ??= ownChoice()) : choice;
  const act = (action) => setTriggerValue("action", action);
  const share = (seconds) => `${(100 * seconds) / (last - first)}%`;

  function placed(made, start, end = start) {
    Object.assign(made.style, { left: share(start - first), width: share(end - start) });
    return made;
  }

  function shaped(kind) {
    const made = element("div", `bar ${kind}`);
    made.style.height = `${100 * kinds[kind].thickness}%`;
    if (kinds[kind].colour) made.style.setProperty("--colour", kinds[kind].colour);
    return made;
  }

  function drawBar({ kind, start, end, tip, visit }) {
    const made = placed(shaped(kind), start, end);
    made.title = tip;
    if (!visit) return made;
    made.classList.add("visit");
    if (!visit.id) return made;
    Object.assign(made, { windows: visit.windows, ids: visit.ids }).dataset.stop = visit.id;
    made.onclick = (event) => {
      event.stopPropagation();
      chosen.set({ stop: visit.id });
    };
    if (editable && !visit.fixed) makeDraggable(made, visit.id);
    return made;
  }

  function drawRow(row) {
    const track = element("div", "track", ...row.bars.map(drawBar), now === null ? null : placed(element("div", "now"), now));
    const made = element("div", "row", Object.assign(element("span", "label", row.label), { title: row.title }), track);
    made.dataset.vehicle = row.vehicle;
    made.style.setProperty("--colour", row.colour);
    made.onclick = () => chosen.set(chosen.get().vehicle === row.vehicle ? {} : { vehicle: row.vehicle });
    acceptStops(made, row.vehicle, act, (event) => {
      if (event.clientX < track.getBoundingClientRect().left) return { position: null };
      const others = [...track.querySelectorAll(".visit")].filter((bar) => !bar.ids?.includes(chosen.get().stop));
      const position = others.filter((bar) => bar.getBoundingClientRect().left + bar.offsetWidth / 2 < event.clientX).length;
      return { position, before: others[position] };
    });
    return made;
  }

  function draw(root) {
    const top = root.querySelector(".rows")?.scrollTop ?? 0;
    const hours = ticks.map(([time, text]) => placed(element("div", "tick", element("span", "", text)), time));
    const axis = element("div", "axis", element("span", "label"), element("div", "track", ...hours));
    const scroller = element("div", "rows", axis, ...rows.map(drawRow));
    const keys = Object.entries(kinds).map(([kind, { title }]) => element("span", "key", element("span", "sample", shaped(kind)), title));
    root.replaceChildren(scroller, element("div", "legend", ...keys));
    root.classList.toggle("alone", standsAlone);
    root.classList.toggle("dense", rows.length > ROOMY_UP_TO);
    root.style.setProperty("--hour", share(ticks[1] ? ticks[1][0] - first : last - first));
    root.style.setProperty("--label", `${Math.min(16, Math.max(0, ...rows.map((row) => row.label.length))) + 1}ch`);
    scroller.scrollTop = top;

    return () => {
      const { stop, vehicle } = chosen.get();
      for (const marked of root.querySelectorAll(".chosen")) marked.classList.remove("chosen");
      for (const band of root.querySelectorAll(".track .window")) band.remove();
      const bar = [...root.querySelectorAll("[data-stop]")].findLast((other) => other.ids.includes(stop));
      const row = bar?.closest(".row") ?? [...root.querySelectorAll(".row")].find((other) => other.dataset.vehicle === vehicle);
      bar?.classList.add("chosen");
      bar?.parentElement.prepend(...bar.windows.map(([opens, closes]) => placed(shaped("window"), opens, closes)));
      row?.classList.add("chosen");
      if (row) reveal(row, scroller, axis.offsetHeight);
    };
  }

  return mount(parentElement, "gantt", data, draw, chosen);
}
