import * as z from "zod";
import { defineCollection } from "../../kv/collection.ts";
import type { Draft } from "../../kv/draft.ts";
import type { Call, QueueOptions } from "../module/delivery.ts";
import type { Config } from "../base/config.ts";
import { PLATFORM } from "../module/platform.ts";

/** Something queued. */
export interface Item extends Pick<QueueOptions, "priority" | "replaces"> {
  id: string;
  kind: "send" | "event" | "job" | "barrier" | "spill";
  /** The module that queued a send, subscribes to an event or owns a job. */
  module: string;
  /** The delivery, event or job; for a barrier, the lane that must empty first. */
  name?: string;
  data?: unknown;
  call?: Call;
  /** For a job that can be replaced or cancelled, the record that names the one that is to run. */
  pointer?: string;
  /** A lane that must empty first. */
  after?: string;
  /** How many events led to this item. */
  depth: number;
  /** Follow-ups so far. */
  rounds?: number;
  /** Set when the call went through and only telling the module is left. */
  done?: { result: unknown; call?: Call; note?: unknown };
}

/** An item on its way into a lane. */
export type Queued = Pick<Item, "priority" | "replaces"> & { json: string };

/** How a lane's first item has fared. */
export interface Trouble {
  since: number;
  failures: number;
  interruptions: number;
  /** A try ended without it being known whether the call went through. */
  doubtful?: boolean;
  /** 429s in a row. */
  refusals?: number;
}

export type Lease = { id: string; until: number };

/** A queue, stored only while it holds items. Its items are numbered from `first` up to but not including `next`. */
export interface Lane {
  first: number;
  next: number;
  /** The first item, for as long as it has been in hand since it was queued. Most never need a key of their own. */
  item?: Item;
  /** Who is sending the first item. An expired lease means that the sender was cut off. */
  lease?: Lease;
  /** An erasure has changed the first item since its sender read it. */
  rewritten?: boolean;
  trouble?: Trouble;
  notBefore?: number;
  /** The module whose `wake` cuts `notBefore` short. */
  waitsOn?: string;
  /** When the first item was queued. */
  since?: number;
  /** Where it is filed in the line of a chat on hold. */
  line?: string;
  /** Its place among its equals in that line, kept until the first item is done. */
  place?: string;
  /** The items before this number hold one of high priority. */
  urgentBelow?: number;
  /** The number of the last item queued under each `replaces` key. */
  latest?: Record<string, number>;
}

export function spacePrefix({ config }: { config: Config }, module: string): string {
  return `${config.name}/${module}/`;
}

/** The full key of one of the platform's own plain records. */
export function platformKey(bot: { config: Config }, key: string): string {
  return `${spacePrefix(bot, PLATFORM)}k/${key}`;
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

export function firstItem(bot: { config: Config }, draft: Draft, name: string, lane: Lane): Promise<Item | undefined> {
  return lane.item ? Promise.resolve(lane.item) : readJson<Item>(draft, platformKey(bot, itemPath(name, lane.first)));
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

/** An id starts with the time at which it was made. */
export function queuedAt({ id }: Item): number | undefined {
  return parseInt(id.slice(0, -12), 36) || undefined;
}

/** Ids that sort in the order that one process made them. */
export function createIdSource(now: () => number): () => string {
  let sequence = 0;
  return () => {
    sequence = (sequence + 1) % 36 ** 4;
    return now().toString(36) + sequence.toString(36).padStart(4, "0") + crypto.randomUUID().slice(0, 8);
  };
}

/** Starts the name of a lane that holds one call of `trySend`. */
export const SPARE = "spare/";
