import * as z from "zod";
import { describeError } from "../base/redact.ts";
import type { Engine } from "../engine/engine.ts";
import { platformStore } from "../engine/work.ts";
import * as incidents from "../health/incidents.ts";
import type { Tx } from "../module/context.ts";
import { copyDatabase, firstKeyInUse } from "./contents.ts";
import { backupsAmong, dailyName, rotate } from "./rotation.ts";
import { openShelf, type Reach } from "./shelf.ts";

const DAY_MS = 86_400_000;
/** How long a try has to itself, and so how soon a failed one is repeated. */
const TRY_MS = 3_600_000;
/** A restored backup holds the try that made it, so one unfinished try means nothing. */
const UNFINISHED_TO_REPORT = 2;
/** Among the schedule's records, which do not make a database count as used. */
const KEY = "cron/$/backup";
const INCIDENT = "backup_failed";

const state = z.object({ dueAt: z.number(), unfinished: z.int() }).default({ dueAt: 0, unfinished: 0 });

/** Backs up the whole database once in each UTC day. It runs in the main bot of every instance; one wins each try. */
export class DailyBackup {
  #cancel?: () => void;
  #stopped = false;

  constructor(private readonly engine: Engine, private readonly place: string, private readonly reach: Reach) {}

  async runIfDue(): Promise<void> {
    const { clock, background } = this.engine;
    if (this.#stopped) return;
    const { dueAt, mine } = await platformStore(this.engine).transaction(claim);
    const next = mine ? await this.#try(dueAt) : dueAt;
    this.#cancel?.();
    if (this.#stopped) return;
    // A host that sleeps wakes for the clock alone.
    this.#cancel = clock.after(next - clock.now(), () => void background.track("backing up", this.runIfDue()));
  }

  stop(): void {
    this.#stopped = true;
    this.#cancel?.();
  }

  /** Resolves to when the next try is due. */
  async #try(retryAt: number): Promise<number> {
    const { engine } = this;
    const now = engine.clock.now();
    let dueAt = retryAt;
    let reason: string | undefined;
    try {
      if (await this.#backUp(new Date(now).toISOString())) dueAt = now - now % DAY_MS + DAY_MS;
    } catch (error) {
      reason = engine.redact(describeError(error));
      engine.log.error("the daily backup failed", { reason });
    }
    await platformStore(engine).transaction(async (tx) => {
      tx.putJSON(KEY, { dueAt, unfinished: 0 });
      if (reason === undefined) await incidents.close(tx, INCIDENT);
      else await incidents.open(tx, INCIDENT, { text: "incident-backup_failed", args: { reason } });
    });
    return dueAt;
  }

  /** A bot that starts on a lost database must not bury the backup that would bring it back. */
  async #backUp(createdAt: string): Promise<boolean> {
    const { database, log } = this.engine;
    if (await firstKeyInUse(database) === undefined) return false;
    const shelf = await openShelf(this.place, this.reach);
    const name = dailyName(createdAt);
    const today = (await shelf.list(name)).filter((file) => file.name === name);
    if ((await backupsAmong(shelf, today)).length === 0) {
      await copyDatabase(database, createdAt, (lines) => shelf.write(name, lines));
      log.info("backed up", { to: shelf.locate(name) });
    }
    await rotate(shelf, createdAt);
    return true;
  }
}

async function claim(tx: Tx): Promise<{ dueAt: number; mine: boolean }> {
  const { dueAt, unfinished } = await tx.read(KEY, state);
  // A time further off than a day was set by a wrong clock.
  if (dueAt > tx.now() && dueAt <= tx.now() + DAY_MS) return { dueAt, mine: false };
  if (unfinished >= UNFINISHED_TO_REPORT) await incidents.open(tx, INCIDENT, { text: "incident-backup_cut_off" });
  tx.putJSON(KEY, { dueAt: tx.now() + TRY_MS, unfinished: unfinished + 1 });
  return { dueAt: tx.now() + TRY_MS, mine: true };
}
