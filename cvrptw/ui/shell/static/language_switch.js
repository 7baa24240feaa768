// The tab's own language is in its session storage, which outlives a reload. The cookie is for new tabs.

const YEAR_IN_SECONDS = 365 * 24 * 3600;

export default function ({ data, parentElement, setTriggerValue }) {
  const { language, names, label, cookie } = data;
  const remember = (code) => (document.cookie = `${cookie}=${code}; max-age=${YEAR_IN_SECONDS}; path=/; samesite=lax`);

  // Browsers let a cookie that a script has set lapse, Safari after a week, so each visit renews it.
  const remembered = Object.keys(names).find((code) => document.cookie.split("; ").includes(`${cookie}=${code}`));
  if (remembered) remember(remembered);

  const own = sessionStorage.getItem(cookie);
  if (!(own in names)) sessionStorage.setItem(cookie, language);
  else if (own !== language) setTriggerValue("chosen", own);
  document.documentElement.lang = language;

  function drawButton([code, name]) {
    const button = Object.assign(document.createElement("button"), { lang: code, title: name, ariaLabel: name });
    button.append(code.toUpperCase());
    return button;
  }

  let group = parentElement.querySelector(".languages");
  if (!group) {
    group = Object.assign(document.createElement("div"), { className: "languages", role: "group" });
    group.append(...Object.entries(names).map(drawButton));
    parentElement.append(group);
  }
  group.ariaLabel = label;
  for (const button of group.children) {
    button.ariaPressed = String(button.lang === language);
    button.onclick = () => {
      sessionStorage.setItem(cookie, button.lang);
      remember(button.lang);
      setTriggerValue("chosen", button.lang);
    };
  }
}
