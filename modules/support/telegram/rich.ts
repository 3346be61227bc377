// A rich message as text with formatting. It goes by the shape of each node, so new kinds of block keep their words.
import { shortenText } from "../../../bot/mod.ts";
import type { Content } from "../core/records.ts";

/** Telegram allows 32,768 characters. The rest is room for list marks and line ends. */
export const MAX_RICH_TEXT = 40_000;
const MAX_DEPTH = 100;
const MAX_NODES = 100_000;
const MAX_SPANS = 200;
const MAX_URL = 2048;
/** The addresses of all links together. */
const MAX_URLS = 20_000;

const STYLES = new Map([
  ...["bold", "italic", "underline", "strikethrough", "spoiler", "code", "pre"].map((type) => [type, type] as const),
  ["heading", "bold"],
  ["url", "text_link"],
  ["blockquote", "blockquote"],
  ["pullquote", "blockquote"],
  ["expandable_blockquote", "expandable_blockquote"],
]);
const MEDIA = ["photo", "video", "animation", "audio", "document", "voice_note"];

type Node = Record<string, unknown>;
const listOf = (value: unknown): unknown[] => Array.isArray(value) ? value : [];

class Reader {
  text = "";
  spans: NonNullable<Content["format"]> = [];
  cut = false;
  #nodes = 0;
  #urls = 0;
  /** Written only once words follow it. */
  #gap = "";
  /** A list item's first block stays on the line of its mark. */
  #afterMark = false;

  read(value: unknown, depth: number): void {
    if (value === undefined || value === null) return;
    if (depth > MAX_DEPTH || ++this.#nodes > MAX_NODES || this.text.length > MAX_RICH_TEXT) this.cut = true;
    else if (typeof value === "string") this.#write(value);
    else if (Array.isArray(value)) value.forEach((part) => this.read(part, depth + 1));
    else if (typeof value === "object") this.#node(value as Node, depth + 1);
  }

  #write(words: string): void {
    if (!words) return;
    this.text += this.#gap + words.slice(0, MAX_RICH_TEXT + 1);
    this.#gap = "";
    this.#afterMark = false;
  }

  #lines(values: unknown[], depth: number): void {
    for (const value of values) {
      if (value === undefined) continue;
      if (this.text && !this.#afterMark) this.#gap = "\n";
      this.read(value, depth);
    }
  }

  #node(node: Node, depth: number): void {
    const offset = this.text.length + this.#gap.length;
    const type = typeof node.type === "string" ? node.type : "";
    if (typeof node.label === "string") {
      this.#write(`${node.label || "•"} ${node.has_checkbox ? node.is_checked ? "☑ " : "☐ " : ""}`);
      this.#afterMark = true;
    }
    if (MEDIA.includes(type)) this.#write(`[${type}]`);
    if (type === "divider") this.#write("———");
    const place = node.location as Node | undefined;
    if (place) this.#write(`${place.latitude}, ${place.longitude}`);
    this.read(node.text ?? node.summary ?? node.expression ?? node.alternative_text ?? node.button, depth);
    for (const row of listOf(node.cells)) {
      this.#lines([listOf(row).flatMap((cell, at) => at > 0 ? [" | ", cell] : [cell])], depth);
    }
    this.#lines([node.blocks, node.items, node.buttons].flatMap(listOf).concat(node.caption, node.credit), depth);
    this.#style(type, node, offset);
  }

  #style(nodeType: string, node: Node, offset: number): void {
    const [type, length] = [STYLES.get(nodeType), this.text.length - offset];
    if (!type || length <= 0 || this.spans.length >= MAX_SPANS) return;
    if (type !== "text_link") return void this.spans.push({ type, offset, length });
    const { url } = node;
    if (typeof url !== "string" || url.length > MAX_URL || (this.#urls += url.length) > MAX_URLS) return;
    this.spans.push({ type, offset, length, url });
  }
}

/** Ends with `…` if anything was too long or too deep to read. */
export function readRich(rich: unknown): Pick<Content, "text" | "format"> {
  const reader = new Reader();
  reader.read(rich, 0);
  const text = shortenText(reader.text + (reader.cut ? "…" : ""), MAX_RICH_TEXT);
  const format = reader.spans.filter(({ offset, length }) => offset + length <= text.length)
    .sort((a, b) => a.offset - b.offset);
  return { text, format: format.length > 0 ? format : undefined };
}
