import { GrammyError } from "grammy/web";
import type { Call, DeliveryFailure, FollowUp } from "../module/delivery.ts";
import { isOutsideId, namesOutsider } from "../base/outside_ids.ts";
import { describeError } from "../base/redact.ts";
import { PLATFORM } from "../module/platform.ts";
import { classifyFault, type Fault, isBlocked } from "../telegram/faults.ts";
import { holdsFile, refuseFiles } from "../telegram/input_file.ts";
import type { Attempt } from "./attempt.ts";
import { chatMoveOf, recordChatMove } from "./chat_moves.ts";
import { chatOf, deliveryOf, insists, subscriptionOf } from "./plan.ts";
import { holdChat } from "./holds.ts";
import { type Claim, replaceFirst, saveLane } from "./lanes.ts";
import { firstItem, type Item, itemPath, type Lane, LANES, readJson, SPARE, type Trouble } from "./records.ts";
import { countFailure, InterruptedError } from "./retries.ts";
import { deal } from "./spill.ts";

/** Stops a module that always asks for another round from blocking its lane for ever. */
const MAX_ROUNDS = 50;
/** A call that is refused this often in a row lets the other queues of its chat go first. */
const REFUSALS_TO_YIELD = 3;
const TOKEN_WAIT_MS = 60_000;
const LEAST_WAIT_MS = 1000;

export type Outcome = { result: unknown } | { error: unknown };

/** Records how a claimed item went. Every method leaves the lane without a lease. */
export class Settlement {
  readonly #item: Item;
  /** What was tried, as the module is told it. */
  readonly #tried: { call?: Call; note?: unknown };

  private constructor(private readonly attempt: Attempt, private readonly claim: Claim, private readonly lane: Lane) {
    this.#item = claim.item;
    const { plan, item: { done } } = claim;
    const call = "method" in plan ? { method: plan.method, payload: plan.payload } as Call : done?.call;
    this.#tried = { call, note: "note" in plan ? plan.note : done?.note };
  }

  /** `undefined` if the lease ran out and another sender took over. */
  static async open(attempt: Attempt, claim: Claim): Promise<Settlement | undefined> {
    attempt.touch(claim.lane);
    attempt.depth = claim.item.depth;
    const lane = await readJson<Lane>(attempt.draft, attempt.key(LANES + claim.lane));
    if (lane?.lease?.id !== claim.lease.id) return undefined;
    delete lane.lease;
    if (lane.rewritten) {
      delete lane.rewritten;
      const item = await firstItem(attempt.engine, attempt.draft, claim.lane, lane);
      return new Settlement(attempt, { ...claim, item: item ?? claim.item }, lane);
    }
    return new Settlement(attempt, claim, lane);
  }

