// Tells the server what was chosen in the browser, and the browser what was chosen on the server.

export default function ({ data, parentElement, setTriggerValue }) {
  if (window.cvrptwChoiceToken !== data.token) {
    window.cvrptwChoiceToken = data.token;
    choice.set(data.choice, { serverKnows: true });
  }
  parentElement.unwatch?.();
  parentElement.unwatch = choice.watch(({ serverKnows }) => serverKnows || setTriggerValue("chosen", choice.get()));
  return () => parentElement.unwatch();
}
