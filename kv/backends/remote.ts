// A Worker's store, reached from outside through its route.
import type { Backend, Commit, Entry, Range, Row } from "../backend.ts";
import { MAX_KEYS, STORE_PATH, type StoreCall } from "./remote_protocol.ts";

const CALL_MS = 30_000;

export class RemoteBackend implements Backend {
  constructor(private readonly url: string, private readonly secret: string, private readonly send = fetch) {}

  async read(keys: string[]): Promise<(Entry | null)[]> {
    const entries: (Entry | null)[] = [];
    for (let from = 0; from < keys.length; from += MAX_KEYS) {
      entries.push(...await this.#call<(Entry | null)[]>({ op: "read", keys: keys.slice(from, from + MAX_KEYS) }));
    }
    return entries;
  }

  range(range: Range): Promise<{ rows: Row[]; more: boolean }> {
    return this.#call({ op: "range", range: { ...range, limit: Math.min(range.limit, MAX_KEYS) } });
  }

  /** Never repeated: one whose answer was lost may have applied. */
  commit({ checks, writes }: Commit): Promise<string | null> {
    return this.#call({ op: "commit", commit: { checks, writes } });
  }

  /** The object tidies its own data. */
  sweep(): Promise<void> {
    return Promise.resolve();
  }

  close(): Promise<void> {
    return Promise.resolve();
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
