// @ts-check
// An article's blocks, as docs/faq.md lists them. Every string becomes a text node.
import { el } from "./common.js";
import { link } from "./rich_text.js";

/** @typedef {{ text: string, bold?: true, italic?: true, strike?: true, code?: true, href?: string }} Span */
/**
 * @typedef {{ type: string, spans?: Span[], level?: number, text?: string, blocks?: Block[], start?: number,
 *   items?: Block[][], rows?: Span[][][] }} Block
 */

const STYLES = /** @type {const} */ ([["code", "code"], ["bold", "strong"], ["italic", "em"], ["strike", "s"]]);

/** @param {Span} span */
function spanView(span) {
  /** @type {Node | string} */
  let node = span.text;
  for (const [style, tag] of STYLES) if (span[style]) node = el(tag, {}, node);
  const anchor = span.href ? link(span.href) : undefined;
  anchor?.append(node);
  return anchor ?? node;
}

/** @param {Block} block @returns {HTMLElement} */
export function blockView({ type, spans = [], text, blocks = [], start, items = [], rows = [] }) {
  if (type === "code") return el("pre", {}, text);
  if (type === "quote") return el("blockquote", {}, ...blocks.map(blockView));
  if (type === "rule") return el("hr");
  if (type === "list") {
    const lines = items.map((item) => el("li", {}, ...item.map(blockView)));
    return el(start === undefined ? "ul" : "ol", { start: start?.toString() }, ...lines);
  }
  if (type === "table") {
    const lines = rows.map((cells, row) =>
      el("tr", {}, ...cells.map((cell) => el(row ? "td" : "th", {}, ...cell.map(spanView))))
    );
    return el("table", {}, ...lines);
  }
  return el(type === "heading" ? "h3" : "p", {}, ...spans.map(spanView));
}
