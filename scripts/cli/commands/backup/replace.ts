import type { Check, Write } from "../../../../kv/backend.ts";
import type { Database } from "../../../../kv/database.ts";
import { FORMAT_KEY, RESTORING } from "../../../../kv/format.ts";
import { commitExcess } from "../../../../kv/limits.ts";
import { allRows, firstKeyInUse } from "../../../../bot/backup/contents.ts";
import { Progress } from "./progress.ts";
import type { Source } from "./source.ts";

const BATCH_KEYS = 800;
const BATCH_CHARACTERS = 512 * 1024;

type Setting = Extract<Write, { value: unknown }>;

/** Gathers writes into commits, each of which passes only while this restore's mark is in place. */
class Batches {
  /** By key, as a commit may name a key only once. */
  readonly #pending = new Map<string, Setting>();
  #characters = 0;

  constructor(private readonly database: Database, private readonly mark: Check, private readonly sparing = false) {}

  async add(write: Setting): Promise<void> {
    this.#pending.set(write.key, write);
    this.#characters += write.value?.length ?? 0;
    if (this.#pending.size >= BATCH_KEYS || this.#characters >= BATCH_CHARACTERS) await this.flush();
  }

  async flush(): Promise<void> {
    const writes = this.sparing ? await this.#changes() : [...this.#pending.values()];
    if (writes.length > 0) await this.#commit(writes);
    this.#pending.clear();
    this.#characters = 0;
  }

  async #changes(): Promise<Setting[]> {
    const stored = await this.database.read([...this.#pending.keys()]);
    return [...this.#pending.values()].filter(({ value, expiresAt }, index) =>
      value !== (stored[index]?.value ?? null) || expiresAt !== stored[index]?.expiresAt
    );
  }

  async #commit(writes: Write[]): Promise<void> {
    const commit = { checks: [this.mark], writes };
    if (writes.length > 1 && commitExcess(commit)) {
      const half = Math.ceil(writes.length / 2);
      await this.#commit(writes.slice(0, half));
      await this.#commit(writes.slice(half));
    } else if (await this.database.commit(commit) === null) {
      throw new Error("another restore took over the database");
    }
  }
}

async function refuseIfInUse(database: Database): Promise<void> {
  const key = await firstKeyInUse(database);
  if (key === undefined) return;
  throw new Error(
    `the database is not empty (it holds keys under ${JSON.stringify(key.split("/", 2).join("/"))}), ` +
      "and nothing was written: back it up, then pass --force to replace all of it",
  );
}

async function markRestoring(database: Database, force: boolean): Promise<Check> {
  const [format] = await database.read([FORMAT_KEY]);
  if (!force && format?.value !== RESTORING) await refuseIfInUse(database);
  const version = await database.commit({
    checks: [{ key: FORMAT_KEY, version: format?.version ?? null }],
    writes: [{ key: FORMAT_KEY, value: RESTORING }],
  });
  if (version === null) throw new Error("a bot or another restore has just started here: stop it and try again");
  return { key: FORMAT_KEY, version };
}

interface ReplaceOptions {
  force?: boolean;
  /** Writes only what differs, so that a repeat goes on where the last stopped. It holds every key in memory. */
  sparing?: boolean;
  print(line: string): void;
  /** Runs once all is written, while no bot can start yet. */
  repair?(): Promise<void>;
}

/** Makes the database hold the source's live items and nothing else. */
export async function replaceContents(
  database: Database,
  source: Source,
  { force = false, sparing, print, repair }: ReplaceOptions,
): Promise<{ written: number; expired: number }> {
  const batches = new Batches(database, await markRestoring(database, force), sparing);
  try {
    const wanted = new Set<string>();
    if (sparing) { for await (const { key } of source.items()) wanted.add(key); }
    const clearing = new Progress("clearing", print);
    for await (const { key } of allRows(database, { keysOnly: true })) {
      if (!wanted.has(key)) await batches.add({ key, value: null });
      clearing.step();
    }
    await batches.flush();

    const writing = new Progress("writing", print);
    let expired = 0;
    for await (const item of source.items()) {
      const live = item.expiresAt === undefined || item.expiresAt > database.now();
      if (!live) expired++;
      // An import may name a key twice, and the later one wins even if it has expired.
      await batches.add(live ? item : { key: item.key, value: null });
      writing.step();
    }
    await batches.flush();
    await repair?.();

    await batches.add({ key: FORMAT_KEY, value: `${source.databaseFormat}` });
    await batches.flush();
    return { written: writing.count - expired, expired };
  } catch (cause) {
    throw new Error("the restore stopped part-way, and no bot will start until it is run again", { cause });
  }
}
