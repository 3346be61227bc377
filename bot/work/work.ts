import type { Draft, ReadCache } from "../../kv/draft.ts";
import type { Logger } from "../runtime/logger.ts";
import type { Runtime } from "../runtime/runtime.ts";

/** One update, request or job, with what it has read so far. */
export class Work {
  readonly cache: ReadCache = new Map();

  constructor(readonly runtime: Runtime, readonly log: Logger) {}

  transact<T>(body: (draft: Draft) => T | Promise<T>): Promise<T> {
    return this.runtime.database.transact(body, this.cache);
  }
}
