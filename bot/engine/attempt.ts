import { commandLine } from "../../kv/runtime.ts";
import type { Draft } from "../../kv/draft.ts";
import { toJson } from "../../kv/json.ts";
import type { Tx } from "../module/context.ts";
import type { Call } from "../module/delivery.ts";
import type { EventType } from "../module/events.ts";
import { holdChat } from "./holds.ts";
import { chatOf } from "./plan.ts";
import { type Offer, offersOf } from "./publishing.ts";
import { beat } from "./pulse.ts";
import { failedItems, type Item, platformKey, type Queued, SPARE } from "./records.ts";
import { PLATFORM } from "../module/platform.ts";
import type { Engine } from "./engine.ts";
import { callApi } from "../telegram/client.ts";
import { classifyFault } from "../telegram/faults.ts";
import { refuseFiles } from "../telegram/input_file.ts";
import { createTx } from "./scope.ts";
import type { Work } from "./work.ts";

/** Stops modules that answer each other's events from going on for ever. */
const MAX_EVENT_DEPTH = 8;

/** A serial number, kept for the later attempts of the transaction that took it. */
export interface TakenNumber {
  key: string;
  number: Promise<number>;
}

/** One try at a transaction: its reads and writes, and what it queues. */
export class Attempt {
  readonly engine: Engine;
  /** The lanes to look at before committing, with the items to add to each. */
  readonly lanes = new Map<string, Queued[]>();
  /** What was published, until `queueOffers` adds it to the lanes. */
  readonly offers: Offer[] = [];
  /** How many events led here. */
  depth = 0;
  /** The lane that may make a call although its chat is on hold. */
  turn?: { chat: string; lane: string };
  /** Whether a module's waiting lanes are to be tried now. */
  woken?: (module: string) => boolean;
  /** It hands spilled items to their lanes. */
  dealing = false;
  readonly #numbersUsed = new Set<TakenNumber>();
  readonly #tooDeep: [string, Item][] = [];
  #platform?: Tx;

  constructor(readonly work: Work, readonly draft: Draft, private readonly numbers: TakenNumber[]) {
    this.engine = work.engine;
  }

  tx(module: string): Tx {
    return module === PLATFORM ? this.#platform ??= createTx(this, module) : createTx(this, module);
  }

  readonly key = (path: string): string => platformKey(this.engine, path);

  nextNumber(key: string): Promise<number> {
    let taken = this.numbers.find((earlier) => earlier.key === key && !this.#numbersUsed.has(earlier));
    if (!taken) this.numbers.push(taken = { key, number: this.engine.numbers.take(key) });
    this.#numbersUsed.add(taken);
    return taken.number;
  }

  /** Has the lane's first item claimed with this commit, if it is due. */
  touch(lane: string): Queued[] {
    if (!this.lanes.has(lane)) this.lanes.set(lane, []);
    return this.lanes.get(lane)!;
  }

  enqueue(lane: string, item: Omit<Item, "id" | "depth"> & Partial<Item>): void {
    if (item.kind === "send") refuseFiles(item.call ?? item.data);
    const complete = { id: this.engine.outbox.newId(), depth: this.depth, ...item };
    if (complete.depth > MAX_EVENT_DEPTH) this.#tooDeep.push([lane, { ...complete, depth: 0 }]);
    else this.touch(lane).push({ json: toJson(complete), priority: item.priority, replaces: item.replaces });
  }

  publish<P>(event: EventType<P>, payload: P): void {
    this.offers.push(...offersOf(this, event, payload));
  }

  /** Makes a call straight after the commit. It is queued, last, only if its chat is on hold or it fails for now. */
  trySend(module: string, call: Call): void {
    const { work, engine } = this;
    refuseFiles(call);
    const chat = chatOf(call);
    const queue = (attempt: Attempt) =>
      attempt.enqueue(SPARE + engine.outbox.newId(), { kind: "send", module, call, priority: "low" });
    if (chat !== undefined && engine.outbox.lines.knows(chat)) return queue(this);
    const send = () =>
      callApi(engine.api, call.method, call.payload).catch((error) => {
        const fault = classifyFault(error);
        if (fault.kind === "lasting") return work.log.debug("a call was refused", { module, error });
        const seconds = fault.kind === "passing" ? fault.retryAfterSeconds : undefined;
        return work.transact(async (attempt) => {
          if (chat && seconds) await holdChat(attempt, chat, { until: attempt.draft.now + seconds * 1000 });
          queue(attempt);
        });
      });
    this.draft.afterCommit(() => work.track("sending", send()));
  }

  /** If `body` throws, takes back what it wrote and queued. */
  async savepoint<T>(body: () => T | Promise<T>): Promise<T> {
    const undoWrites = this.draft.mark();
    const offered = this.offers.length;
    const queued = new Map(Array.from(this.lanes, ([lane, items]) => [lane, items.length]));
    try {
      return await body();
    } catch (error) {
      undoWrites();
      this.offers.length = offered;
      for (const [lane, items] of this.lanes) items.length = queued.get(lane) ?? 0;
      throw error;
    }
  }

  /** Puts an item on the failed list. */
  async giveUp(lane: string, item: Item, reason: string): Promise<void> {
    const { log, redact, outbox } = this.engine;
    // A scheduled job that keeps failing has one entry, of its latest run.
    const id = lane.startsWith("cron/") ? lane : outbox.newId();
    await failedItems.put(this.tx(PLATFORM), { id, at: this.draft.now, lane, reason: redact(reason), item });
    beat(this.tx(PLATFORM), "health");
    this.draft.afterCommit(() =>
      log.warn(`gave up on a queued item: see \`${commandLine("outbox")}\``, { module: item.module, id, lane, reason })
    );
  }

  async reportRunawayEvents(): Promise<void> {
    for (const [lane, item] of this.#tooDeep.splice(0)) {
      await this.giveUp(lane, item, `a chain of events went deeper than ${MAX_EVENT_DEPTH}`);
    }
  }
}
