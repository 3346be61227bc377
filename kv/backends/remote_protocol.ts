// What the commands and a Worker say to each other: one JSON call in a POST, answered by `{ result }` or `{ error }`.
import * as z from "zod";

export const STORE_PATH = "/_store";
export const MIN_SECRET_LENGTH = 16;
/** Room for the largest commit, even if JSON escapes every character of it. */
export const MAX_CALL_BYTES = 8 * 1024 * 1024;
export const MAX_KEYS = 1000;

const key = z.string();
const snapshot = z.string().optional();
const write = z.union([
  z.object({ key, value: z.string().nullable(), expiresAt: z.number().optional() }),
  z.object({ key, add: z.int() }),
]);
const range = z.object({
  start: key,
  end: key,
  limit: z.int().min(1).max(MAX_KEYS),
  reverse: z.boolean().optional(),
  keysOnly: z.boolean().optional(),
});
const commit = z.object({
  checks: z.array(z.object({ key, version: z.string().nullable() })).max(MAX_KEYS),
  writes: z.array(write).max(10 * MAX_KEYS),
});

export const storeCall = z.discriminatedUnion("op", [
  z.object({ op: z.literal("read"), keys: z.array(key).max(MAX_KEYS), snapshot }),
  z.object({ op: z.literal("range"), range, snapshot }),
  z.object({ op: z.literal("snapshot") }),
  z.object({ op: z.literal("release"), snapshot: z.string() }),
  z.object({ op: z.literal("commit"), commit }),
]);

export type StoreCall = z.infer<typeof storeCall>;
