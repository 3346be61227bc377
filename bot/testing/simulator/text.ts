import type { Message, MessageEntity } from "grammy/types";
import { badRequest } from "./errors.ts";
import { type Formatted, parseHtml } from "./html.ts";
import { TELEGRAM_LIMITS } from "../../base/telegram_limits.ts";

const MAX_RAW_BYTES = 32_768;
const MAX_ENTITIES = 100;

export const byteLength = (text: string): number => new TextEncoder().encode(text).length;

/** Telegram's limits count code points, while entity offsets count UTF-16 units. */
export const longerThan = (text: string, limit: number): boolean => text.length > limit && [...text].length > limit;

export function readText(
  args: { text?: string; parse_mode?: string; entities?: MessageEntity[] },
): Pick<Message, "text" | "entities"> {
  const { text, entities } = format(String(args.text ?? ""), args.parse_mode, args.entities);
  if (!text) throw badRequest("message text is empty");
  if (longerThan(text, TELEGRAM_LIMITS.text)) throw badRequest("message is too long");
  return { text, entities: entities.length ? entities : undefined };
}

export function readCaption(
  args: { caption?: string; parse_mode?: string; caption_entities?: MessageEntity[] },
): Pick<Message, "caption" | "caption_entities"> {
  const { text, entities } = format(String(args.caption ?? ""), args.parse_mode, args.caption_entities);
  if (longerThan(text, TELEGRAM_LIMITS.caption)) throw badRequest("message caption is too long");
  return { caption: text || undefined, caption_entities: entities.length ? entities : undefined };
}

/** The `bot_command` entities Telegram finds in what a user typed. */
export function commandEntities(text: string | undefined): MessageEntity[] | undefined {
  const found = [...(text ?? "").matchAll(/(?<![\p{L}\p{N}_/<>])\/\w{1,64}(?:@\w{3,32})?(?![\p{L}\p{N}_/<>])/gu)];
  if (found.length === 0) return undefined;
  return found.map((match) => ({ type: "bot_command", offset: match.index, length: match[0].length }));
}

function format(raw: string, parseMode: string | undefined, entities: MessageEntity[] | undefined): Formatted {
  if (byteLength(raw) > MAX_RAW_BYTES) throw badRequest("text is too long");
  if (!raw.isWellFormed()) throw badRequest("text must be encoded in UTF-8");
  const mode = parseMode?.toLowerCase();
  if (mode === "html") return trim(parseHtml(raw));
  if (mode === "markdown" || mode === "markdownv2") {
    throw badRequest(`parse_mode ${parseMode} is not simulated; use HTML or entities`);
  }
  if (mode) throw badRequest("unsupported parse_mode");
  for (const entity of entities ?? []) checkEntity(raw, entity);
  return trim({ text: raw, entities: entities ?? [] });
}

function checkEntity(text: string, entity: MessageEntity): void {
  const { offset, length } = entity;
  if (!Number.isInteger(offset) || offset < 0) throw badRequest(`receive an entity with incorrect offset ${offset}`);
  if (!Number.isInteger(length) || length < 0) throw badRequest(`receive an entity with incorrect length ${length}`);
  const subject = `entity beginning at UTF-16 offset ${offset}`;
  const end = offset + length;
  if (end > text.length) throw badRequest(`${subject} ends after the end of the text at UTF-16 offset ${end}`);
  const splitsPair = (index: number) => /[\udc00-\udfff]/.test(text.charAt(index));
  if (splitsPair(offset)) throw badRequest(`${subject} begins in a middle of a UTF-16 symbol`);
  if (splitsPair(end)) throw badRequest(`${subject} ends in a middle of a UTF-16 symbol`);
  if (entity.type === "text_link" && !entity.url) {
    throw badRequest(`can't parse MessageEntity: Can't find field "url"`);
  }
}

/** Telegram drops surrounding white space and surplus entities without a word. */
function trim({ text, entities }: Formatted): Formatted {
  const trimmed = text.trim();
  const firstFormatted = entities.reduce((least, entity) => Math.min(least, entity.offset), text.length);
  const start = trimmed ? Math.min(text.length - text.trimStart().length, firstFormatted) : 0;
  const end = text.trimEnd().length;
  return {
    text: text.slice(start, end),
    entities: entities
      .map((entity) => ({
        ...entity,
        offset: entity.offset - start,
        length: Math.min(entity.length, end - entity.offset),
      }))
      .filter((entity) => entity.length > 0)
      .slice(0, MAX_ENTITIES),
  };
}
