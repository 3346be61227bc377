import type { Commit } from "./backend.ts";

// Deno KV is the tightest backend. Every backend gets its limits, so that data can move between them.
const MAX_KEY_BYTES = 512;
export const MAX_VALUE_BYTES = 512 * 1024;
export const MAX_PAGE = 1000;
export const MAX_CHECKS = 100;
const MAX_WRITES = 900;
const MAX_COMMIT_BYTES = 750 * 1024;
const MAX_COMMIT_KEY_BYTES = 70 * 1024;
const MAX_FULL_KEY_BYTES = 2000;

const encoder = new TextEncoder();

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

export function byteLength(text: string): number {
  return isAscii(text) ? text.length : encoder.encode(text).length;
}

function checkText(what: string, text: string, limit: number, named: string, remedy: string): void {
  if (typeof text !== "string") throw new TypeError(`${what} must be a string, not ${typeof text}`);
  if (text.length > limit || (text.length * 3 > limit && byteLength(text) > limit)) {
    throw new RangeError(`${what} is over the limit of ${named}: ${remedy}`);
  }
  if (!text.isWellFormed()) {
    throw new TypeError(`${what} holds half of a surrogate pair: cut text between characters`);
  }
}

export function checkKey(key: string): void {
  checkText("key", key, MAX_KEY_BYTES, "512 bytes", "shorten or hash it");
}

export function checkValue(value: string): void {
  checkText("value", value, MAX_VALUE_BYTES, "512 KiB", "spread it over several keys");
}

export function checkPageSize(limit: number): number {
  if (!Number.isInteger(limit) || limit < 1) throw new RangeError(`limit must be a whole number from 1, not ${limit}`);
  return Math.min(limit, MAX_PAGE);
}

function partsOf(key: string): number {
  let parts = 1;
  for (let at = key.indexOf("\0"); at >= 0; at = key.indexOf("\0", at + 1)) parts++;
  return parts;
}

/** Says which limit a commit is past, if any. */
export function commitExcess({ checks, writes }: Commit): string | undefined {
  if (checks.length > MAX_CHECKS) return `reads ${checks.length} keys, over the limit of ${MAX_CHECKS}`;
  if (writes.length > MAX_WRITES) return `writes ${writes.length} keys, over the limit of ${MAX_WRITES}`;
  let keyBytes = 0;
  let valueBytes = 0;
  for (const item of [...checks, ...writes]) {
    const size = byteLength(item.key) + partsOf(item.key);
    if (size > MAX_FULL_KEY_BYTES) return `has a key of ${size} bytes, over the limit of ${MAX_FULL_KEY_BYTES}`;
    keyBytes += size + 8;
    if ("value" in item && item.value !== null) valueBytes += byteLength(item.value) + 48;
  }
  if (keyBytes > MAX_COMMIT_KEY_BYTES) return "has keys that together are over the limit of 70 KiB";
  if (keyBytes + valueBytes > MAX_COMMIT_BYTES) return "is over the limit of 750 KiB";
}
