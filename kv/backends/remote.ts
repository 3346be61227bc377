// A Worker's store, reached from outside through its route.
import type { Backend, Commit, Entry, Range, Row } from "../backend.ts";
import { MAX_KEYS, STORE_PATH, type StoreCall } from "./remote_protocol.ts";

const CALL_MS = 30_000;

export class RemoteBackend implements Backend {
  constructor(
    private readonly url: string,
    private readonly secret: string,
    private readonly send = fetch,
    private readonly snapshotId?: string,
  ) {}

  async read(keys: string[]): Promise<(Entry | null)[]> {
    const entries: (Entry | null)[] = [];
    for (let from = 0; from < keys.length; from += MAX_KEYS) {
      const call = { op: "read", keys: keys.slice(from, from + MAX_KEYS), snapshot: this.snapshotId } as const;
      entries.push(...await this.#call<(Entry | null)[]>(call));
    }
    return entries;
  }

  range(range: Range): Promise<{ rows: Row[]; more: boolean }> {
    const limit = Math.min(range.limit, MAX_KEYS);
    return this.#call({ op: "range", range: { ...range, limit }, snapshot: this.snapshotId });
  }

  /** Never repeated: one whose answer was lost may have applied. */
  commit({ checks, writes }: Commit): Promise<string | null> {
    if (this.snapshotId) return Promise.reject(new Error("a snapshot cannot be written to"));
    return this.#call({ op: "commit", commit: { checks, writes } });
  }

  /** The object tidies its own data. */
  sweep(): Promise<void> {
    return Promise.resolve();
  }

  async snapshot(): Promise<Backend> {
    return new RemoteBackend(this.url, this.secret, this.send, await this.#call<string>({ op: "snapshot" }));
  }

  async close(): Promise<void> {
    // One that is not released ends by itself.
    if (this.snapshotId) await this.#call({ op: "release", snapshot: this.snapshotId }).catch(() => {});
  }

  async #call<T>(call: StoreCall): Promise<T> {
    const { url, send } = this;
    const response = await send(url + STORE_PATH, {
      method: "POST",
      headers: { authorization: `Bearer ${this.secret}`, "content-type": "application/json" },
      body: JSON.stringify(call),
      redirect: "manual",
      signal: AbortSignal.timeout(CALL_MS),
    }).catch((cause) => {
      throw new Error(`${url} could not be reached (check PUBLIC_URL)`, { cause });
    });
    const answer: { result?: T; error?: unknown } | null = await response.json().catch(() => null);
    if (response.ok && answer?.result !== undefined) return answer.result;
    if (typeof answer?.error === "string") throw new Error(answer.error);
    throw new Error(
      `${url}${STORE_PATH} answered ${response.status}: check that PUBLIC_URL is the Worker's address, ` +
        "and that it was deployed with STORE_SECRET set",
    );
  }
}
