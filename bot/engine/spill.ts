// A commit can check only so many lanes. What a transaction queues beyond them goes through one lane that deals it out.
import { PLATFORM } from "../module/platform.ts";
import type { Attempt } from "./attempt.ts";
import { LANES, type Queued } from "./records.ts";

export const SPILL = "spill";
const LANES_PER_COMMIT = 40;
const MAX_LANES = 1000;
/** In UTF-8. With the first lanes and the module's own writes, it must fit a commit. */
const MAX_BYTES = 620_000;

/** Items by the lane that they are on their way to. */
type Batch = [lane: string, items: Queued[]][];

export function deal(attempt: Attempt, batch: unknown): void {
  attempt.dealing = true;
  for (const [lane, items] of batch as Batch) attempt.touch(lane).push(...items);
}

/** While anything is being dealt out, all that is queued goes the same way, so that nothing overtakes it. */
export async function spillOver(attempt: Attempt): Promise<void> {
  const { draft, lanes, work, engine: { outbox } } = attempt;
  if (attempt.dealing || (lanes.size <= LANES_PER_COMMIT && lanes.values().every(({ length }) => length === 0))) return;
  if (!outbox.isBusy(SPILL)) draft.guessAbsent(attempt.key(LANES + SPILL));
  const pending = await draft.get(attempt.key(LANES + SPILL)) !== null;
  const spilled: Batch = [];
  [...lanes].forEach(([lane, items], index) => {
    const surplus = index >= LANES_PER_COMMIT;
    if (lane === SPILL || !(pending || surplus)) return;
    if (items.length > 0) spilled.push([lane, items.splice(0)]);
    else if (surplus) draft.afterCommit(() => work.track("sending", outbox.resume(lane)));
    if (surplus) lanes.delete(lane);
  });
  if (spilled.length === 0) return;
  if (spilled.length + LANES_PER_COMMIT > MAX_LANES || new Blob([JSON.stringify(spilled)]).size > MAX_BYTES) {
    throw new RangeError(
      `one transaction can queue to ${MAX_LANES} chats, and about 600 KB in all: use defineMailing to send to more`,
    );
  }
  while (spilled.length > 0) {
    attempt.enqueue(SPILL, { kind: "spill", module: PLATFORM, data: spilled.splice(0, LANES_PER_COMMIT) });
  }
}
