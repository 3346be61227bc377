// What is stored about a mailing's runs, among the keys of the module that owns it.
import type { KVReader } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import type { MailingProgress } from "../module/mailing.ts";

export const RUN_ID = /^[\w.:-]{1,64}$/;

export interface Run {
  id: string;
  status: MailingProgress["status"];
  /** Dropped when the run ends. */
  data?: unknown;
  /** The number of the one step that may run next. Any other that is still scheduled is stale. */
  step: number;
  queued: number;
  skipped: number;
  cursor?: string;
  /** Chats that were read and not yet queued. */
  ahead: number[];
  allRead: boolean;
}

/** How the queued calls ended. These are counters, so that they never conflict. */
export type Outcomes = Record<"sent" | "blocked" | "failed" | "skipped", number>;

export class Runs {
  constructor(readonly name: string) {}

  async get(source: KVReader, id: string): Promise<Run | undefined> {
    return RUN_ID.test(id) ? await source.getJSON<Run>(this.keyOf(id)) ?? undefined : undefined;
  }

  put(tx: Tx, run: Run): void {
    tx.putJSON(this.keyOf(run.id), hasEnded(run) ? { ...run, data: undefined, cursor: undefined, ahead: [] } : run);
  }

  count(tx: Tx, id: string, outcome: keyof Outcomes): void {
    tx.increment(`${this.keyOf(id)}/${outcome}`);
  }

  async outcomes(source: KVReader, id: string): Promise<Outcomes> {
    const counts = await source.counters(`${this.keyOf(id)}/`);
    return { sent: 0, blocked: 0, failed: 0, skipped: 0, ...Object.fromEntries(counts) };
  }

  keyOf(id: string): string {
    return `$mailing/${this.name}/${id}`;
  }
}

export function hasEnded({ status }: Run): boolean {
  return status === "done" || status === "cancelled";
}

export function progressOf({ id, status, queued, skipped }: Run, outcomes: Outcomes): MailingProgress {
  return { id, status, ...outcomes, queued: queued - outcomes.skipped, skipped: skipped + outcomes.skipped };
}
