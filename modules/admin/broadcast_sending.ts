import type { InlineKeyboardButton } from "grammy/types";
import * as z from "zod";
import {
  defineDelivery,
  defineJob,
  defineMailing,
  type KVReader,
  type Mailing,
  type Scope,
  settings,
  type Translate,
  type Tx,
  type User,
  users,
} from "../../bot/mod.ts";
import { ACTIVE, type Broadcast, type BroadcastRecord, broadcastRecords, counterOf } from "./broadcast_records.ts";

/** Groups allow 20 messages a minute. */
const REDRAW_MS = 4000;

export const isRecipient = (source: KVReader, user: User): boolean =>
  user.role !== "banned" && user.dm === "open" && settings.ofUser(source, user).broadcasts === true;

/** Each run has its broadcast's id, as its id and as its data. */
export const mailing: Mailing<string> = defineMailing({
  name: "broadcast",
  data: z.string(),
  async to(db, { limit, cursor }, id) {
    const record = cursor ? undefined : await broadcastRecords.get(db, id);
    if (record?.allQueued) return { items: [] };
    return await users.page(db, { sort: "oldest", limit, cursor: cursor ?? record?.cursor });
  },
  chat: (user: User, db) => isRecipient(db, user) ? user.id : undefined,
  message: (chatId, id, tx) => callFor(tx, id, chatId),
  async stepped(tx, { id, status, sent, failed, blocked, skipped }) {
    const record = await broadcastRecords.get(tx, id);
    if (!record) return;
    const shown = { at: tx.now(), count: sent + failed + blocked + skipped };
    const { at = 0, count = 0 } = record.shown ?? {};
    if (status === "done") tx.delete(ACTIVE);
    else if (!record.panel || count === shown.count || shown.at - at < REDRAW_MS) return;
    await broadcastRecords.put(tx, { ...record, shown, status: status === "done" ? status : record.status });
    showProgress(tx, record);
  },
});

async function callFor(source: KVReader, id: string, chat_id: number) {
  const record = await broadcastRecords.get(source, id);
  if (!record || record.status === "cancelled") return undefined;
  const { content } = record;
  if ("text" in content) return { method: "sendMessage" as const, payload: { chat_id, ...content } };
  const payload = { chat_id, from_chat_id: content.chatId, message_id: content.messageId };
  return { method: "copyMessage" as const, payload };
}

/** Adds the mailing's counts to what release 1 had done, if it began the broadcast. */
export async function withCounts(source: KVReader, record: BroadcastRecord): Promise<Broadcast> {
  const { id, status, queued, skipped } = record;
  const [run, earlier] = await Promise.all([mailing.progress(source, id), source.counters(counterOf(id, ""))]);
  return {
    ...record,
    paused: status === "sending" && run?.status === "paused",
    queued: queued + (run?.queued ?? 0),
    skipped: skipped + (run?.skipped ?? 0),
    sent: (earlier.get("sent") ?? 0) + (run?.sent ?? 0),
    failed: (earlier.get("failed") ?? 0) + (run ? run.failed + run.blocked : 0),
  };
}

export function progressScreen(
  scope: Pick<Scope, "button">,
  t: Translate,
  { id, status, paused, sent, failed, skipped }: Broadcast,
): { text: string; buttons: InlineKeyboardButton[][] } {
  const toggle = paused ? "resume" : "pause";
  return {
    text: t("broadcast-progress", { status: paused ? "paused" : status, sent, failed, skipped }),
    buttons: status === "sending"
      ? [[scope.button(t(`broadcast-${toggle}`), toggle, id), scope.button(t("broadcast-stop"), "cancel", id)]]
      : [],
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

/** Shows a stopped broadcast's final counts, or hands one that release 1 left half-sent to the mailing. */
export const advance = defineJob({
  name: "advance",
  data: z.string(),
  run: (ctx, id) =>
    ctx.db.transaction(async (tx) => {
      const record = await broadcastRecords.get(tx, id);
      if (record?.status === "sending") await mailing.start(tx, id, { id });
      else if (record) showProgress(tx, record);
    }),
});

/** Sends what release 1 had queued. */
export const recipient = defineDelivery({
  name: "recipient",
  data: z.object({ id: z.string(), userId: z.number() }),
  prepare: (tx, { id, userId }) => callFor(tx, id, userId),
  sent: (tx, { id }) => tx.increment(counterOf(id, "sent")),
  failed(tx, { id }) {
    tx.increment(counterOf(id, "failed"));
    return "handled";
  },
});
