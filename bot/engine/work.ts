import type { Draft, ReadCache } from "../../kv/draft.ts";
import { advanceLanes, type Claim } from "./lanes.ts";
import type { Logger } from "../base/logger.ts";
import { platformKey } from "./records.ts";
import type { Engine } from "./engine.ts";
import { SETTINGS_PATH, type SettingsSnapshot } from "./settings_snapshot.ts";
import { Attempt, type TakenNumber } from "./attempt.ts";
import { queueOffers } from "./publishing.ts";
import { Replay } from "./replay.ts";
import { createModuleContext } from "./scope.ts";
import { PLATFORM } from "../module/platform.ts";
import type { Tx } from "../module/context.ts";
import type { KVStore } from "../../kv/types.ts";

const MAX_CACHED_READS = 500;
/** Long work, such as draining a queue, reads the settings again this often. */
const SETTINGS_FRESH_MS = 5000;

type Body<T> = (attempt: Attempt) => T | Promise<T>;

type Put = { key: string; value: string; expiresAt: number };

export interface WorkOptions {
  log?: Logger;
  /** Names work that may be run again, so that its modules' transactions apply once. */
  replay?: { path: string; keepMs: number };
  /** Keeps what is queued from being sent until `finish`. */
  holdSends?: boolean;
  /** How many events led to this work. */
  depth?: number;
}

/** One update, request or job: what it has read, and the sends that it has set going. */
export class Work {
  readonly cache: ReadCache = new Map();
  readonly log: Logger;
  replay?: Replay;
  readonly #depth: number;
  readonly #deferred = new Set<Body<unknown>>();
  readonly #sending = new Set<Promise<unknown>>();
  /** What `putLast` left to write. Of transactions that race, only the `carrier` writes it. */
  #last?: { write: Put; carrier?: object };
  #held?: Claim[];
  #settings?: SettingsSnapshot;
  #settingsAt = -Infinity;

  constructor(readonly engine: Engine, { log, replay, holdSends, depth = 0 }: WorkOptions = {}) {
    this.log = log ?? engine.log;
    this.replay = replay && new Replay(replay.path, replay.keepMs);
    this.#held = holdSends ? [] : undefined;
    this.#depth = depth;
  }

  /** As of the last `loadSettings` or `useSettings`. */
  get settings(): SettingsSnapshot {
    return this.#settings ?? this.engine.settings;
  }

  useSettings(json: string | null): SettingsSnapshot {
    this.#settingsAt = this.engine.clock.now();
    return this.#settings = this.engine.settings = this.engine.settings.at(json);
  }

  /** Reads the settings, unless this work has just done so. */
  async loadSettings(): Promise<SettingsSnapshot> {
    const { clock, database } = this.engine;
    if (clock.now() - this.#settingsAt < SETTINGS_FRESH_MS) return this.settings;
    const [json = null] = await database.getMany([platformKey(this.engine, SETTINGS_PATH)], this.cache);
    return this.useSettings(json);
  }

  /** The settings as they will stand at the draft's commit, which checks the record that this work has read. */
  async settingsIn(draft: Draft): Promise<SettingsSnapshot> {
    return this.settings.at(await draft.get(platformKey(this.engine, SETTINGS_PATH)));
  }

  async transact<T>(body: Body<T>): Promise<T> {
    await this.loadSettings();
    if (this.cache.size > MAX_CACHED_READS) this.cache.clear();
    const numbers: TakenNumber[] = [];
    const self = {};
    try {
      return await this.engine.database.transact(async (draft) => {
        const attempt = new Attempt(this, draft, numbers);
        attempt.depth = this.#depth;
        for (const deferred of this.#deferred) {
          await deferred(attempt);
          draft.afterCommit(() => this.#deferred.delete(deferred));
        }
        const last = this.#last;
        if (last && (last.carrier ??= self) === self) {
          draft.set(last.write.key, last.write.value, last.write.expiresAt);
          draft.afterCommit(() => this.#last = undefined);
        }
        const result = await body(attempt);
        if (attempt.offers.length > 0) await queueOffers(attempt);
        if (attempt.lanes.size > 0) {
          const claims = await advanceLanes(attempt);
          draft.afterCommit(() => claims.forEach((claim) => this.#send(claim)));
        }
        await attempt.reportRunawayEvents();
        return result;
      }, this.cache);
    } finally {
      if (this.#last?.carrier === self) this.#last.carrier = undefined;
    }
  }

  /** Lets a repeatable write ride on the next commit, which saves one of its own. */
  defer(write: Body<unknown>): void {
    this.#deferred.add(write);
  }

  /** Lets a plain write ride on a commit that `finish` will make. If there is none, it needs no transaction. */
  putLast(key: string, value: string, keepMs: number): Promise<unknown> | undefined {
    const { database } = this.engine;
    const expiresAt = database.now() + keepMs;
    if (!this.#held?.length && this.#sending.size === 0 && this.#deferred.size === 0) {
      return database.commit({ checks: [], writes: [{ key, value, expiresAt }] });
    }
    this.#last = { write: { key, value, expiresAt } };
  }

  dropDeferred(): void {
    this.#deferred.clear();
    this.#last = undefined;
  }

  /** Runs something alongside the queued sends, which `finish` waits for too. */
  track(what: string, work: Promise<unknown>): void {
    const tracked: Promise<unknown> = this.engine.background.track(what, work).then(() =>
      this.#sending.delete(tracked)
    );
    this.#sending.add(tracked);
  }

  /** Sends what was queued, waiting a bounded time for it, and commits what was deferred. */
  async finish(): Promise<void> {
    const held = this.#held ?? [];
    this.#held = undefined;
    held.forEach((claim) => this.#send(claim));
    const { deadlines, timing } = this.engine;
    if (this.#sending.size > 0) await deadlines.within(this.sent(), timing.flush, () => {});
    await this.commitDeferred();
  }

  async commitDeferred(): Promise<void> {
    // A carrier that is still under way may yet fail.
    if (this.#last) this.#last.carrier = undefined;
    if (this.#deferred.size > 0 || this.#last) await this.transact(() => {});
  }

  /** Resolves when every lane that this work set going is empty or waiting. */
  async sent(): Promise<void> {
    while (this.#sending.size > 0) await Promise.all(this.#sending);
  }

  #send(claim: Claim): void {
    if (this.#held) this.#held.push(claim);
    else this.track("sending", this.engine.outbox.send(this, claim));
  }
}

export function platformStore(engine: Engine): KVStore<Tx> {
  return createModuleContext(new Work(engine), PLATFORM).db;
}
