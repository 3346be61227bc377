import type { Message, User as TelegramUser } from "grammy/types";
import { atLeast, type Ctx, type FormattedText, parseDuration, Refusal, type User, users } from "../../bot/mod.ts";

/** The sender, who must be a person. */
export function senderOf(ctx: Ctx): User {
  if (!ctx.user) throw new Refusal("forbidden", "write-as-yourself");
  return ctx.user;
}

/** What follows the command, with its formatting. */
export function formattedArguments({ msg, match }: Ctx): FormattedText {
  const start = (msg?.text ?? "").lastIndexOf(match);
  const entities = (msg?.entities ?? []).flatMap((entity) => {
    const offset = Math.max(entity.offset - start, 0);
    const length = Math.min(entity.offset + entity.length - start, match.length) - offset;
    return length > 0 ? [{ ...entity, offset, length }] : [];
  });
  return { text: match, entities };
}

/** In a topic, Telegram makes every plain message a reply to the topic's creation. That one does not count. */
export function repliedTo({ msg }: Ctx): Message | undefined {
  return msg?.reply_to_message?.forum_topic_created ? undefined : msg?.reply_to_message;
}

/** Whom a command is about, and the words after that, of which there may be `maxWords`. */
export async function readTarget(ctx: Ctx, maxWords: number): Promise<{ id: number; words: string[] }> {
  const target = await findTarget(ctx);
  if (target.words.length > maxWords) throw new Refusal("invalid", "too-many-words");
  return target;
}

async function findTarget(ctx: Ctx): Promise<{ id: number; words: string[] }> {
  const mention = formattedArguments(ctx).entities?.find(({ type, offset }) => type === "text_mention" && offset === 0);
  if (mention?.type === "text_mention") {
    return { id: personId(mention.user), words: wordsOf(ctx.match.slice(mention.length)) };
  }
  const [first = "", ...words] = wordsOf(ctx.match);
  const reply = repliedTo(ctx);
  if (first.startsWith("@")) {
    const user = /^@\w{1,32}$/.test(first) && await users.byUsername(ctx.db, first);
    if (!user) throw new Refusal("not_found", "unknown-username", { name: first.slice(0, 33).toWellFormed() });
    return { id: user.id, words };
  }
  if (/^-?\d+$/.test(first)) {
    const id = Number(first);
    if (!Number.isSafeInteger(id) || id <= 0 || id === ctx.me.id) throw new Refusal("invalid", "not-a-person");
    // "/ban 30" in reply to someone is a duration without its unit, not user 30.
    if (reply && !await users.get(ctx.db, id)) throw new Refusal("invalid", "id-or-reply", { id: first });
    return { id, words };
  }
  if (!reply) throw new Refusal("invalid", "no-target");
  return { id: personId(reply.sender_chat ? undefined : reply.from), words: wordsOf(ctx.match) };
}

function personId(profile: TelegramUser | undefined): number {
  if (!profile || profile.is_bot) throw new Refusal("invalid", "not-a-person");
  return profile.id;
}

export const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** When a duration ends. No duration has no end. */
export function endOf(duration: string | undefined, now: number): number | undefined {
  if (duration === undefined) return undefined;
  const ms = parseDuration(duration);
  if (!ms) throw new Refusal("invalid", "bad-duration");
  return now + ms;
}

/** Whether words that a command cannot use are a message to the bot's staff, to be left to the fallback. */
export const mayBeMessage = ({ match, chat, actor }: Ctx): boolean =>
  match !== "" && chat?.type === "private" && !atLeast(actor.role, "moderator");
