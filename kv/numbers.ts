import * as z from "zod";
import type { Database } from "./database.ts";
import { parseRecord } from "./json.ts";

/**
 * Hands out serial numbers outside the transactions that use them, so that those do not conflict over the counter.
 * Whoever asks while a commit is under way shares the next one.
 */
export class Numbers {
  readonly #waiting = new Map<string, PromiseWithResolvers<number>[]>();

  constructor(private readonly database: Database) {}

  /** The next number after the one stored under the full key `key`. */
  take(key: string): Promise<number> {
    const request = Promise.withResolvers<number>();
    const waiting = this.#waiting.get(key);
    if (waiting) waiting.push(request);
    else void this.#serve(key, [request]);
    return request.promise;
  }

  async #serve(key: string, waiting: PromiseWithResolvers<number>[]): Promise<void> {
    this.#waiting.set(key, waiting);
    while (waiting.length > 0) {
      try {
        const { last, count } = await this.database.transact(async (draft) => {
          const last = parseRecord(key, await draft.get(key), z.int().default(0));
          draft.set(key, `${last + waiting.length}`);
          return { last, count: waiting.length };
        });
        waiting.splice(0, count).forEach(({ resolve }, index) => resolve(last + index + 1));
      } catch (error) {
        for (const { reject } of waiting.splice(0)) reject(error);
      }
    }
    this.#waiting.delete(key);
  }
}
