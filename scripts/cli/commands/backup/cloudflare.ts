import * as z from "zod";
import { describeError } from "../../../../bot/base/redact.ts";
import { fromBase64 } from "../../../../kv/bytes.ts";
import { FORMAT_VERSION } from "../../../../kv/format.ts";
import { describeIssues } from "../../../../kv/json.ts";
import { checkValue } from "../../../../kv/limits.ts";
import { plainKey } from "../../../../kv/store.ts";
import type { Item } from "../../../../bot/backup/file_format.ts";
import { readJsonArray } from "./json_array.ts";
import { countKeys } from "./progress.ts";
import type { Source } from "./source.ts";
import { UnreadKeys } from "./unread_keys.ts";
import type { ModuleMap } from "../../../../bot/module/registry.ts";
import { type Input, readText } from "../../../../bot/backup/text.ts";

const MODULE_KEY = /^([a-z0-9_-]{1,32}):(.*)$/s;
const MAX_NAMED = 20;
/** The year 2286. A date in milliseconds is far above it. */
const MAX_SECONDS = 1e10;

const seconds = z.number().positive().max(MAX_SECONDS, "must be in seconds").nullish();
// Strict, because a misspelt expiry would otherwise keep a key for ever.
const pairSchema = z.strictObject({
  key: z.string(),
  value: z.string(),
  base64: z.boolean().nullish(),
  expiration: seconds,
  expiration_ttl: seconds,
  metadata: z.unknown().optional(),
});

interface ImportOptions {
  now: number;
  modules: ModuleMap;
  skipUnmapped?: boolean;
}

function decodeBase64(value: string): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(fromBase64(value));
  } catch {
    throw new Error("the value is not UTF-8 text in base64, and only text can be stored");
  }
}

function mapPair(element: unknown, now: number): { item: Item; module: string; key: string; hasMetadata: boolean } {
  const { data: pair, error } = pairSchema.safeParse(element);
  if (error) throw new Error(describeIssues(error).slice(0, 200));
  const [, module, key] = MODULE_KEY.exec(pair.key) ?? [];
  if (module === undefined || key === undefined) {
    throw new Error("the name is not module:key, with a module of a-z, 0-9, _ and -");
  }
  const value = pair.base64 ? decodeBase64(pair.value) : pair.value;
  checkValue(value);
  const item: Item = { key: plainKey(`main/${module}/`, key), value };
  // As at Cloudflare, the TTL wins when both are given.
  if (pair.expiration_ttl) item.expiresAt = now + Math.ceil(pair.expiration_ttl * 1000);
  else if (pair.expiration) item.expiresAt = Math.ceil(pair.expiration * 1000);
  return { item, module, key, hasMetadata: pair.metadata != null };
}

function nameOf(element: unknown, number: number): string {
  const key = z.object({ key: z.string() }).safeParse(element).data?.key;
  return key === undefined ? `item ${number}` : `item ${number}, ${JSON.stringify(key.slice(0, 80))}`;
}

/** The JSON that `wrangler kv bulk put` takes, with each `module:key` as that module's key in the main bot. */
export function cloudflareSource(file: Input, { now, modules, skipUnmapped }: ImportOptions): Source {
  let notes: string[] = [];

  async function* items(): AsyncGenerator<Item> {
    const named: string[] = [];
    const unknownModules = new Set<string>();
    const unread = new UnreadKeys(modules);
    let total = 0;
    let unmapped = 0;
    let withMetadata = 0;
    for await (const element of readJsonArray(readText(file))) {
      total++;
      let mapped: ReturnType<typeof mapPair>;
      try {
        mapped = mapPair(element, now);
      } catch (error) {
        if (++unmapped <= MAX_NAMED) named.push(`  ${nameOf(element, total)}: ${describeError(error)}`);
        continue;
      }
      if (mapped.hasMetadata) withMetadata++;
      if (!Object.hasOwn(modules, mapped.module) && unknownModules.size < MAX_NAMED) unknownModules.add(mapped.module);
      unread.see(mapped.module, mapped.key);
      yield mapped.item;
    }

    if (total === 0) throw new Error("the file holds no keys: export it again");
    if (unmapped > MAX_NAMED) named.push(`  and ${unmapped - MAX_NAMED} more`);
    const list = `${countKeys(unmapped)} that cannot be mapped:\n${named.join("\n")}`;
    if (unmapped === total) throw new Error(`the file holds only ${list}\nCorrect them in the file.`);
    if (unmapped > 0 && !skipUnmapped) {
      throw new Error(`the file holds ${list}\nCorrect them in the file, or leave them out with --skip-unmapped.`);
    }
    notes = [];
    if (unmapped > 0) notes.push(`Leaving out ${list}`);
    if (withMetadata > 0) notes.push(`Dropping the metadata of ${countKeys(withMetadata)}: the store has none.`);
    if (unknownModules.size > 0) {
      notes.push(`Keeping the keys of modules that this bot does not have: ${[...unknownModules].join(", ")}.`);
    }
    notes.push(...unread.notes());
  }

  return { description: "the Cloudflare export", databaseFormat: FORMAT_VERSION, items, notes: () => notes };
}
