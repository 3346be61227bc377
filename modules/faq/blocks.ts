// An article's body as it is shown. It holds no HTML: draw every string as text.

/** A run of text in one style. `href` is always `https:`, `http:`, `mailto:` or `tel:`. A line break is `\n`. */
export interface Span {
  text: string;
  bold?: true;
  italic?: true;
  strike?: true;
  code?: true;
  href?: string;
}

export type Block =
  | { type: "paragraph"; spans: Span[] }
  | { type: "heading"; level: number; spans: Span[] }
  | { type: "code"; text: string }
  | { type: "quote"; blocks: Block[] }
  /** A numbered list has a `start`. */
  | { type: "list"; start?: number; items: Block[][] }
  /** The first row is the header. */
  | { type: "table"; rows: Span[][][] }
  | { type: "rule" };
