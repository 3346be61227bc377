import type { InlineKeyboardButton } from "grammy/types";
import * as z from "zod";
import {
  defineDelivery,
  defineJob,
  type Job,
  type KVReader,
  type Scope,
  settings,
  type Translate,
  type Tx,
  type User,
  users,
} from "../../bot/mod.ts";
import {
  ACTIVE,
  type Broadcast,
  type BroadcastRecord,
  broadcastRecords,
  counterOf,
  withCounts,
} from "./broadcast_records.ts";

/** Telegram allows about 30 messages a second; the rest is left for the bot's replies. */
const PER_STEP = 25;
const STEP_MS = 1000;
/** The pause while there is nothing to do but wait for Telegram. */
const STALLED_MS = 5000;
/** Groups allow 20 messages a minute. */
const REDRAW_MS = 4000;
const MAX_PAGES_PER_STEP = 20;

export const recipient = defineDelivery({
  name: "recipient",
  data: z.object({ id: z.string(), userId: z.number() }),
  async prepare(tx, { id, userId: chat_id }) {
    const record = await broadcastRecords.get(tx, id);
    if (record?.status !== "sending") return undefined;
    const { content } = record;
    return "text" in content
      ? { method: "sendMessage", payload: { chat_id, ...content } }
      : { method: "copyMessage", payload: { chat_id, from_chat_id: content.chatId, message_id: content.messageId } };
  },
  sent: (tx, { id }) => tx.increment(counterOf(id, "sent")),
  failed(tx, { id }) {
    tx.increment(counterOf(id, "failed"));
    return "handled";
  },
});

export function progressScreen(
  scope: Pick<Scope, "button">,
  t: Translate,
  { id, status, sent, failed, skipped }: Broadcast,
): { text: string; buttons: InlineKeyboardButton[][] } {
  return {
    text: t("broadcast-progress", { status, sent, failed, skipped }),
    buttons: status === "sending" ? [[scope.button(t("broadcast-stop"), "cancel", id)]] : [],
  };
}

export const progress = defineDelivery({
  name: "progress",
  data: z.string(),
  async prepare(tx, id) {
    const record = await broadcastRecords.get(tx, id);
    if (!record?.panel) return undefined;
    const { chatId: chat_id, messageId: message_id, language } = record.panel;
    const { text, buttons } = progressScreen(tx, await tx.translator(language), await withCounts(tx, record));
    return {
      method: "editMessageText",
      payload: { chat_id, message_id, text, reply_markup: { inline_keyboard: buttons } },
    };
  },
  // The panel may have been deleted, which is no reason to trouble anyone.
  failed: () => "handled",
});

export function showProgress(tx: Tx, { id, panel }: BroadcastRecord): void {
  if (panel) tx.deliver(panel.chatId, progress.with(id));
}

/** One step of a broadcast: tops the outbox up to `PER_STEP` unsettled messages, and schedules the next step. */
export const advance: Job<string> = defineJob({
  name: "advance",
  data: z.string(),
  async run(ctx, id) {
    const found = await broadcastRecords.get(ctx.db, id);
    if (!found) return;
    const before = await withCounts(ctx.db, found);
    const settled = before.sent + before.failed;
    // Read outside the transaction, so that users who are active meanwhile cause no conflict.
    const batch = await nextBatch(ctx.db, found, found.status === "sending" ? PER_STEP - (found.queued - settled) : 0);

    await ctx.db.transaction(async (tx) => {
      const record = await broadcastRecords.get(tx, id);
      if (!record) return;
      if (record.status !== "sending") return showProgress(tx, record);
      const { userIds, ...position } = batch;
      for (const userId of userIds) tx.deliver(userId, recipient.with({ id, userId }));
      const next = { ...record, ...position, queued: record.queued + userIds.length };
      const isDone = next.allQueued && next.queued === settled;
      if (isDone) {
        next.status = "done";
        tx.delete(ACTIVE);
      } else {
        const stalled = userIds.length === 0 && next.skipped === record.skipped;
        tx.schedule(advance, id, tx.now() + (stalled ? STALLED_MS : STEP_MS));
      }
      const { at = 0, count = 0 } = record.shown ?? {};
      if (isDone || (count !== settled + next.skipped && tx.now() - at >= REDRAW_MS)) {
        next.shown = { at: tx.now(), count: settled + next.skipped };
        showProgress(tx, next);
      }
      await broadcastRecords.put(tx, next);
    });
  },
});

async function nextBatch(source: KVReader, { cursor, skipped, allQueued }: BroadcastRecord, room: number) {
  const userIds: number[] = [];
  for (let pages = 0; pages < MAX_PAGES_PER_STEP && !allQueued && userIds.length < room; pages++) {
    const page = await users.page(source, { sort: "oldest", limit: room - userIds.length, cursor });
    const wanted = page.items.filter((user) => wantsBroadcasts(source, user));
    userIds.push(...wanted.map(({ id }) => id));
    skipped += page.items.length - wanted.length;
    cursor = page.cursor;
    allQueued = cursor === undefined;
  }
  return { userIds, cursor, skipped, allQueued };
}

function wantsBroadcasts(source: KVReader, user: User): boolean {
  return user.role !== "banned" && user.dm === "open" && settings.ofUser(source, user).broadcasts === true;
}
