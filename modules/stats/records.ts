// Recent days are counters named `<chat>/<day>/<figure>`, which a crowd adds to without conflict. Once a day can get no
// more, its counters are packed into a few records, so that a long report reads few rows.
import * as z from "zod";
import { countersUnder, defineCollection, type KVReader, type Tx } from "../../bot/mod.ts";
import { DAY_MS } from "./calendar.ts";
import type { Kind } from "./kinds.ts";
import { upkeepJob } from "./names.ts";

export type Figure =
  | `hour/${number}/${Kind}`
  | `${"messages" | "reactions"}/${number}`
  | "reactions"
  | "joins"
  | "leaves";

/** A group that has counts, and so a daily upkeep. `formerId` is where it had them before it became a supergroup. */
const countedGroup = z.object({ id: z.number(), formerId: z.number().optional() });
export type CountedGroup = z.infer<typeof countedGroup>;
export const countedGroups = defineCollection({ name: "counted_groups", schema: countedGroup, id: ({ id }) => id });

export const packs = defineCollection({
  name: "day_packs",
  schema: z.object({ chat: z.number(), day: z.number(), first: z.string(), counts: z.record(z.string(), z.number()) }),
  id: ({ chat, day, first }) => [chat, day, first],
});

/** Each erasure changes this key, so that a pack being made of counters read before it is made again. */
export const LAST_ERASURE = "last_erasure";

export const counterOf = (chat: number, day: number, figure: string) => `${chat}/${day}/${figure}`;

export const chatsOf = ({ id, formerId }: CountedGroup) => formerId === undefined ? [id] : [id, formerId];

export interface Count {
  day: number;
  figure: string;
  value: number;
}

/** A chat's counters, oldest day first. */
export async function* liveCounts(source: KVReader, chat: number): AsyncGenerator<Count> {
  for await (const [name, value] of countersUnder(source, `${chat}/`)) {
    const cut = name.indexOf("/");
    yield { day: Number(name.slice(0, cut)), figure: name.slice(cut + 1), value };
  }
}

/** Shows `visit` each of a group's counts from the day `from` on, in no order. */
export async function readCounts(
  source: KVReader,
  group: CountedGroup,
  from: number,
  visit: (count: Count) => void,
): Promise<void> {
  for (const chat of chatsOf(group)) {
    // Counters first: one that is packed meanwhile is then met twice, which can be told, and not missed.
    const live = new Map<number, Set<string>>();
    for await (const count of liveCounts(source, chat)) {
      if (count.day < from) continue;
      live.set(count.day, (live.get(count.day) ?? new Set<string>()).add(count.figure));
      visit(count);
    }
    for await (const { day, counts } of packs.all(source, { prefix: [chat], above: from - 1 })) {
      const seen = live.get(day);
      for (const [figure, value] of Object.entries(counts)) if (!seen?.has(figure)) visit({ day, figure, value });
    }
  }
}

export function scheduleUpkeep(tx: Tx, chat: number): void {
  tx.schedule(upkeepJob, chat, tx.now() + DAY_MS, { key: chat });
}

/** Only a group's first count writes here. */
export async function keepCounting(tx: Tx, id: number): Promise<void> {
  if (await countedGroups.get(tx, id)) return;
  await countedGroups.put(tx, { id });
  scheduleUpkeep(tx, id);
}
