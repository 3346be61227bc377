// The Markdown-like marks of the composer. Whatever is not a complete pair of marks stays as it was typed.
export interface Span {
  type: string;
  offset: number;
  length: number;
  url?: string | null;
  language?: string | null;
}

export interface Words {
  text: string;
  format: Span[];
}

export const MARKS: Record<string, string> = {
  bold: "**",
  italic: "_",
  underline: "++",
  strikethrough: "~~",
  spoiler: "||",
  code: "`",
};
/** Far more than one message holds. Longer text is refused anyway, and is not worth parsing at each key. */
const MAX_SOURCE = 16_000;
const SPECIAL = /[*_+~|`[>]/g;

const TOKEN = new RegExp(
  [
    /\\(?<escaped>[*_+~|`[>])/,
    /```(?:(?<language>[\w+#-]{0,32})\n)?(?<pre>[^]+?)\n?```/,
    /`(?<code>[^`\n]+)`/,
    /(?<blockquote>^> .*(?:\n>(?: .*)?$)*)/,
    /\[(?<text_link>[^[\]\n]+)\]\((?<url>(?:https?|tg):\/\/(?:[^\s()]|\([^\s()]*\))+)\)/,
    /(?<address>https?:\/\/\S+)/,
    /(?<!\*)\*\*(?<bold>[^\s*](?:.*?[^\s*\\])??)\*\*(?!\*)/,
    /(?<!~)~~(?<strikethrough>[^\s~](?:.*?[^\s~\\])??)~~(?!~)/,
    /(?<![\p{L}\p{N}|])\|\|(?<spoiler>[^\s|](?:.*?[^\s|\\])??)\|\|(?!\|)/u,
    /(?<![\p{L}\p{N}+])\+\+(?<underline>[^\s+](?:.*?[^\s+\\])??)\+\+(?!\+)/u,
    /(?<![\p{L}\p{N}_@/])_(?<italic>[^\s_](?:.*?[^\s_\\])??)_(?![\p{L}\p{N}_])/u,
  ].map(({ source }) => source).join("|"),
  "gmu",
);

function read(source: string, into: Words, nested: boolean): void {
  let at = 0;
  for (const { 0: whole, index, groups } of source.matchAll(TOKEN)) {
    into.text += source.slice(at, index);
    at = index + whole.length;
    const { url, language, ...kinds } = groups!;
    const [type, inner] = Object.entries(kinds).find(([, value]) => value !== undefined)!;
    const span = { type, offset: into.text.length, length: 0, url, language: language || undefined };
    if (type === "escaped" || type === "address" || (type === "blockquote" && nested)) {
      into.text += inner;
      continue;
    }
    into.format.push(span);
    if (type === "code" || type === "pre") into.text += inner;
    else read(type === "blockquote" ? inner.replace(/^> ?/gm, "") : inner, into, true);
    span.length = into.text.length - span.offset;
  }
  into.text += source.slice(at);
}

/** The trimmed text without its marks, and what they meant. */
export function parseMarkup(source: string): Words {
  if (source.length > MAX_SOURCE) return { text: source.trim(), format: [] };
  const words: Words = { text: "", format: [] };
  read(source.trim(), words, false);
  const text = words.text.trim();
  const lead = words.text.length - words.text.trimStart().length;
  const format = words.format.flatMap((span) => {
    const [from, to] = [Math.max(span.offset - lead, 0), Math.min(span.offset + span.length - lead, text.length)];
    return to > from ? [{ ...span, offset: from, length: to - from }] : [];
  });
  return { text, format };
}

function marksOf({ type, url, language }: Span): [string, string] | undefined {
  if (type === "text_link") return /^(https?|tg):\/\//.test(url ?? "") ? ["[", `](${url})`] : undefined;
  if (type === "pre") return [`\`\`\`${language ?? ""}\n`, "\n```"];
  if (type.endsWith("blockquote")) return ["> ", ""];
  return Object.hasOwn(MARKS, type) ? [MARKS[type]!, MARKS[type]!] : undefined;
}

function write({ text, format }: Words, escape: boolean): string {
  const addresses = Array.from(text.matchAll(/https?:\/\/\S+/g), ({ 0: { length }, index }) => [index, index + length]);
  const spans = format.filter(marksOf).sort((a, b) => a.offset - b.offset || b.length - a.length);
  let source = "";
  for (let at = 0; at <= text.length; at++) {
    for (const span of spans.toReversed()) if (span.offset + span.length === at) source += marksOf(span)![1];
    for (const span of spans) if (span.offset === at) source += marksOf(span)![0];
    const within = spans.filter(({ offset, length }) => offset <= at && at < offset + length).map(({ type }) => type);
    const literal = within.includes("code") || within.includes("pre") ||
      addresses.some(([from, to]) => from! <= at && at < to!);
    const letter = text[at] ?? "";
    source += escape && !literal ? letter.replace(SPECIAL, "\\$&") : letter;
    if (letter === "\n" && within.some((type) => type.endsWith("blockquote"))) source += "> ";
  }
  return source;
}

/** What to type to get these words. Signs are escaped only if they would be read as marks, and marks never leak. */
export function toMarkup(words: Words): string {
  const tries = [words, { text: words.text, format: [] }].flatMap((each) => [write(each, false), write(each, true)]);
  return tries.find((source) => parseMarkup(source).text === words.text.trim()) ?? words.text;
}
