// @ts-check
import { el } from "./common.js";

/** @typedef {{ type: string, offset: number, length: number, url?: string }} Span */

/** @type {Record<string, keyof HTMLElementTagNameMap>} */
const TAGS = {
  bold: "strong",
  italic: "em",
  underline: "u",
  strikethrough: "s",
  code: "code",
  pre: "pre",
  blockquote: "blockquote",
  expandable_blockquote: "blockquote",
};

/** Only to the web, mail or a telephone: a link never runs a script. @param {string} address */
export function link(address) {
  if (!/^(https?:\/\/|mailto:|tel:)/i.test(address)) return undefined;
  return el("a", { href: address, title: address, target: "_blank", rel: "noopener noreferrer nofollow" });
}

/** @param {Span} span @param {string} words */
function wrapper({ type, url }, words) {
  if (url) return link(url);
  if (type === "url") return link(words.includes("://") ? words : `https://${words}`);
  if (type === "email") return link(`mailto:${words}`);
  if (type === "spoiler") return el("span", { class: "spoiler", tabindex: "0" });
  return Object.hasOwn(TAGS, type) ? el(TAGS[type] ?? "span") : undefined;
}

/** Addresses that no span marks already. @param {string} text @param {Span[]} format @returns {Span[]} */
function bareLinks(text, format) {
  const marked = format.filter(({ type, url }) => url || ["url", "code", "pre"].includes(type));
  return [...text.matchAll(/https?:\/\/[^\s<>"]*[^\s<>".,;:!?)\]'»]/g)]
    .map(({ 0: { length }, index }) => ({ type: "url", offset: index, length }))
    .filter((bare) => !marked.some((s) => s.offset < bare.offset + bare.length && bare.offset < s.offset + s.length));
}

/** @param {string} text @param {Span[]} format */
export function richText(text, format = []) {
  const root = el("div", { class: "words", dir: "auto" });
  /** @type {{ node: HTMLElement, end: number }[]} */
  const open = [{ node: root, end: text.length }];
  let written = 0;
  /** @param {number} position */
  function writeTo(position) {
    for (let top; (top = open.at(-1)); open.pop()) {
      top.node.append(text.slice(written, written = Math.max(written, Math.min(position, top.end))));
      if (top.end > position) return top;
    }
  }
  for (
    const span of [...format, ...bareLinks(text, format)].sort((a, b) => a.offset - b.offset || b.length - a.length)
  ) {
    const end = span.offset + span.length;
    const node = wrapper(span, text.slice(span.offset, end));
    const parent = writeTo(span.offset);
    if (node && parent) open.push({ node: parent.node.appendChild(node), end: Math.min(end, parent.end) });
  }
  writeTo(text.length);
  return root;
}
