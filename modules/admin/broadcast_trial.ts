// What an admin can learn before a broadcast starts: how many will get it, and how it looks.
import { GrammyError, isPassingFault, type KVReader, type ModuleContext, Refusal, users } from "../../bot/mod.ts";
import type { Content } from "./broadcast_records.ts";
import { isRecipient } from "./broadcast_sending.ts";

const SAMPLE = 500;

/** Past a thousand users, it is estimated from the oldest and the newest five hundred. */
export async function audience(db: KVReader): Promise<{ recipients: number; users: number; exact: boolean }> {
  const total = await users.count(db);
  const sorts = total > SAMPLE ? ["oldest", "newest"] as const : ["oldest"] as const;
  const pages = await Promise.all(sorts.map((sort) => users.page(db, { sort, limit: SAMPLE })));
  const sample = [...new Map(pages.flatMap(({ items }) => items).map((user) => [user.id, user])).values()];
  const found = sample.filter((user) => isRecipient(db, user)).length;
  const exact = sample.length >= total;
  return { recipients: exact ? found : Math.round(total * found / sample.length), users: total, exact };
}

/** Not through the outbox, so that the admin hears at once if it cannot arrive. */
export async function sendTest({ api }: ModuleContext, chat_id: number, content: Content): Promise<void> {
  try {
    await ("text" in content
      ? api.raw.sendMessage({ chat_id, ...content })
      : api.copyMessage(chat_id, content.chatId, content.messageId));
  } catch (error) {
    if (!(error instanceof GrammyError) || isPassingFault(error)) throw error;
    throw new Refusal("conflict", "broadcast-test-refused", { reason: error.description });
  }
}
