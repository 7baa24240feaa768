// The stop or vehicle that is chosen, which the list, the Gantt and the map share through the page's window.
// It changes in the browser first, so that choosing never waits for the server.
function sharedChoice(page) {
  const EVENT = "cvrptw-choice";
  const NOTHING = { stop: "", vehicle: "" };
  return {
    get: () => page.cvrptwChoice ?? NOTHING,
    set(choice, { serverKnows = false } = {}) {
      page.cvrptwChoice = { ...NOTHING, ...choice };
      page.dispatchEvent(new page.CustomEvent(EVENT, { detail: { serverKnows } }));
    },
    watch(listener) {
      const heard = ({ detail }) => listener(detail);
      page.addEventListener(EVENT, heard);
      return () => page.removeEventListener(EVENT, heard);
    },
  };
}
