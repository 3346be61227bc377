import { PLATFORM } from "../module/platform.ts";
import type { Attempt } from "./attempt.ts";
import { linePrefix, readHold, standIn, unlockChat } from "./holds.ts";
import { chatOf, insists, type ItemPlan, planFor } from "./plan.ts";
import { chatLane, firstItem, type Item, itemPath, type Lane, LANES, type Queued, queuedAt } from "./records.ts";
import { allowedInterruptions, InterruptedError } from "./retries.ts";
import { spillOver } from "./spill.ts";

/** Each claim reads a few keys, and a commit may check 100. Further lanes are claimed straight after it. */
const CLAIMS_PER_COMMIT = 10;
/** A lane in a line is moved by the line. This is for a line that has lost it. */
const IN_LINE_MS = 3_600_000;

/** A larger item would make every write of its lane cost more than a key of its own does. */
const MAX_CARRIED_LENGTH = 2000;

/** The right to deal with a lane's first item. */
export interface Claim {
  lane: string;
  lease: Required<Lane>["lease"];
  item: Item;
  plan: ItemPlan;
  /** The last try may have gone through, so Telegram must be seen to be up before another is spent. */
  doubtful?: boolean;
}

export function saveLane(attempt: Attempt, name: string, lane: Lane): void {
  attempt.draft.set(attempt.key(LANES + name), lane.first === lane.next ? null : JSON.stringify(lane));
}

/** Puts `item` in place of the lane's first. The lane is then to be saved. */
export function replaceFirst({ draft, key }: Attempt, name: string, lane: Lane, item: Item): void {
  const json = JSON.stringify(item);
  lane.item = lane.item && json.length <= MAX_CARRIED_LENGTH ? item : undefined;
  if (!lane.item) draft.set(key(itemPath(name, lane.first)), json);
}

/** Adds the attempt's items to their lanes and claims each first item that is due, all in the attempt's own commit. */
export async function advanceLanes(attempt: Attempt): Promise<Claim[]> {
  await spillOver(attempt);
  const claims = await Promise.all(
    Array.from(attempt.lanes, ([name, items], index) => advance(attempt, name, items, index < CLAIMS_PER_COMMIT)),
  );
  return claims.filter((claim) => claim !== undefined);
}

async function advance(attempt: Attempt, name: string, items: Queued[], now: boolean): Promise<Claim | undefined> {
  const { draft, work, engine: { outbox } } = attempt;
  const key = attempt.key(LANES + name);
  if (items.length > 0 && !outbox.isBusy(name)) draft.guessAbsent(key);
  const stored = await draft.get(key);
  const lane: Lane = stored === null ? { first: 0, next: 0, since: draft.now } : JSON.parse(stored);
  for (const { json, priority, replaces } of items) {
    if (replaces !== undefined) lane.latest = { ...lane.latest, [replaces]: lane.next };
    if (lane.first === lane.next && json.length <= MAX_CARRIED_LENGTH) lane.item = JSON.parse(json);
    else draft.set(attempt.key(itemPath(name, lane.next)), json);
    lane.next++;
    if (priority === "high") lane.urgentBelow = lane.next;
  }
  if (lane.first === lane.next) return void draft.afterCommit(() => outbox.wakeAt(name, undefined));

  const claim = now ? await claimFirst(attempt, name, lane) : undefined;
  // What waits has its own key: a sweep reads every lane, and release 1 looks nowhere else.
  if (lane.item && !lane.lease) {
    draft.set(attempt.key(itemPath(name, lane.first)), JSON.stringify(lane.item));
    delete lane.item;
  }
  if (JSON.stringify(lane) !== stored) saveLane(attempt, name, lane);
  draft.afterCommit(() => {
    if (claim === undefined) work.track("sending", outbox.resume(name));
    else outbox.wakeAt(name, typeof claim === "number" ? claim : claim.lease.until);
  });
  return typeof claim === "object" ? claim : undefined;
}

/** Resolves to the claim, or to when the lane is worth another look. */
async function claimFirst(attempt: Attempt, name: string, lane: Lane): Promise<Claim | number> {
  const { draft, engine, engine: { outbox, timing } } = attempt;
  if (lane.waitsOn !== undefined && attempt.woken?.(lane.waitsOn)) delete lane.notBefore;
  const freeAt = Math.max(lane.lease?.until ?? 0, lane.notBefore ?? 0);
  if (freeAt > draft.now || outbox.stopped) return freeAt;
  // A sender in this very process is slow, not dead, and taking over would repeat its send.
  if (lane.lease && outbox.holds(lane.lease.id)) return draft.now + timing.lease;

  // Only a backup taken in mid-send can have lost an item, and that item had been dealt with.
  const item = await firstItem(engine, draft, name, lane) ?? { id: "", kind: "send", module: "", depth: 0 };
  lane.since = queuedAt(item) ?? draft.now;
  if (lane.lease) {
    lane.trouble ??= { since: draft.now, failures: 0, interruptions: 0 };
    lane.trouble.interruptions++;
  }
  lane.lease = lane.notBefore = lane.waitsOn = undefined;

  let plan = await planFor(attempt, item, lane);
  if ("waitMs" in plan) {
    standIn(attempt, name, lane, undefined);
    return draft.now + plan.waitMs;
  }
  if ((lane.trouble?.interruptions ?? 0) > allowedInterruptions(item, plan) && !insists(engine.registry, item)) {
    const error = new InterruptedError("it was cut off, and so was its repeat: it may or may not have gone through");
    plan = { error, note: "note" in plan ? plan.note : undefined };
  }
  if (await joinsLine(attempt, name, lane, item, chatOf(plan))) return draft.now + IN_LINE_MS;

  standIn(attempt, name, lane, undefined);
  lane.lease = { id: outbox.newId(), until: draft.now + timing.lease };
  return { lane: name, lease: lane.lease, item, plan, doubtful: lane.trouble?.doubtful };
}

/** Puts the lane in its chat's line, if the chat is on hold and it is not this lane's turn. */
async function joinsLine(attempt: Attempt, name: string, lane: Lane, item: Item, chat?: string): Promise<boolean> {
  const { draft, work, turn, engine: { outbox } } = attempt;
  if (chat === undefined || (turn?.chat === chat && turn.lane === name)) return false;
  const hold = await readHold(attempt, chat);
  if (!hold) return false;
  const answer = name === chatLane(chat) || item.module === PLATFORM;
  // An answer shows that someone is writing there, so the bot may well be let in again.
  if (answer && hold.locked && lane.place === undefined) await unlockChat(attempt, chat);
  const rank = answer ? 0 : (lane.urgentBelow ?? 0) > lane.first ? 1 : item.priority === "low" ? 3 : 2;
  standIn(attempt, name, lane, `${linePrefix(chat)}${rank}${lane.place ??= outbox.newId()}`);
  draft.afterCommit(() => outbox.lines.serveAt(chat, hold.until, work));
  return true;
}
