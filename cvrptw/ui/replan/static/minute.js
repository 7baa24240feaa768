// Has the page drawn again when the minute changes, but not while a box or a list is open or hands are at work.

const LOOK_EVERY_MS = 2000;
const QUIET_MS = 10000;
const OPEN = '[data-testid="stPopoverBody"], [role="listbox"], [role="dialog"]';
const HANDS = ["keydown", "pointerdown"];

const thisMinute = () => Math.floor(Date.now() / 60000);

export default function ({ parentElement, setTriggerValue }) {
  // This may run again on the same element, and the minute last drawn must outlive that.
  const seen = (parentElement.seen ??= { minute: thisMinute(), hands: 0 });
  seen.stop?.();

  const noteHands = () => (seen.hands = Date.now());
  const isOpen = () => [...document.querySelectorAll(OPEN)].some((box) => box.getClientRects().length);
  const timer = setInterval(() => {
    if (seen.minute === thisMinute() || document.hidden || isOpen() || Date.now() - seen.hands < QUIET_MS) return;
    seen.minute = thisMinute();
    setTriggerValue("minute", seen.minute);
  }, LOOK_EVERY_MS);
  for (const name of HANDS) document.addEventListener(name, noteHands, true);

  seen.stop = () => {
    clearInterval(timer);
    for (const name of HANDS) document.removeEventListener(name, noteHands, true);
  };
  return seen.stop;
}
