// Markdown to blocks. The library's renderer is never used, so no HTML is ever made.
import MarkdownIt, { type Token } from "markdown-it";
import { Refusal } from "../../bot/mod.ts";
import type { Block, Span } from "./blocks.ts";

/** A quote takes one level, and a list two. */
const MAX_NESTING = 16;
/** References and ragged tables let a short text stand for a long one. */
const MAX_TREE_LENGTH = 400_000;
const MAX_HREF = 2000;
const STYLES: Record<string, "bold" | "italic" | "strike"> = { strong: "bold", em: "italic", s: "strike" };

const parser = new MarkdownIt({ html: false, linkify: false, maxNesting: MAX_NESTING + 4 });
// Every link is parsed, so that one which leads nowhere safe keeps its words.
parser.validateLink = () => true;

function safeHref(given: unknown): string | undefined {
  if (typeof given !== "string" || given.length > MAX_HREF || !/^(https?:\/\/|mailto:|tel:)/i.test(given)) return;
  const url = URL.parse(given);
  return url && !url.username && !url.password ? url.href : undefined;
}

function spansOf(tokens: Token[]): Span[] {
  const spans: Span[] = [];
  const depth = { bold: 0, italic: 0, strike: 0 };
  let link: string | undefined;
  function add(text: string, { code = false, href = link } = {}) {
    const span: Span = { text, ...code && { code }, ...href && { href } };
    for (const style of Object.values(STYLES)) if (depth[style] > 0) span[style] = true;
    if (text) spans.push(span);
  }
  for (const token of tokens) {
    const { type, tag, content, nesting } = token;
    if (STYLES[tag]) depth[STYLES[tag]] += nesting;
    else if (tag === "a") link = nesting > 0 ? safeHref(token.attrGet("href")) : undefined;
    else if (type === "softbreak") add(" ");
    else if (type === "hardbreak") add("\n");
    else if (type === "image") {
      // A picture would tell its host who reads the article, so it becomes a link.
      const href = link ?? safeHref(token.attrGet("src"));
      add(content || (href ?? ""), { href });
    } else add(content, { code: type === "code_inline" });
  }
  return spans;
}

interface Node {
  token: Token;
  children: Node[];
}

function nest(tokens: Token[]): Node[] {
  const open: Node[][] = [[]];
  for (const token of tokens) {
    if (token.level > MAX_NESTING) throw new Refusal("invalid", "too-deep", { field: "body" });
    const node: Node = { token, children: [] };
    if (token.nesting < 0) open.pop();
    else open.at(-1)!.push(node);
    if (token.nesting > 0) open.push(node.children);
  }
  return open[0]!;
}

const spansIn = ({ children }: Node) => spansOf(children[0]?.token.children ?? []);

function blockOf(node: Node): Block {
  const { token, children } = node;
  const items = () => children.map((item) => item.children.map(blockOf));
  switch (token.type) {
    case "heading_open":
      return { type: "heading", level: Number(token.tag[1]), spans: spansIn(node) };
    case "fence":
    case "code_block":
      return { type: "code", text: token.content.trimEnd() };
    case "blockquote_open":
      return { type: "quote", blocks: children.map(blockOf) };
    case "bullet_list_open":
      return { type: "list", items: items() };
    case "ordered_list_open":
      return { type: "list", start: Number(token.attrGet("start") ?? 1), items: items() };
    case "table_open":
      return { type: "table", rows: children.flatMap((part) => part.children).map((row) => row.children.map(spansIn)) };
    case "hr":
      return { type: "rule" };
    default:
      return { type: "paragraph", spans: spansIn(node) };
  }
}

/** Throws a `Refusal` if it is nested too deeply or unfolds into too much. */
export function blocksOf(markdown: string): Block[] {
  const blocks = nest(parser.parse(markdown, {})).map(blockOf);
  if (JSON.stringify(blocks).length > MAX_TREE_LENGTH) throw new Refusal("invalid", "too-complex", { field: "body" });
  return blocks;
}
