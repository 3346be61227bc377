// @ts-check
// Where the chat runs: in the launcher's frame, or as a page of its own.
/** @import { Saved, ToChat, ToLauncher } from "./types.ts" */
import { keeper } from "./common.js";

const query = new URLSearchParams(location.search);
export const framed = query.has("framed") && parent !== self;

let site = "*";
const own = keeper(`switchboard-chat ${location.pathname}`);

/** @type {ToChat} */
export let state;

/** Says `change` when the launcher has sent a new `state`. */
export const launcher = new EventTarget();

/** @param {ToLauncher} message */
export function tell(message) {
  if (framed) parent.postMessage(message, site);
}

/** @param {Partial<Saved>} change */
export function save(change) {
  Object.assign(state.saved, change);
  if (framed) tell({ type: "save", change });
  else own.write(change);
}

export const inView = () => state.open && !document.hidden;

/** A frame uses only the secret that its site gives it, so no site can learn the one of the page or of another site. */
export function connect() {
  if (!framed) {
    own.write({});
    const [color, language, theme] = ["color", "lang", "theme"].map((name) => query.get(name) ?? undefined);
    state = { color, language, theme, saved: own.read(), open: true };
    return Promise.resolve();
  }
  addEventListener("message", ({ source, origin, data }) => {
    if (source !== parent || typeof data?.saved?.secret !== "string" || (site !== "*" && origin !== site)) return;
    // A page opened from a file has no origin to name.
    if (origin !== "null") site = origin;
    state = { ...data, saved: state?.saved ?? data.saved };
    launcher.dispatchEvent(new Event("change"));
  });
  // Which sites may be the parent is settled by frame-ancestors, and this tells them nothing.
  tell({ type: "ready" });
  return new Promise((resolve) => launcher.addEventListener("change", resolve, { once: true }));
}
