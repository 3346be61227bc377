/**
 * Announcements to every user. Pass the admin module's `db` or `tx`; each function needs an admin.
 * @module
 */
import { type Actor, audit, type KVReader, type Page, Refusal, requireRole, type Tx } from "../../bot/mod.ts";
import {
  ACTIVE,
  type Broadcast,
  type BroadcastRecord,
  broadcastRecords,
  type Content,
  contentSchema,
  MAX_ENTITIES,
  MAX_TEXT,
  type Panel,
} from "./broadcast_records.ts";
import { advance, mailing, showProgress, withCounts } from "./broadcast_sending.ts";

export type { Broadcast, Content, Panel };

/** By then the calls that were under way at a cancellation have ended, and the counts are final. */
const SETTLED_MS = 15_000;

async function find(source: KVReader, actor: Actor, id: string): Promise<BroadcastRecord> {
  requireRole(actor, "admin");
  const record = /^[\w-]{1,36}$/.test(id) && await broadcastRecords.get(source, id);
  if (!record) throw new Refusal("not_found", "broadcast-unknown");
  return record;
}

/** One broadcast or draft. */
export async function get(source: KVReader, actor: Actor, id: string): Promise<Broadcast> {
  return await withCounts(source, await find(source, actor, id));
}

/** The broadcasts that were started, newest first. */
export async function page(
  source: KVReader,
  actor: Actor,
  { limit, cursor }: { limit?: number; cursor?: string } = {},
): Promise<Page<Broadcast>> {
  requireRole(actor, "admin");
  const found = await broadcastRecords.page(source, { index: "started", reverse: true, limit, cursor });
  return { ...found, items: await Promise.all(found.items.map((record) => withCounts(source, record))) };
}

/** Sends nothing. A draft lasts for a day. */
export async function draft(tx: Tx, actor: Actor, content: Content): Promise<Broadcast> {
  requireRole(actor, "admin");
  const parsed = contentSchema.safeParse(content);
  if (!parsed.success) throw new Refusal("invalid", "broadcast-invalid", { text: MAX_TEXT, entities: MAX_ENTITIES });
  const record: BroadcastRecord = {
    id: crypto.randomUUID(),
    status: "draft",
    content: parsed.data,
    createdAt: tx.now(),
    queued: 0,
    skipped: 0,
    allQueued: false,
  };
  await broadcastRecords.insert(tx, record);
  return { ...record, sent: 0, failed: 0, paused: false };
}

/** Starts a draft, once. Its progress is shown in `panel`, if one is given. */
export async function start(tx: Tx, actor: Actor, id: string, panel?: Panel): Promise<Broadcast> {
  const [found, active] = await Promise.all([find(tx, actor, id), tx.get(ACTIVE)]);
  if (found.status !== "draft") throw new Refusal("conflict", "broadcast-already", { status: found.status });
  if (active) throw new Refusal("conflict", "broadcast-busy");
  const now = tx.now();
  const record: BroadcastRecord = { ...found, status: "sending", startedAt: now, panel, shown: { at: now, count: 0 } };
  await broadcastRecords.put(tx, record);
  tx.put(ACTIVE, id);
  await audit.record(tx, actor, "broadcast.start", id);
  showProgress(tx, record);
  await mailing.start(tx, id, { id });
  return { ...record, sent: 0, failed: 0, paused: false };
}

/** Holds a broadcast, including what is queued. No other can start meanwhile. */
export function pause(tx: Tx, actor: Actor, id: string, panel?: Panel): Promise<Broadcast> {
  return steer(tx, actor, id, "pause", panel);
}

/** Goes on from where it was paused. */
export function resume(tx: Tx, actor: Actor, id: string, panel?: Panel): Promise<Broadcast> {
  return steer(tx, actor, id, "resume", panel);
}

async function steer(tx: Tx, actor: Actor, id: string, action: "pause" | "resume", panel?: Panel): Promise<Broadcast> {
  const record = await find(tx, actor, id);
  if (record.status !== "sending") throw new Refusal("conflict", "broadcast-already", { status: record.status });
  const before = await withCounts(tx, record);
  const paused = action === "pause";
  if (before.paused === paused) return before;
  // One that release 1 began may have no run yet.
  await mailing.start(tx, id, { id });
  await mailing[action](tx, id);
  await audit.record(tx, actor, `broadcast.${action}`, id);
  const shown = { ...record, panel: record.panel ?? panel };
  await broadcastRecords.put(tx, shown);
  showProgress(tx, shown);
  return { ...before, paused };
}

/** Drops a draft, or stops a broadcast, including what is still queued. `panel` is used if it has none yet. */
export async function cancel(tx: Tx, actor: Actor, id: string, panel?: Panel): Promise<Broadcast> {
  const found = await find(tx, actor, id);
  if (found.status === "done" || found.status === "cancelled") {
    throw new Refusal("conflict", "broadcast-already", { status: found.status });
  }
  const record: BroadcastRecord = { ...found, status: "cancelled", panel: found.panel ?? panel };
  await broadcastRecords.put(tx, record);
  showProgress(tx, record);
  if (found.status === "sending") {
    tx.delete(ACTIVE);
    await mailing.cancel(tx, id);
    await audit.record(tx, actor, "broadcast.cancel", id);
    tx.schedule(advance, id, tx.now() + SETTLED_MS);
  }
  return await withCounts(tx, record);
}
