// @ts-check
// Shared by the page and the launcher, whose size it counts towards.
/** @import { Saved } from "./types.ts" */

/**
 * Strings become text nodes, so nobody's words are ever parsed as HTML.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | boolean | undefined | ((event: Event) => unknown)>} attributes
 * @param {(Node | string | false | undefined)[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.slice(2), value);
    else if (value) node.setAttribute(name, value === true ? "" : value);
  }
  for (const child of children) if (child) node.append(child);
  return node;
}

export const CHAT = "M7.9 20A9 9 0 1 0 4 16.1L2.5 21.5zM8.5 13.5a4.5 4.5 0 0 0 7 0";
export const CROSS = "M18 6 6 18M6 6l12 12";

/** @param {string} outline */
export function icon(outline) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(svg.namespaceURI, "path")).setAttribute("d", outline);
  return svg;
}

/**
 * Sets the first valid colour as `--brand`, and as `--on-brand` black or white, whichever has more contrast with it.
 * @param {HTMLElement} node
 * @param {(string | undefined)[]} colors
 */
export function paint(node, ...colors) {
  const color = colors.map((each) => each?.replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3"))
    .find((each) => each && /^#[\da-f]{6}$/i.test(each));
  if (!color) return;
  const luminance = [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
    const part = parseInt(color.slice(1 + index * 2, 3 + index * 2), 16) / 255;
    return sum + weight * (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
  }, 0);
  node.style.setProperty("--brand", color);
  node.style.setProperty("--on-brand", luminance > 0.182 ? "#000" : "#fff");
}

export function randomId() {
  return Array.from(crypto.getRandomValues(new Uint8Array(32)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * Where storage is refused, what is kept lasts as long as the page.
 * @param {string} key
 */
export function keeper(key) {
  /** @type {Saved} */
  let saved = { secret: randomId() };
  function read() {
    try {
      saved = { ...saved, ...JSON.parse(localStorage.getItem(key) ?? "{}") };
    } catch { /* kept in memory */ }
    return saved;
  }
  /** @param {Partial<Saved>} change */
  function write(change) {
    saved = { ...read(), ...change };
    try {
      localStorage.setItem(key, JSON.stringify(saved));
    } catch { /* kept in memory */ }
  }
  return { read, write };
}
