// What the list and the Gantt both need. Users' text only ever becomes text nodes.

const choice = sharedChoice(window);
const A_STOP = "application/x-cvrptw-stop";

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter((child) => child !== undefined && child !== null && child !== ""));
  return made;
}

// Draws again only if the data has changed, since a redraw would break a drag. `draw` returns what marks the choice.
function mount(parent, className, data, draw, watched = choice) {
  const root = parent.querySelector(`.${className}`) ?? parent.appendChild(element("div", className));
  const drawn = JSON.stringify(data);
  if (root.drawn !== drawn) {
    root.drawn = drawn;
    root.mark = draw(root);
    root.mark();
  }
  root.unwatch?.();
  root.unwatch = watched.watch(() => root.mark());
  return () => root.unwatch();
}

// Unlike scrollIntoView, this leaves the page itself where it is.
function reveal(shown, scroller, covered = 0) {
  const [inner, outer] = [shown.getBoundingClientRect(), scroller.getBoundingClientRect()];
  const above = inner.top - outer.top - covered;
  scroller.scrollTop += above < 0 ? above : Math.min(above, Math.max(0, inner.bottom - outer.bottom));
}

function makeDraggable(made, stop) {
  made.draggable = true;
  made.ondragstart = (event) => {
    event.dataTransfer.effectAllowed = "move";
    event.dataTransfer.setData(A_STOP, stop);
    choice.set({ stop });
  };
}

// `positionAt` gives the place among the vehicle's other visits, or null for wherever the stop does least harm.
function acceptStops(target, vehicle, act, positionAt) {
  const clear = () => {
    target.classList.remove("target");
    for (const marked of target.querySelectorAll(".before")) marked.classList.remove("before");
  };
  target.ondragover = (event) => {
    if (!event.dataTransfer.types.includes(A_STOP)) return;
    event.preventDefault();
    clear();
    target.classList.add("target");
    positionAt(event).before?.classList.add("before");
  };
  target.ondragleave = clear;
  target.ondrop = (event) => {
    event.preventDefault();
    clear();
    const stop = event.dataTransfer.getData(A_STOP);
    if (stop) act({ stop, vehicle, position: positionAt(event).position });
  };
}
