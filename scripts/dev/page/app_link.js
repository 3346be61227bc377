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

/** Where the bot's own app is found on this machine, if the address leads to it. */
export function localAddress(url) {
  return url.origin === BOT_ORIGIN ? new URL(url.pathname + url.search + url.hash, location.origin) : undefined;
}

/** A link for a button that leads to the bot's own app, unless it brings its own sign-in. No other site is given one. */
export function ownAppButton({ web_app, url: plain, text }, userId) {
  const url = URL.parse(web_app?.url ?? plain);
  return url?.origin === BOT_ORIGIN && !url.hash ? appLink(url.pathname, userId, text) : undefined;
}
