import {
  type Backend,
  type Commit,
  type Entry,
  isCounterKey,
  type Range,
  RANGE_BYTES,
  type Row,
  SNAPSHOT_KEYS,
} from "../backend.ts";
import { withGroupCommit } from "./group_commit.ts";
import { whenUnlocked } from "./locked.ts";
import { isAscii, MAX_CHECKS } from "../limits.ts";

export type Engine = Deno.Kv;

/** Under Deno KV's 64 KiB, and large enough that a head and all its chunks fit one `getMany` snapshot. */
const CHUNK_BYTES = 60_000;
/** Far longer than anyone waits for a commit. */
const RECEIPT_MS = 3_600_000;

// Key spaces: values, chunks of large values, a list of the keys that have had chunks, and receipts of commits.
const VALUE = "v";
const CHUNK = "c";
const CHUNKED = "l";
const RECEIPT = "r";

/** The value, or how many chunks hold it. The deadline is kept here too: Deno KV deletes expired keys late. */
interface Head {
  v: string | Uint8Array | number;
  e?: number;
  /** The id of the commit that wrote it. */
  c?: string;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Opens a file, `:memory:` or a KV Connect URL; with no location, the platform's own database. */
export async function openDenoKv(location: string | undefined, now: () => number): Promise<Backend> {
  const engine = typeof Deno.openKv === "function" ? Deno : await npmEngine(location);
  const folder = location && !/^(https?:|:memory:)/.test(location) ? /^(.+)[\\/]/.exec(location)?.[1] : undefined;
  // Under `deno task start` only the file may be written, and its folder is already there.
  if (folder && Deno.permissions.querySync({ name: "write", path: folder }).state === "granted") {
    await Deno.mkdir(folder, { recursive: true });
  }
  const kv = await whenUnlocked(() => engine.openKv(location));
  const remote = /^https?:/i.test(location ?? "");
  const backend = new DenoKvBackend(kv, now, engine.KvU64, remote);
  // The npm engine has its own copy of SQLite, whose file locks a second copy in this process would break.
  if (!location || remote || location === ":memory:" || engine !== globalThis.Deno) return backend;
  return Object.assign(withGroupCommit(backend), {
    async snapshot() {
      const frozen = await (await import("./deno_kv/frozen_file.ts")).frozenFile(location);
      return frozen && new DenoKvBackend(frozen, now, engine.KvU64, false);
    },
  });
}

async function npmEngine(location: string | undefined): Promise<Pick<typeof Deno, "openKv" | "KvU64">> {
  const remedy = 'Deno KV is off: pass --unstable-kv, or put "unstable": ["kv", "cron"] in deno.json';
  if (!location || /^https?:/i.test(location)) throw new Error(remedy);
  try {
    return (await import("./deno_kv/npm_kv.ts")).npmKv as unknown as typeof Deno;
  } catch (cause) {
    throw new Error(remedy, { cause });
  }
}

class DenoKvBackend implements Backend {
  #fitted?: Promise<void>;

  constructor(
    private readonly kv: Deno.Kv,
    private readonly now: () => number,
    private readonly U64: typeof Deno.KvU64,
    private readonly remote: boolean,
  ) {}

