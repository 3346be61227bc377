import * as z from "zod";
import { defineCollection } from "../../kv/collection.ts";
import type { Draft } from "../../kv/draft.ts";
import type { Call } from "../module/delivery.ts";

/** Something queued. */
export interface Item {
  id: string;
  kind: "send" | "event" | "job" | "barrier";
  /** The module that queued a send, subscribes to an event or owns a job. */
  module: string;
  /** The delivery, event or job; for a barrier, the lane that must empty first. */
  name?: string;
  data?: unknown;
  call?: Call;
  /** How many events led to this item. */
  depth: number;
  /** Follow-ups so far. */
  rounds?: number;
  /** Set when the call went through and only telling the module is left. */
  done?: { result: unknown; call?: Call; note?: unknown };
}

/** A queue, stored only while it holds items. Its items are numbered from `first` up to but not including `next`. */
export interface Lane {
  first: number;
  next: number;
  /** Who is sending the first item. An expired lease means that the sender was cut off. */
  lease?: { id: string; until: number };
  /** How the first item has fared. */
  trouble?: { since: number; failures: number; interruptions: number };
  notBefore?: number;
}

export const LANES = "lane/";
export const chatLane = (chatId: number | string) => `chat/${chatId}`;
export const itemPath = (lane: string, position: number) => `item/${lane}/${position}`;

export function laneOfCall({ method, payload }: Call): string {
  const target: { chat_id?: number | string; scope?: { type: string; chat_id?: number | string } } = payload as object;
  const chatId = target.chat_id ?? target.scope?.chat_id;
  return chatId === undefined ? `method/${method}` : chatLane(chatId);
}

export async function readJson<T>(draft: Draft, key: string): Promise<T | undefined> {
  const json = await draft.get(key);
  return json === null ? undefined : JSON.parse(json);
}

/** An item that was given up on. It stays until it is retried or dropped. */
export interface FailedItem {
  id: string;
  at: number;
  lane: string;
  reason: string;
  item: Item;
}

export const failedItems = defineCollection({
  name: "failed",
  schema: z.object({ id: z.string(), at: z.number(), lane: z.string(), reason: z.string(), item: z.custom<Item>() }),
  id: (failed) => failed.id,
  indexes: { time: (failed) => [[failed.at]] },
  counters: { total: () => ["all"] },
});

/** Ids that sort in the order that one process made them. */
export function createIdSource(now: () => number): () => string {
  let sequence = 0;
  return () => {
    sequence = (sequence + 1) % 36 ** 4;
    return now().toString(36) + sequence.toString(36).padStart(4, "0") + crypto.randomUUID().slice(0, 8);
  };
}
