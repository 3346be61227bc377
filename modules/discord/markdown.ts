// The desk's text and formatting as Discord's markdown.
import { type FormattedText, splitText } from "../../bot/mod.ts";
import type { TextSpan } from "../support/mod.ts";

export interface Formatted {
  text: string;
  format?: TextSpan[];
}

const MARKS: Record<string, string> = { bold: "**", italic: "*", underline: "__", strikethrough: "~~", spoiler: "||" };
const QUOTES = ["blockquote", "expandable_blockquote"];
const SHOWN = new Set([...Object.keys(MARKS), ...QUOTES, "code", "pre", "text_link"]);
/** An address, which a backslash would break, or else something that Discord would read as a mark. */
const SPECIAL = /(https?:\/\/[^\s<>]*[^\s<>.,:;!?"')\]])|[\\*_~`|<>[\]#]|(?<=^ {0,8})-|(?<=^ {0,8}\d{1,9})\.(?= )/gm;
const ZERO_WIDTH = "\u200b";
const SHORTEST_PIECE = 50;

const escape = (text: string) => text.replace(SPECIAL, (found, address) => address ? `<${address}>` : `\\${found}`);

/** Shows the text as it was written. */
export function toMarkdown({ text, format = [] }: Formatted): string {
  const spans = format.filter(({ type }) => SHOWN.has(type))
    .sort((a, b) => a.offset - b.offset || b.length - a.length || depth(a) - depth(b));
  let next = 0;
  function render(from: number, to: number): string {
    let result = "";
    while (next < spans.length && spans[next]!.offset < to) {
      const span = spans[next++]!;
      const start = Math.max(span.offset, from);
      const end = Math.min(span.offset + span.length, to);
      if (end <= start) continue;
      result += escape(text.slice(from, start));
      const marked = mark(span, text.slice(start, end), render(start, end));
      // Two runs of one mark would read as another.
      result += (/[*_~|`]$/.test(result) && result.at(-1) === marked[0] ? ZERO_WIDTH : "") + marked;
      from = end;
    }
    return result + escape(text.slice(from, to));
  }
  return render(0, text.length);
}

/** Of spans that cover the same text, a quote is outermost and code innermost. */
const depth = ({ type }: TextSpan) => QUOTES.includes(type) ? 0 : type in MARKS ? 1 : type === "text_link" ? 2 : 3;

function mark({ type, url = "", language = "" }: TextSpan, raw: string, inner: string): string {
  const core = inner.trim();
  if (!core) return inner;
  const defused = raw.replaceAll("`", `${ZERO_WIDTH}\`${ZERO_WIDTH}`);
  if (type === "pre") return `\`\`\`${/^[\w+#-]{1,20}$/.test(language) ? language : ""}\n${defused}\n\`\`\``;
  if (type === "code") return raw.includes("`") ? `\`\`${defused}\`\`` : `\`${raw}\``;
  if (QUOTES.includes(type)) return inner.replace(/^(?=.)/gm, "> ");
  const before = inner.slice(0, inner.length - inner.trimStart().length);
  const after = inner.slice(inner.trimEnd().length);
  if (type in MARKS) return before + MARKS[type] + core + MARKS[type] + after;
  // Discord masks only web addresses, and never behind words that look like one.
  if (!/^https?:\/\//i.test(url) || /:\/\//.test(raw)) return `${before}${core} (${escape(url)})${after}`;
  return `${before}[${core}](<${url.replace(/[\s<>]/g, encodeURIComponent)}>)${after}`;
}

/** As many texts as it takes for each to fit in `limit`, marks included. */
export function markdownPieces(words: Formatted, limit: number): string[] {
  const whole = toMarkdown(words);
  if (whole.length <= limit) return [whole];
  const { text, format = [] } = words;
  if (text.length <= SHORTEST_PIECE) {
    // Only the addresses of its links can have made it so long.
    const spelled = [text, ...format.flatMap(({ url }) => url ?? [])].join("\n");
    return markdownPieces({ text: spelled }, limit);
  }
  const size = Math.max(SHORTEST_PIECE, Math.floor(0.9 * text.length * limit / whole.length));
  return splitText({ text, entities: format as FormattedText["entities"] }, size)
    .flatMap(({ text, entities }) => markdownPieces({ text, format: entities }, limit));
}