  async read(keys: string[]): Promise<(Entry | null)[]> {
    if (keys.length > SNAPSHOT_KEYS) {
      const batches: Promise<(Entry | null)[]>[] = [];
      for (let at = 0; at < keys.length; at += SNAPSHOT_KEYS) {
        batches.push(this.read(keys.slice(at, at + SNAPSHOT_KEYS)));
      }
      return (await Promise.all(batches)).flat();
    }
    const entries = (await this.#getMany(keys.map((key) => [VALUE, key]))).map((stored) => this.#decode(stored));
    return entries.some((entry) => entry instanceof Promise) ? Promise.all(entries) : entries as (Entry | null)[];
  }

  range({ start, end, limit, reverse, keysOnly }: Range): Promise<{ rows: Row[]; more: boolean }> {
    return whenUnlocked(async () => {
      const rows: Row[] = [];
      let seen = 0;
      let size = 0;
      const selector = { start: [VALUE, start], end: [VALUE, end] };
      for await (const stored of this.kv.list(selector, { limit, reverse })) {
        const entry = await this.#decode(stored, keysOnly);
        seen++;
        if (!entry) continue;
        rows.push({ key: stored.key[1] as string, ...entry });
        size += entry.value.length;
        if (size > RANGE_BYTES) return { rows, more: true };
      }
      return { rows, more: seen === limit };
    });
  }

  async commit({ checks, writes, id, needsReceipt }: Commit): Promise<string | null> {
    if (this.remote) await (this.#fitted ??= this.#fitToServer());
    const atomic = this.kv.atomic();
    for (const { key, version } of checks) atomic.check({ key: [VALUE, key], versionstamp: version });
    for (const write of writes) {
      const key = [VALUE, write.key];
      // Sums wrap at 2^64, which makes two's complement subtract.
      if ("add" in write) atomic.sum(key, BigInt.asUintN(64, BigInt(write.add)));
      else if (write.value === null) atomic.delete(key);
      else if (isCounterKey(write.key)) atomic.set(key, new this.U64(BigInt.asUintN(64, BigInt(write.value))));
      else this.#set(atomic, write.key, write.value, write.expiresAt, id);
    }
    const receipt = id !== undefined && needsReceipt && writes.length > 0 ? [RECEIPT, id] : undefined;
    if (receipt) {
      if (checks.length < MAX_CHECKS) atomic.check({ key: receipt, versionstamp: null });
      atomic.set(receipt, { v: "", c: id } satisfies Head, { expireIn: RECEIPT_MS });
    }
    const result = await whenUnlocked(() => atomic.commit());
    if (result.ok) return result.versionstamp;
    if (id === undefined) return null;
    // KV Connect repeats a commit whose answer was lost, and the repeat then fails on the first one's own writes.
    const values = writes.filter((write) => "value" in write && write.value !== null).slice(-SNAPSHOT_KEYS);
    const traces = receipt ? [receipt] : values.map(({ key }) => [VALUE, key]);
    const found = traces.length > 0 ? await this.#getMany(traces) : [];
    return found.find(({ value }) => (value as Head | null)?.c === id)?.versionstamp ?? null;
  }

  async #fitToServer(): Promise<void> {
    try {
      const { allowManyChecks, takesManyChecks } = await import("./deno_kv/many_checks.ts");
      if (!await takesManyChecks(this.kv)) allowManyChecks(this.kv);
    } catch (error) {
      this.#fitted = undefined;
      throw error;
    }
  }

  /** A write does not read what it replaces, so the chunks of a value that shrank or went are removed here. */
  async sweep(): Promise<void> {
    for await (const marker of this.kv.list({ prefix: [CHUNKED] })) {
      const key = marker.key[1] as string;
      const head = await this.kv.get<Head>([VALUE, key]);
      const inUse = typeof head.value?.v === "number" ? head.value.v : 0;
      if (inUse > 0 && marker.value === head.versionstamp) continue;
      const atomic = this.kv.atomic().check(head);
      for (let index = inUse; index < SNAPSHOT_KEYS - 1; index++) atomic.delete([CHUNK, key, index]);
      if (inUse === 0) atomic.delete(marker.key);
      else atomic.set(marker.key, head.versionstamp);
      await whenUnlocked(() => atomic.commit());
    }
  }

  close(): Promise<void> {
    this.kv.close();
    return Promise.resolve();
  }

  #getMany(keys: Deno.KvKey[]): Promise<Deno.KvEntryMaybe<unknown>[]> {
    return whenUnlocked(() => this.kv.getMany<unknown[]>(keys));
  }

  #set(atomic: Deno.AtomicOperation, key: string, value: string, expiresAt?: number, commit?: string): void {
    const options = expiresAt === undefined ? undefined : { expireIn: Math.max(1, Math.ceil(expiresAt - this.now())) };
    // A string is quicker, but one wide character would double the size of all the rest.
    const bytes = value.length <= CHUNK_BYTES && isAscii(value) ? value : encoder.encode(value);
    const head: Head = expiresAt === undefined ? { v: bytes } : { v: bytes, e: expiresAt };
    if (commit !== undefined) head.c = commit;
    if (bytes.length > CHUNK_BYTES) {
      head.v = Math.ceil(bytes.length / CHUNK_BYTES);
      for (let index = 0; index < head.v; index++) {
        atomic.set([CHUNK, key, index], bytes.slice(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES));
      }
      atomic.set([CHUNKED, key], null);
    }
    atomic.set([VALUE, key], head, options);
  }

  /** Only a value in chunks has to be waited for. */
  #decode(stored: Deno.KvEntryMaybe<unknown>, keysOnly = false): Entry | null | Promise<Entry | null> {
    const version = stored.versionstamp;
    if (version === null) return null;
    if (stored.value instanceof this.U64) return { value: `${BigInt.asIntN(64, stored.value.value)}`, version };
    const { v: content, e: expiresAt } = stored.value as Head;
    if (keysOnly) return { value: "", version, expiresAt };
    if (typeof content === "string") return { value: content, version, expiresAt };
    if (typeof content !== "number") return { value: decoder.decode(content), version, expiresAt };
    return this.#join(stored.key, content, { version, expiresAt });
  }

  async #join(key: Deno.KvKey, count: number, { version, expiresAt }: Omit<Entry, "value">): Promise<Entry | null> {
    const chunkKeys = Array.from({ length: count }, (_, index) => [CHUNK, key[1]!, index]);
    const [head, ...chunks] = await this.#getMany([key, ...chunkKeys]);
    if (head!.versionstamp !== version) return this.#decode(head!);
    const bytes = await new Blob(chunks.map((chunk) => chunk.value as Uint8Array<ArrayBuffer>)).arrayBuffer();
    return { value: decoder.decode(bytes), version, expiresAt };
  }
}
