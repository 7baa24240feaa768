// Scrolls to the heading that the address names. Streamlit tries once, which may be before the page is drawn.

const LOOK_EVERY_MS = 200;
const LOOKS = 50;
const HANDS = ["keydown", "pointerdown", "wheel"];

export default function () {
  const id = decodeURIComponent(location.hash.slice(1));
  if (!id) return;
  let looks = 0;
  const stop = () => clearInterval(timer);
  const timer = setInterval(() => {
    document.getElementById(id)?.scrollIntoView();
    if (++looks === LOOKS) stop();
  }, LOOK_EVERY_MS);
  for (const name of HANDS) document.addEventListener(name, stop, { capture: true, once: true });
  return stop;
}
