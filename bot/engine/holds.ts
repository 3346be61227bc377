// A chat that Telegram refuses is on hold: its queues stand in one line, and go one call at a time until it is clear.
import type { Attempt } from "./attempt.ts";
import { type Lane, type Lease, readJson } from "./records.ts";

/** A hold that nothing has waited on for this long is forgotten. */
const KEEP_MS = 86_400_000;
/** The calls of a crowd are refused together, and need not each rewrite the hold. */
const SAME_WAIT_MS = 1000;

export interface Hold {
  until: number;
  /** The bot may not write there, which can end at any moment. Otherwise this is a 429, which must be waited out. */
  locked?: boolean;
}

export const holdPath = (chat: string) => `hold/${chat}`;
export const linePrefix = (chat: string) => `line/${chat}/`;

export function readHold({ draft, engine, key }: Attempt, chat: string): Promise<Hold | undefined> {
  if (!engine.outbox.lines.knows(chat)) draft.guessAbsent(key(holdPath(chat)));
  return readJson<Hold>(draft, key(holdPath(chat)));
}

function saveHold({ draft, key }: Attempt, chat: string, hold: Hold): void {
  draft.set(key(holdPath(chat)), JSON.stringify(hold), hold.until + KEEP_MS);
}

export async function holdChat(attempt: Attempt, chat: string, hold: Hold): Promise<void> {
  const known = await readJson<Hold>(attempt.draft, attempt.key(holdPath(chat)));
  const covered = known && known.locked === hold.locked && known.until > attempt.draft.now &&
    known.until + SAME_WAIT_MS > hold.until;
  if (!covered) saveHold(attempt, chat, hold);
}

/** Has a locked chat tried again at once. */
export async function unlockChat(attempt: Attempt, chat: string): Promise<void> {
  const { draft, engine, work } = attempt;
  if (!(await readHold(attempt, chat))?.locked) return;
  saveHold(attempt, chat, { until: draft.now });
  draft.afterCommit(() => engine.outbox.lines.serveAt(chat, draft.now, work));
}

/** Files the lane at `path` in a line, or takes it out of the one that it is in. */
export function standIn({ draft, key }: Attempt, name: string, lane: Lane, path: string | undefined): void {
  if (lane.line === path) return;
  if (lane.line) draft.set(key(lane.line), null);
  if (path) draft.set(key(path), name);
  lane.line = path;
}

/** Lets the first queue in line make one call. Otherwise says when to look again, or that the hold is over. */
export async function giveTurn(
  attempt: Attempt,
  chat: string,
  { id, lift }: { id: string; lift: boolean },
): Promise<"given" | "over" | number> {
  const { draft, key, engine: { timing } } = attempt;
  // The lease on the line is apart from the hold, which every queue of the chat reads.
  const leaseKey = key(`usher/${chat}`);
  const [hold, lease, { rows: [first] }] = await Promise.all([
    readJson<Hold>(draft, key(holdPath(chat))),
    readJson<Lease>(draft, leaseKey),
    draft.scan({ prefix: key(linePrefix(chat)), limit: 1 }),
  ]);
  // Another instance is at it. Should it be refused, it comes back to the line by itself.
  if (hold && lease && lease.id !== id && lease.until > draft.now) return lease.until;
  if (lease) draft.set(leaseKey, null);
  if (!hold) return "over";
  if (hold.until > draft.now) return hold.until;
  if (!first || lift) {
    draft.set(key(holdPath(chat)), null);
    return "over";
  }
  const until = draft.now + timing.lease;
  draft.set(leaseKey, JSON.stringify({ id, until } satisfies Lease), until);
  draft.set(first.key, null);
  attempt.turn = { chat, lane: first.value };
  attempt.touch(first.value);
  return "given";
}
