import type { Row } from "../../kv/backend.ts";
import { NOTICE_LANE } from "./notice.ts";
import { failedItems, itemPath, type Lane, LANES, platformKey, queuedAt } from "../engine/records.ts";
import type { BotStore, Engine } from "../engine/engine.ts";
import { platformStore } from "../engine/work.ts";

const MAX_COUNTED_QUEUES = 100;
const PAGE = 1000;

/** How many items were given up on, and how many queues (up to 100) hold something. */
export interface OutboxHealth {
  failed: number;
  waiting: number;
}

/** The queues that were looked at. */
export interface Backlog {
  /** Up to 100. */
  waiting: number;
  oldest?: { lane: string; since: number };
  /** Whether those were all. */
  complete: boolean;
}

export function failedCount(engine: Engine): Promise<number> {
  return failedItems.count(platformStore(engine), "total", "all");
}

/** Looks at the first hundred queues, or at all. */
export async function backlogOf(engine: BotStore, extent: "first" | "all"): Promise<Backlog> {
  const prefix = platformKey(engine, LANES);
  const backlog: Backlog = { waiting: 0, complete: false };
  let after: string | undefined;
  do {
    const { rows, more } = await engine.database.scan({
      prefix,
      after,
      limit: extent === "all" ? PAGE : MAX_COUNTED_QUEUES,
    });
    for (const head of await headsOf(engine, rows, prefix)) {
      if (head.lane !== NOTICE_LANE && head.since < (backlog.oldest?.since ?? Infinity)) backlog.oldest = head;
    }
    backlog.waiting = Math.min(backlog.waiting + rows.length, MAX_COUNTED_QUEUES);
    backlog.complete = !more;
    after = rows.at(-1)?.key;
  } while (extent === "all" && !backlog.complete);
  return backlog;
}

/** When each lane's first item was queued. Release 1 did not store that, so there the item's id tells. */
async function headsOf(engine: BotStore, rows: Row[], prefix: string): Promise<{ lane: string; since: number }[]> {
  const lanes = rows.map(({ key, value }) => {
    const { first, since }: Lane = JSON.parse(value);
    return { lane: key.slice(prefix.length), first, since };
  });
  const undated = lanes.filter(({ since }) => since === undefined);
  const keys = undated.map(({ lane, first }) => platformKey(engine, itemPath(lane, first)));
  for (const [index, json] of (keys.length > 0 ? await engine.database.getMany(keys) : []).entries()) {
    if (json !== null) undated[index]!.since = queuedAt(JSON.parse(json));
  }
  return lanes.flatMap(({ lane, since }) => since ? [{ lane, since }] : []);
}
