// Takes a person out of the platform's own records. Nothing is tagged when it is written, so these are scanned.
import type { Collection } from "../../kv/collection.ts";
import type { Draft } from "../../kv/draft.ts";
import { auditRecords } from "./audit_records.ts";
import { failedItems, type Item, type Lane, LANES, platformKey, readJson } from "../engine/records.ts";
import { originOf } from "../telegram/origin.ts";
import { PLATFORM } from "../module/platform.ts";
import type { BotStore, Engine } from "../engine/engine.ts";
import { platformStore } from "../engine/work.ts";
import type { Update } from "grammy/types";
import type { Timer } from "../engine/timers.ts";
import { topicRecords } from "./group_records.ts";
import { type Json, Redactor, type Traces } from "./traces.ts";

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** `began` is an outbox id. What was queued after it may be the person's fresh start, so only `about` reaches that. */
export async function sweepPlatform(engine: Engine, traces: Traces, began: string): Promise<void> {
  const redactor = new Redactor(traces);
  const forLater = new Redactor({ about: traces.about });
  const withoutNames = new Redactor({ ...traces, names: [] });

  /** Nothing, if it is from them or for them. */
  function cleaned(item: Item): Item | undefined {
    if (item.module === PLATFORM && item.kind === "job") return item;
    const earlier = item.id < began;
    const chat = Number((item.call?.payload as Json | undefined)?.chat_id);
    const update = item.module === PLATFORM ? (item.data as { update?: Update } | undefined)?.update : undefined;
    if (earlier && traces.id !== undefined && [chat, update && originOf(update).from].includes(traces.id)) return;
    // A name in a message for someone else is most likely that person's own.
    const chosen = !earlier ? forLater : chat > 0 ? withoutNames : redactor;
    const call = item.call && { ...item.call, payload: chosen.redact(item.call.payload) } as Item["call"];
    return { ...item, data: chosen.redact(item.data), call, done: chosen.redact(item.done) };
  }
  // The place in its queue stays, with nothing to do.
  const emptied = (item: Item): Item => cleaned(item) ?? { id: item.id, kind: "send", module: item.module, depth: 0 };

  // In the order that an item moves, so that none slips past.
  await rewrite<Timer>(engine, "timer/", (timer) => ({ ...timer, item: emptied(timer.item) }));
  await rewrite<Lane>(engine, LANES, (lane) => {
    const item = lane.item && emptied(lane.item);
    return same(item, lane.item) ? lane : { ...lane, item, rewritten: true };
  });
  await rewrite<Item>(engine, "item/", emptied, async (draft, path) => {
    const [, name, position] = /^item\/(.*)\/(\d+)$/s.exec(path)!;
    const key = platformKey(engine, LANES + name);
    const lane = await readJson<Lane>(draft, key);
    if (lane?.lease && lane.first === Number(position)) draft.set(key, JSON.stringify({ ...lane, rewritten: true }));
  });
  await rewriteAll(engine, failedItems, (failed) => {
    const item = cleaned(failed.item);
    if (!item || (item.kind === "send" && item.id < began && redactor.owns(item.data))) return undefined;
    return { ...failed, item, reason: redactor.redact(failed.reason) };
  });
  // The record stays, so a replay still skips its transaction, and gets a result of the same shape.
  await rewrite<Json>(engine, "step/", (step, path) => {
    const result = redactor.redact(step.result, "copy");
    if (same(result, step.result)) return step;
    // The result of an `update` has to pass its schema, so it is read afresh.
    return /\/u\//.test(path) ? { ...step, result: undefined, reread: true } : { ...step, result };
  });
  await rewrite<Json>(engine, "incident/", (incident) => ({ ...incident, args: redactor.redact(incident.args) }));
  await rewriteAll(engine, auditRecords, (entry) => ({ ...entry, details: redactor.redact(entry).details }));
  await rewriteAll(engine, topicRecords, (topic) => topic.erased ? topic : redactor.redact(topic));
}

/** Changes the plain records under a prefix, each keeping its expiry. */
async function rewrite<T>(
  engine: BotStore,
  prefix: string,
  change: (record: T, path: string) => T,
  alongside?: (draft: Draft, path: string) => Promise<void>,
): Promise<void> {
  const { database } = engine;
  for await (const { key, value, expiresAt } of database.scanAll({ prefix: platformKey(engine, prefix) })) {
    const path = key.slice(platformKey(engine, "").length);
    const seen = JSON.parse(value);
    if (same(change(seen, path), seen)) continue;
    await database.transact(async (draft) => {
      const record = await readJson<T>(draft, key);
      if (record === undefined) return;
      draft.set(key, JSON.stringify(change(record, path)), expiresAt);
      await alongside?.(draft, path);
    });
  }
}

/** Changes a collection's records, and deletes those for which `change` gives nothing. */
async function rewriteAll<T extends { id: string | number; chatId?: number }, I extends string, C extends string>(
  engine: Engine,
  collection: Collection<T, I, C>,
  change: (record: T) => T | undefined,
): Promise<void> {
  const store = platformStore(engine);
  for await (const seen of collection.all(store)) {
    if (same(change(seen), seen)) continue;
    const id = seen.chatId === undefined ? seen.id : [seen.chatId, seen.id];
    await store.transaction(async (tx) => {
      const record = await collection.get(tx, id);
      const changed = record && change(record);
      await (changed ? collection.put(tx, changed) : collection.delete(tx, id));
    });
  }
}
