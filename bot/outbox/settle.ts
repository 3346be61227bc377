import { GrammyError } from "grammy/web";
import type { Call, DeliveryFailure, FollowUp } from "../module/delivery.ts";
import { describeError } from "../runtime/redact.ts";
import { classifyFault } from "../telegram/faults.ts";
import type { Attempt } from "../work/attempt.ts";
import { chatMoveOf, recordChatMove } from "./chat_moves.ts";
import { deliveryOf, subscriptionOf } from "./handlers.ts";
import { allowedInterruptions, type Claim, InterruptedError, saveLane } from "./lanes.ts";
import { type Item, itemPath, type Lane, LANES, readJson } from "./records.ts";

const MAX_BACKOFF_MS = 5 * 60_000;
/** How long a send that keeps meeting passing faults is tried. */
const PATIENCE_MS = 24 * 3_600_000;
/** How often an event handler or job that throws is tried. */
const MAX_LOCAL_TRIES = 5;
/** Stops a module that always asks for another round from blocking its lane for ever. */
const MAX_ROUNDS = 50;

export type Outcome = { result: unknown } | { error: unknown };

/** Records how a claimed item went. Every method leaves the lane without a lease. */
export class Settlement {
  readonly #item: Item;
  /** What was tried, as the module is told it. */
  readonly #tried: { call?: Call; note?: unknown };

  private constructor(private readonly attempt: Attempt, private readonly claim: Claim, private readonly lane: Lane) {
    this.#item = claim.item;
    const { task, item: { done } } = claim;
    const call = "method" in task ? { method: task.method, payload: task.payload } as Call : done?.call;
    this.#tried = { call, note: "note" in task ? task.note : done?.note };
  }

  /** `undefined` if the lease ran out and another sender took over. */
  static async open(attempt: Attempt, claim: Claim): Promise<Settlement | undefined> {
    attempt.touch(claim.lane);
    attempt.depth = claim.item.depth;
    const lane = await readJson<Lane>(attempt.draft, attempt.key(LANES + claim.lane));
    if (lane?.lease?.id !== claim.lease.id) return undefined;
    delete lane.lease;
    return new Settlement(attempt, claim, lane);
  }

  /** Runs the module's handlers, so it may throw. */
  async record(outcome: Outcome): Promise<void> {
    if ("error" in outcome) return await this.#failed(outcome.error);
    const { attempt, claim: { task } } = this;
    const item = this.#item;
    if (item.kind === "event") {
      const { subscription, data } = subscriptionOf(attempt.runtime, item);
      await subscription.handler(attempt.tx(item.module), data);
    } else if (item.kind === "send" && item.name !== undefined && !("local" in task && task.local === "drop")) {
      const { delivery, data } = deliveryOf(attempt.runtime, item);
      const { result } = outcome;
      const messageId = (result as { message_id?: number } | null | undefined)?.message_id;
      const followUp = await delivery.sent?.(attempt.tx(item.module), data, { result, messageId, ...this.#tried });
      if (followUp) return await this.#followUp(followUp);
    }
    this.#remove();
  }

  /** For when `record` threw. Runs no module code. */
  async recordHandlerError(outcome: Outcome, error: unknown): Promise<void> {
    if (this.#item.kind === "event") return await this.#failed(error);
    // The call is not made again: a retry only tells the module.
    const done = "result" in outcome ? { result: outcome.result, ...this.#tried } : undefined;
    await this.#giveUp(`its module's handler failed: ${describeError(error)}`, { ...this.#item, done });
  }

  async #failed(error: unknown): Promise<void> {
    const { attempt, lane } = this;
    const item = this.#item;
    const { now } = attempt.draft;
    const trouble = lane.trouble ??= { since: now, failures: 0, interruptions: 0 };
    const fault = classifyFault(error);
    trouble.failures++;

    const move = this.#tried.call && chatMoveOf(error, this.#tried.call);
    if (move && trouble.failures <= MAX_ROUNDS) {
      await recordChatMove(attempt, move);
      return this.#keep(0);
    }
    if (fault.kind === "unknown") trouble.interruptions++;
    const tryAgain = fault.kind === "passing"
      ? now - trouble.since < PATIENCE_MS
      : fault.kind === "unknown"
      ? trouble.interruptions <= allowedInterruptions(item)
      : item.kind !== "send" && !(error instanceof InterruptedError) && trouble.failures < MAX_LOCAL_TRIES;
    if (tryAgain) {
      const asked = fault.kind === "passing" ? fault.retryAfterSeconds : undefined;
      const backoff = Math.min(attempt.runtime.timing.backoff * 2 ** (trouble.failures - 1), MAX_BACKOFF_MS);
      return this.#keep(asked === undefined ? backoff : asked * 1000);
    }

    const failure: DeliveryFailure = error instanceof GrammyError
      ? { description: error.description, code: error.error_code }
      : { description: attempt.runtime.redact(describeError(error)) };
    if (fault.kind === "unknown" || error instanceof InterruptedError) failure.uncertain = true;
    if (item.kind === "send" && item.name !== undefined) {
      const { delivery, data } = deliveryOf(attempt.runtime, item);
      const verdict = await delivery.failed?.(attempt.tx(item.module), data, { ...failure, ...this.#tried });
      if (verdict === "handled") return this.#remove();
      if (verdict) return await this.#followUp(verdict);
    }
    await this.#giveUp(failure.description);
  }

  async #followUp({ again: data, call = this.#item.call, afterMs = 0 }: FollowUp<unknown>): Promise<void> {
    const rounds = (this.#item.rounds ?? 0) + 1;
    const item: Item = { ...this.#item, data, call, rounds, done: undefined };
    if (rounds > MAX_ROUNDS) return await this.#giveUp(`it asked for more than ${MAX_ROUNDS} rounds`, item);
    this.attempt.draft.set(this.#itemKey(), JSON.stringify(item));
    delete this.lane.trouble;
    this.#keep(afterMs);
  }

  async #giveUp(reason: string, item = this.#item): Promise<void> {
    await this.attempt.giveUp(this.claim.lane, { ...item, rounds: undefined }, reason);
    this.#remove();
  }

  #keep(waitMs: number): void {
    saveLane(this.attempt, this.claim.lane, { ...this.lane, notBefore: this.attempt.draft.now + waitMs });
  }

  #remove(): void {
    this.attempt.draft.set(this.#itemKey(), null);
    saveLane(this.attempt, this.claim.lane, { first: this.lane.first + 1, next: this.lane.next });
  }

  #itemKey(): string {
    return this.attempt.key(itemPath(this.claim.lane, this.lane.first));
  }
}
