// @ts-check
// The launcher. It runs on other people's sites, so it uses nothing that a strict policy forbids: no inline style,
// no HTML from strings, and no request of its own. The frame does the asking.
/** @import { Options, Setup, ToChat, ToLauncher } from "./types.ts" */
import { CHAT, CROSS, el, icon, keeper, paint } from "./common.js";

const LOAD_PATIENCE_MS = 8000;

/**
 * Each of a site's users has a draft of their own.
 * @param {string} token
 */
function userOf(token = "") {
  try {
    return JSON.parse(atob(`${token.split(".")[1]}`.replace(/-/g, "+").replace(/_/g, "/"))).sub;
  } catch {
    return "";
  }
}

/** @param {Setup} setup */
export function launch(setup) {
  const script = document.currentScript;
  if (!(script instanceof HTMLScriptElement) || "SwitchboardChat" in globalThis) return;
  const home = new URL(".", script.src);
  /** @type {Options} */
  const options = { ...script.dataset };
  const storeKey = () => `switchboard-chat ${home} ${userOf(options.token)}`;
  const language = () => options.language || setup.language || document.documentElement.lang || navigator.language;
  /** @param {string} name @param {unknown} [detail] */
  const announce = (name, detail) => dispatchEvent(new CustomEvent(`switchboard-chat:${name}`, { detail }));
  let store = keeper(storeKey());
  /** @type {HTMLIFrameElement | undefined} */
  let frame;
  /** @type {Element | null} */
  let opener = null;
  let open = false, ready = false, failed = false, unread = 0;

  const badge = el("span", { "aria-hidden": "true" });
  const button = el("button", { type: "button", onclick: () => show(!open) }, icon(CHAT), icon(CROSS), badge);
  const fallback = el("a", { href: home.href, target: "_blank", rel: "noopener" });
  const panel = el("div", { class: "panel", role: "dialog" }, fallback);
  const status = el("p", { role: "status" });
  const box = el("div", { onkeydown: (event) => "key" in event && event.key === "Escape" && show(false) });
  box.append(button, panel, status);
  const host = document.createElement("switchboard-chat");
  const root = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(setup.style);
  root.adoptedStyleSheets = [sheet];
  root.append(box);

  function draw() {
    const wanted = language().slice(0, 2).toLowerCase();
    box.lang = wanted in setup.labels ? wanted : "en";
    const labels = setup.labels[box.lang];
    if (!labels) return;
    const news = unread && !open ? `${labels.unread} ${unread}` : "";
    box.className = Object.entries({ open, ready, failed, left: options.side === "left" })
      .map(([name, on]) => on ? name : "").join(" ");
    paint(box, options.color, setup.color);
    button.setAttribute("aria-label", open ? labels.close : news ? `${labels.open}. ${news}` : labels.open);
    button.setAttribute("aria-expanded", `${open}`);
    panel.setAttribute("aria-label", labels.title);
    frame?.setAttribute("title", labels.title);
    fallback.textContent = labels.failed;
    badge.textContent = news && (unread > 9 ? "9+" : `${unread}`);
    if (status.textContent !== news) status.textContent = news;
  }

  function tell() {
    draw();
    if (!ready) return;
    /** @type {ToChat} */
    const message = { ...options, language: language(), saved: store.read(), open };
    frame?.contentWindow?.postMessage(message, home.origin);
    if (open && root.activeElement === button) frame?.focus();
  }

  function load() {
    if (frame) return;
    // Fixes the secret, so that every tab has the same one.
    store.write({});
    const loading = frame = panel.appendChild(el("iframe", { src: `${home}?framed` }));
    setTimeout(() => {
      if (ready || frame !== loading) return;
      failed = true;
      console.warn(`The chat did not load. Check that it lists ${location.origin} among its sites, and frame-src.`);
      draw();
    }, LOAD_PATIENCE_MS);
  }

  function unload() {
    frame?.remove();
    frame = undefined;
    ready = failed = false;
    unread = 0;
  }

  /** @param {boolean} wanted */
  function show(wanted) {
    if (open === wanted) return;
    open = wanted;
    if (open) {
      opener = document.activeElement;
      if (failed && !ready) unload();
      load();
    }
    draw();
    const back = !open && opener !== host && opener !== document.body && opener?.isConnected && opener;
    (back instanceof HTMLElement ? back : button).focus();
    tell();
  }

  /** @param {Options} change */
  function configure(change) {
    const [key, spoken] = [storeKey(), language()];
    Object.assign(options, change);
    if (key !== storeKey()) store = keeper(storeKey());
    if (key !== storeKey() || spoken !== language()) unload();
    if (open || store.read().wrote) load();
    tell();
  }

  addEventListener("message", (event) => {
    if (!frame || event.source !== frame.contentWindow || event.origin !== home.origin) return;
    /** @type {ToLauncher} */
    const message = event.data;
    if (message.type === "save") store.write(message.change);
    if (message.type === "close") show(false);
    if (message.type === "expired") announce("expired");
    if (message.type === "unread") {
      announce("unread", unread = message.count);
      draw();
    }
    if (message.type === "ready") {
      ready = true;
      tell();
    }
  });

  function mount() {
    document.body.append(host);
    configure({});
    Object.assign(globalThis, { SwitchboardChat: { open: () => show(true), close: () => show(false), configure } });
    announce("ready");
  }
  Object.assign(globalThis, { SwitchboardChat: undefined });
  if (document.body) mount();
  else addEventListener("DOMContentLoaded", mount);
}
