import { el } from "./dom.js";

/** The same as PLACEHOLDER_ORIGIN in web_app.ts. */
const BOT_ORIGIN = "https://switchboard.invalid";

export function currentTheme() {
  return localStorage.getItem("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
}

/** Opens a page of the local app, signed in as this user. */
export function appLink(path, userId, text) {
  const address = () => `/launch?${new URLSearchParams({ user: userId, path, theme: currentTheme() })}`;
  // The theme may have been switched since the link was drawn.
  const onclick = ({ currentTarget }) => void (currentTarget.href = address());
  return el("a", { href: address(), target: "_blank", rel: "noopener", onclick }, text);
}

/** A link for a `web_app` button that leads to the bot's own app. No other site is given a sign-in. */
export function ownAppButton({ web_app, text }, userId) {
  const url = web_app && URL.parse(web_app.url);
  return url?.origin === BOT_ORIGIN ? appLink(url.pathname, userId, text) : undefined;
}
