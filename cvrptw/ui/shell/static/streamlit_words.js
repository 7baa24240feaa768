// Swaps whole texts, and only inside Streamlit's own parts, so that a customer called "Light" keeps the name.

const OWN_PARTS = [
  "stTooltipContent", "stMainMenuPopover", "stMainMenuList", "stConnectionStatus", "stDialog", "stFileUploaderDropzone",
  "stDataFrameColumnMenu", "stDataFrameColumnVisibilityMenu",
].map((id) => `[data-testid="${id}"]`).concat('[role="listbox"][data-empty]').join();

export default function ({ data }) {
  const words = new Map(Object.entries(data).filter(([english, own]) => english !== own));

  function translate() {
    for (const part of document.querySelectorAll(OWN_PARTS)) {
      const texts = document.createTreeWalker(part, NodeFilter.SHOW_TEXT);
      while (texts.nextNode()) {
        const own = words.get(texts.currentNode.nodeValue);
        if (own) texts.currentNode.nodeValue = own;
      }
    }
    for (const box of document.querySelectorAll(".gdg-search-bar input")) box.placeholder = words.get(box.placeholder) ?? box.placeholder;
  }

  window.streamlitWords?.disconnect();
  window.streamlitWords = new MutationObserver(translate);
  if (words.size) window.streamlitWords.observe(document.body, { childList: true, subtree: true, characterData: true });
}
