import type { MessageEntity } from "grammy/types";
import { TELEGRAM_LIMITS } from "./telegram_limits.ts";

/** Text with Telegram's formatting. Spread it into a `sendMessage` payload. */
export interface FormattedText {
  text: string;
  entities?: MessageEntity[];
}

/** Formatting that still means the same when cut in two. A link or mention does not. */
const DIVISIBLE = /^(bold|italic|underline|strikethrough|spoiler|code|pre|blockquote|expandable_blockquote|text_link)$/;
/** Enough to see the end of the longest emoji that starts before a cut. */
const LOOKAHEAD = 32;

/** Slow to make, and a start needs none. */
let segmenter: Intl.Segmenter | undefined;

/** Splits text into parts of at most `limit` UTF-16 units: at a line or word if one is near, never in a character. */
export function splitText(content: string | FormattedText, limit: number = TELEGRAM_LIMITS.text): FormattedText[] {
  const whole = typeof content === "string" ? { text: content } : content;
  const parts: FormattedText[] = [];
  for (let start = 0; start < whole.text.length;) {
    const end = cutAfter(whole, start, limit);
    parts.push(slice(whole, start, end));
    start = end;
  }
  // Telegram refuses a message of nothing but white space.
  return parts.filter(({ text }) => text.trim() !== "");
}

/** Shortens text to at most `limit` UTF-16 units, ending it with `…` if anything was cut. */
export function shortenText(content: string, limit: number): string;
export function shortenText(content: FormattedText, limit: number): FormattedText;
export function shortenText(content: string | FormattedText, limit: number): string | FormattedText {
  if (typeof content === "string") return shortenText({ text: content }, limit).text;
  if (content.text.length <= limit) return content;
  const kept = content.text.slice(0, cutAfter(content, 0, limit - 1)).trimEnd();
  return { ...slice(content, 0, kept.length), text: `${kept}…` };
}

/** Joins texts, keeping each one's formatting. Empty ones are left out. */
export function joinText(parts: (string | FormattedText | undefined)[], separator: string = ""): FormattedText {
  let text = "";
  const entities: MessageEntity[] = [];
  for (const part of parts) {
    const next = typeof part === "string" ? { text: part } : part;
    if (!next?.text) continue;
    if (text) text += separator;
    for (const entity of next.entities ?? []) entities.push({ ...entity, offset: entity.offset + text.length });
    text += next.text;
  }
  return entities.length > 0 ? { text, entities } : { text };
}

function cutAfter({ text, entities = [] }: FormattedText, start: number, limit: number): number {
  if (!(limit >= 2)) throw new RangeError("the limit must leave room for at least one character");
  if (text.length - start <= limit) return text.length;
  const window = text.slice(start, start + limit + LOOKAHEAD);
  const near = (index: number) => index >= limit * 0.7 ? index + 1 : undefined;
  const wanted = near(window.lastIndexOf("\n", limit - 1)) ?? near(window.lastIndexOf(" ", limit - 1)) ?? limit;
  const straddling = entities.find(({ type, offset, length }) =>
    !DIVISIBLE.test(type) && offset > start && offset < start + wanted && offset + length > start + wanted
  );
  segmenter ??= new Intl.Segmenter();
  const cut = segmenter.segment(window).containing(straddling ? straddling.offset - start : wanted)!.index;
  // One character can be longer than the limit, if it is a pile of combining marks.
  return start + (cut || (window.slice(0, limit).isWellFormed() ? limit : limit - 1));
}

function slice({ text, entities = [] }: FormattedText, start: number, end: number): FormattedText {
  const inside = entities.flatMap((entity) => {
    const [from, to] = [Math.max(entity.offset, start), Math.min(entity.offset + entity.length, end)];
    const whole = to - from === entity.length;
    return to > from && (whole || DIVISIBLE.test(entity.type))
      ? [{ ...entity, offset: from - start, length: to - from }]
      : [];
  });
  return inside.length > 0 ? { text: text.slice(start, end), entities: inside } : { text: text.slice(start, end) };
}
