import type { MessageEntity } from "grammy/types";
import { badRequest, type Refusal } from "./errors.ts";

export interface Formatted {
  text: string;
  entities: MessageEntity[];
}

const ENTITY_TYPES: ReadonlyMap<string, string> = new Map(Object.entries({
  b: "bold",
  strong: "bold",
  i: "italic",
  em: "italic",
  u: "underline",
  ins: "underline",
  s: "strikethrough",
  strike: "strikethrough",
  del: "strikethrough",
  span: "spoiler",
  "tg-spoiler": "spoiler",
  "tg-emoji": "custom_emoji",
  "tg-time": "date_time",
  a: "text_link",
  code: "code",
  pre: "pre",
  blockquote: "blockquote",
}));
const NAMED_CHARACTERS: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"' };
const ATTRIBUTE = /([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+)))?/g;

interface OpenTag {
  name: string;
  offset: number;
  attributes: Map<string, string>;
}

/** Telegram's HTML dialect. General HTML parsers repair the very mistakes that Telegram refuses. */
export function parseHtml(html: string): Formatted {
  const tokens = /([^<]+)|<(\/?)([^\s>]*)((?:"[^"]*"|'[^']*'|[^>"'])*)(>?)/g;
  const open: OpenTag[] = [];
  const entities: MessageEntity[] = [];
  let text = "";
  for (const token of html.matchAll(tokens)) {
    const [, plain, slash, rawName = "", rest = "", bracket] = token;
    if (plain !== undefined) {
      text += decode(plain);
      continue;
    }
    const name = rawName.toLowerCase();
    const at = () => `at byte offset ${new TextEncoder().encode(html.slice(0, token.index)).length}`;
    if (slash) {
      const tag = open.pop();
      if (!tag) throw unparsable(`Unexpected end tag ${at()}`);
      if (!bracket) throw unparsable(`Unclosed end tag ${at()}`);
      if (name && name !== tag.name) {
        throw unparsable(`Unmatched end tag ${at()}, expected "</${tag.name}>", found "</${name}>"`);
      }
      close(tag, text, entities);
      continue;
    }
    if (!bracket && !rest) throw unparsable(`Unclosed start tag ${at()}`);
    if (!ENTITY_TYPES.has(name)) throw unparsable(`Unsupported start tag "${name}" ${at()}`);
    if (!bracket) throw unparsable(`Unclosed start tag ${at()}`);
    const attributes = new Map(
      [...rest.matchAll(ATTRIBUTE)].map(([, key = "", a, b, c]) => [key.toLowerCase(), decode(a ?? b ?? c ?? "")]),
    );
    if (name === "span" && attributes.get("class") !== "tg-spoiler") {
      throw unparsable(`Tag "span" must have class "tg-spoiler" ${at()}`);
    }
    open.push({ name, offset: text.length, attributes });
  }
  const unclosed = open.pop();
  if (unclosed) throw unparsable(`Can't find end tag corresponding to start tag "${unclosed.name}"`);
  // A language only means something on <code> that fills a <pre>, and `close` has merged those.
  for (const entity of entities) if (entity.type === "code") Reflect.deleteProperty(entity, "language");
  return { text, entities: entities.reverse().sort((a, b) => a.offset - b.offset || b.length - a.length) };
}

function close({ name, offset, attributes }: OpenTag, text: string, entities: MessageEntity[]): void {
  const length = text.length - offset;
  if (length === 0) return;
  const entity: Record<string, unknown> = { type: ENTITY_TYPES.get(name), offset, length };
  const inner = entities.at(-1);
  const language = attributes.get("class")?.match(/^language-(.+)/)?.[1];
  if (name === "a") {
    const url = attributes.get("href") ?? text.slice(offset);
    // Telegram keeps the text of a link it cannot use and drops the link.
    if (!/^(https?|tg|ton):\/\/\S+$|^[\w-]+(\.[\w-]+)+(\/\S*)?$/i.test(url)) return;
    entity.url = url.includes("://") ? url : `http://${url}`;
  }
  if (name === "code" && language) entity.language = language;
  if (name === "pre" && inner?.type === "code" && inner.offset === offset && inner.length === length) {
    Object.assign(entity, entities.pop(), { type: "pre" });
  }
  if (name === "blockquote" && attributes.has("expandable")) entity.type = "expandable_blockquote";
  if (name === "tg-emoji") entity.custom_emoji_id = attributes.get("emoji-id");
  if (name === "tg-time") {
    entity.unix_time = Number(attributes.get("unix"));
    entity.date_time_format = attributes.get("format") ?? "";
  }
  entities.push(entity as unknown as MessageEntity);
}

function decode(text: string): string {
  return text.replace(/&(?:(lt|gt|amp|quot)\b|#(\d{1,7}|x[\da-fA-F]{1,6}));?/g, (whole, name, digits) => {
    if (name) return NAMED_CHARACTERS[name] ?? whole;
    const code = Number(`0${digits}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

function unparsable(reason: string): Refusal {
  return badRequest(`can't parse entities: ${reason}`);
}
