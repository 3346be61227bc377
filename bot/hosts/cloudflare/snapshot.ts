import type { Backend, Commit, Entry, Range, Row } from "../../../kv/backend.ts";
import { SqliteBackend } from "../../../kv/backends/sqlite.ts";
import { sortsBefore } from "../../../kv/keys.ts";

/** Of the object's 128 MB. */
const MAX_KEPT_CHARACTERS = 16 * 1024 * 1024;
/** An abandoned snapshot ends after this. Until then its timer keeps the object, and so the snapshot, in memory. */
const IDLE_MS = 60_000;

export const SNAPSHOT_LOST = "the Worker restarted or changed too much while it was being read: run the command again";

/** The live data, with the earlier entry in place of each that has changed since it was taken. It writes no row. */
class Snapshot implements Backend {
  readonly #earlier = new Map<string, Entry | null>();
  #characters = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly live: Backend, private readonly open: Set<Snapshot>) {
    open.add(this);
    this.#use();
  }

  keep(key: string, entry: Entry | null): void {
    if (this.#earlier.has(key)) return;
    this.#earlier.set(key, entry);
    if ((this.#characters += key.length + (entry?.value.length ?? 0)) > MAX_KEPT_CHARACTERS) void this.close();
  }

  async read(keys: string[]): Promise<(Entry | null)[]> {
    const entries = await this.live.read(keys);
    this.#use();
    return keys.map((key, index) => this.#earlier.has(key) ? this.#earlier.get(key)! : entries[index]!);
  }

  async range(range: Range): Promise<{ rows: Row[]; more: boolean }> {
    const page = await this.live.range(range);
    this.#use();
    const { reverse, limit } = range;
    const last = page.more ? page.rows.at(-1)!.key : undefined;
    const start = last !== undefined && reverse ? last : range.start;
    const end = last !== undefined && !reverse ? `${last}\0` : range.end;
    const rows = page.rows.filter(({ key }) => !this.#earlier.has(key));
    for (const [key, entry] of this.#earlier) {
      if (entry && !sortsBefore(key, start) && sortsBefore(key, end)) rows.push({ key, ...entry });
    }
    // The whole page is newer than the snapshot.
    if (rows.length === 0 && page.more) {
      return await this.range({ ...range, ...reverse ? { end: start } : { start: end } });
    }
    rows.sort((a, b) => sortsBefore(a.key, b.key) === Boolean(reverse) ? 1 : -1);
    return { rows: rows.slice(0, limit), more: page.more || rows.length > limit };
  }

  commit(): Promise<never> {
    return Promise.reject(new Error("a snapshot cannot be written to"));
  }

  sweep(): Promise<void> {
    return Promise.resolve();
  }

  close(): Promise<void> {
    clearTimeout(this.#timer);
    this.open.delete(this);
    this.#earlier.clear();
    return Promise.resolve();
  }

  #use(): void {
    if (!this.open.has(this)) throw new Error(SNAPSHOT_LOST);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.close(), IDLE_MS);
  }
}

/** An object has one connection and no lasting transactions, but it sees every write, and so can make snapshots. */
export class ObjectBackend extends SqliteBackend {
  readonly #snapshots = new Set<Snapshot>();

  snapshot(): Promise<Backend> {
    return Promise.resolve(new Snapshot(this, this.#snapshots));
  }

  override async commit(commit: Commit): Promise<string | null> {
    if (this.#snapshots.size > 0) {
      const keys = commit.writes.map(({ key }) => key);
      const entries = await this.read(keys);
      for (const snapshot of this.#snapshots) keys.forEach((key, index) => snapshot.keep(key, entries[index]!));
    }
    return await super.commit(commit);
  }
}