  /** Runs the module's handlers, so it may throw. */
  async record(outcome: Outcome): Promise<void> {
    if ("error" in outcome) return await this.#failed(outcome.error);
    const { attempt, claim: { plan } } = this;
    const item = this.#item;
    if (item.pointer && await attempt.draft.get(attempt.key(item.pointer)) === item.id) {
      attempt.draft.set(attempt.key(item.pointer), null);
    }
    if (item.kind === "spill") deal(attempt, item.data);
    else if (item.kind === "event") {
      const { subscription, data } = subscriptionOf(attempt.engine.registry, item);
      await subscription.handler(attempt.tx(item.module), data);
    } else if (item.kind === "send" && item.name !== undefined && !("local" in plan && plan.local === "drop")) {
      const { delivery, data } = deliveryOf(attempt.engine.registry, item);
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
    const { call, note } = this.#tried;
    const done = "result" in outcome
      ? { result: outcome.result, call: holdsFile(call) ? undefined : call, note }
      : undefined;
    await this.#giveUp(`its module's handler failed: ${describeError(error)}`, { ...this.#item, done });
  }

  async #failed(error: unknown): Promise<void> {
    const { attempt, lane } = this;
    const item = this.#item;
    const { now } = attempt.draft;
    const trouble = lane.trouble ??= { since: now, failures: 0, interruptions: 0 };
    const fault = classifyFault(error);
    const { plan } = this.claim;

    const move = this.#tried.call && chatMoveOf(error, this.#tried.call);
    if (move && ++trouble.failures <= MAX_ROUNDS) {
      await recordChatMove(attempt, move);
      return this.#keep(0);
    }
    if (await this.#waitOut(fault, trouble)) return;
    const insisting = insists(attempt.engine.registry, item);
    const waitMs = countFailure(trouble, { item, plan, error, fault, insisting, now }, attempt.engine.timing.backoff);
    if (waitMs !== undefined) return this.#keep(waitMs);

    const failure: DeliveryFailure = error instanceof GrammyError
      ? { description: error.description, code: error.error_code }
      : { description: attempt.engine.redact(describeError(error)) };
    if (fault.kind === "unknown" || error instanceof InterruptedError) failure.uncertain = true;
    if (item.kind === "send" && item.name !== undefined) {
      const { delivery, data } = deliveryOf(attempt.engine.registry, item);
      const verdict = await delivery.failed?.(attempt.tx(item.module), data, { ...failure, ...this.#tried });
      if (verdict === "handled") return this.#remove();
      if (verdict) return await this.#followUp(verdict);
    }
    // A call that was only to be tried is no more of a loss for having waited in a queue.
    if (this.claim.lane.startsWith(SPARE)) return this.#remove();
    // Nobody can retry their way to someone who has blocked the bot, or is outside Telegram.
    if (Number(chatOf(plan)) > 0 && isBlocked(failure.description)) return this.#remove();
    if (namesOutsider(this.#tried.call?.payload) || isOutsideId(chatOf(plan))) return this.#remove();
    await this.#giveUp(failure.description);
  }

  /** A 429 or a refused token is nothing that the item did, so it uses up neither tries nor time. */
  async #waitOut(fault: Fault, trouble: Trouble): Promise<boolean> {
    if (fault.kind !== "passing" || !(fault.tokenRefused || fault.retryAfterSeconds !== undefined)) return false;
    const { attempt, lane } = this;
    const { now } = attempt.draft;
    const waitMs = fault.tokenRefused ? TOKEN_WAIT_MS : Math.max(fault.retryAfterSeconds! * 1000, LEAST_WAIT_MS);
    trouble.since = now;
    if (fault.tokenRefused) lane.waitsOn = PLATFORM;
    const shared = fault.chat !== undefined && fault.chat === chatOf(this.claim.plan);
    if (shared) await holdChat(attempt, fault.chat!, { until: now + waitMs });
    trouble.refusals = (trouble.refusals ?? 0) + 1;
    if (trouble.refusals >= REFUSALS_TO_YIELD) delete lane.place;
    this.#keep(shared ? 0 : waitMs);
    return true;
  }

  async #followUp({ again: data, call = this.#item.call, afterMs = 0, waits }: FollowUp<unknown>): Promise<void> {
    const { attempt, lane } = this;
    refuseFiles(call);
    const rounds = waits ? 1 : (this.#item.rounds ?? 0) + 1;
    const item: Item = { ...this.#item, data, call, rounds, done: undefined };
    if (rounds > MAX_ROUNDS) return await this.#giveUp(`it asked for more than ${MAX_ROUNDS} rounds`, item);
    replaceFirst(attempt, this.claim.lane, lane, item);
    delete lane.trouble;
    if (!waits) return this.#keep(afterMs);

    const waitMs = Math.max(afterMs, LEAST_WAIT_MS);
    const chat = waits === "chat" ? chatOf(this.claim.plan) : undefined;
    if (chat === undefined) lane.waitsOn = item.module;
    else {
      await holdChat(attempt, chat, { until: attempt.draft.now + waitMs, locked: true });
      lane.place ??= attempt.engine.outbox.newId();
    }
    this.#keep(chat === undefined ? waitMs : 0);
  }

  async #giveUp(reason: string, item = this.#item): Promise<void> {
    await this.attempt.giveUp(this.claim.lane, { ...item, rounds: undefined }, reason);
    this.#remove();
  }

  #keep(waitMs: number): void {
    saveLane(this.attempt, this.claim.lane, { ...this.lane, notBefore: this.attempt.draft.now + waitMs });
  }

  #remove(): void {
    const { attempt, lane: { item, first, next, place, urgentBelow, latest = {} }, claim: { plan } } = this;
    if (!item) attempt.draft.set(attempt.key(itemPath(this.claim.lane, first)), null);
    const waiting = Object.entries(latest).filter(([, position]) => position > first);
    saveLane(attempt, this.claim.lane, {
      first: first + 1,
      next,
      urgentBelow,
      latest: waiting.length > 0 ? Object.fromEntries(waiting) : undefined,
      // An item that made no call has not had its turn.
      place: "local" in plan && !this.#item.rounds ? place : undefined,
    });
  }
}
