import { type Commit, type Entry, type Row, SNAPSHOT_KEYS, type Write } from "./backend.ts";
import type { Database, Reader, Scan } from "./database.ts";
import { checkValue } from "./limits.ts";

/** Entries that one piece of work has already seen. They may be stale: commits check them. */
export type ReadCache = Map<string, Entry | null>;

/** What a commit resolves to when it was shared, since another writer in it may have had the last word on a key. */
export const UNKNOWN_VERSION = "";

/** One attempt at a transaction, on full keys. Reads started together share a round trip; writes wait for commit. */
export class Draft implements Reader {
  readonly #loading = new Map<string, Promise<Entry | null>>();
  readonly #seen = new Map<string, Entry | null>();
  readonly #writes = new Map<string, Write>();
  readonly #afterCommit: (() => void)[] = [];
  #batch?: { keys: string[]; entries: Promise<(Entry | null)[]> };
  #roundTrips = 0;
  #guessed = false;
  #closed = false;
  /** Set when running the body again after its commit had applied would apply it twice. */
  needsReceipt = false;

  constructor(private readonly database: Database, private readonly cache: ReadCache, readonly now: number) {}

  async get(key: string): Promise<string | null> {
    const write = this.#writes.get(key);
    if (write && "value" in write) return write.value;
    const stored = this.database.liveValue(await this.#load(key));
    const latest = this.#writes.get(key);
    if (!latest) return stored;
    return "add" in latest ? `${Number(stored) + latest.add}` : latest.value;
  }

  getMany(keys: string[]): Promise<(string | null)[]> {
    return Promise.all(keys.map((key) => this.get(key)));
  }

  /** Ranges cannot be checked at commit, and do not show this draft's own writes. */
  scan(scan: Scan): Promise<{ rows: Row[]; more: boolean }> {
    return this.database.scan(scan);
  }

  /** Saves the read of a key that is usually absent. A wrong guess fails the commit, and the retry reads it. */
  guessAbsent(key: string): void {
    if (!this.cache.has(key) && !this.#loading.has(key)) this.cache.set(key, null);
  }

  set(key: string, value: string | null, expiresAt?: number): void {
    if (value !== null) checkValue(value);
    this.#write({ key, value, expiresAt });
  }

  add(key: string, amount: number): void {
    if (!Number.isSafeInteger(amount)) throw new TypeError(`a counter takes whole numbers, not ${amount}`);
    const earlier = this.#writes.get(key);
    if (earlier && "value" in earlier) this.#write({ key, value: `${Number(earlier.value) + amount}` });
    else this.#write({ key, add: amount + (earlier?.add ?? 0) });
  }

  afterCommit(effect: () => void): void {
    this.#afterCommit.push(effect);
  }

  /** Returns a function that takes back every write and effect added after now. */
  mark(): () => void {
    const writes = [...this.#writes];
    const effects = this.#afterCommit.length;
    return () => {
      this.#writes.clear();
      for (const [key, write] of writes) this.#writes.set(key, write);
      this.#afterCommit.length = effects;
    };
  }

  /** Whether the reads came from more than one moment, so that only a commit can vouch for them. */
  get needsValidation(): boolean {
    return this.#guessed || this.#roundTrips > 1;
  }

  /** Ends the attempt and returns what it asks of the backend. */
  close(): Commit {
    this.#closed = true;
    return {
      checks: Array.from(this.#seen, ([key, entry]) => ({ key, version: entry?.version ?? null })),
      writes: [...this.#writes.values()].filter((write) => !("add" in write) || write.add !== 0),
      needsReceipt: this.needsReceipt,
    };
  }

  /** `version` is null when there was nothing to write. */
  committed(version: string | null): void {
    for (const [key, entry] of this.#seen) this.cache.set(key, entry);
    for (const [key, write] of this.#writes) {
      if ("add" in write || version === null || version === UNKNOWN_VERSION) this.cache.delete(key);
      else {this.cache.set(
          key,
          write.value === null ? null : { value: write.value, version, expiresAt: write.expiresAt },
        );}
    }
    for (const effect of this.#afterCommit) effect();
  }

  #write(write: Write): void {
    if (this.#closed) throw new Error("the transaction has ended: await every step inside it");
    this.#writes.set(write.key, write);
  }

  #load(key: string): Promise<Entry | null> {
    let loading = this.#loading.get(key);
    if (!loading) {
      const cached = this.cache.get(key);
      this.#guessed ||= cached !== undefined;
      loading = (cached === undefined ? this.#fetch(key) : Promise.resolve(cached)).then((entry) => {
        this.#seen.set(key, entry);
        return entry;
      });
      this.#loading.set(key, loading);
    }
    return loading;
  }

  async #fetch(key: string): Promise<Entry | null> {
    if (!this.#batch) {
      const keys: string[] = [];
      const entries = Promise.resolve().then(() => {
        this.#batch = undefined;
        this.#roundTrips += Math.ceil(keys.length / SNAPSHOT_KEYS);
        return this.database.read(keys);
      });
      this.#batch = { keys, entries };
    }
    const { keys, entries } = this.#batch;
    const position = keys.push(key) - 1;
    return (await entries)[position] ?? null;
  }
}
