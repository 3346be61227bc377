import type { ModuleContext } from "../../bot/mod.ts";
import { dateOf } from "./calendar.ts";
import { chatsOf, countedGroups, counterOf, LAST_ERASURE, liveCounts, packs, readCounts } from "./records.ts";

const figuresOf = (person: number) => [`messages/${person}`, `reactions/${person}`];

/** For each group, the person's messages and reactions by date. */
export async function exportData({ db }: ModuleContext, person: number): Promise<unknown> {
  const [messages, reactions] = figuresOf(person);
  const found = [];
  for await (const group of countedGroups.all(db)) {
    const days: Record<string, { messages: number; reactions: number }> = {};
    await readCounts(db, group, 0, ({ day, figure, value }) => {
      if (figure !== messages && figure !== reactions) return;
      (days[dateOf(day)] ??= { messages: 0, reactions: 0 })[figure === messages ? "messages" : "reactions"] += value;
    });
    if (Object.keys(days).length > 0) found.push({ group_id: group.id, days });
  }
  return found.length > 0 ? found : null;
}

/** A group's totals name nobody, and stay. */
export async function erase({ db }: ModuleContext, person: number): Promise<void> {
  const own = figuresOf(person);
  for await (const group of countedGroups.all(db)) {
    for (const chat of chatsOf(group)) {
      for await (const { day, figure } of liveCounts(db, chat)) {
        if (!own.includes(figure)) continue;
        const counter = counterOf(chat, day, figure);
        await db.transaction((tx) => {
          tx.deleteCounter(counter);
          tx.put(LAST_ERASURE, `${tx.now()}`);
        }, { step: counter });
      }
      for await (const found of packs.all(db, { prefix: [chat] })) {
        if (!own.some((figure) => figure in found.counts)) continue;
        await db.transaction(async (tx) => {
          const pack = await packs.delete(tx, packs.idOf(found));
          const rest = Object.entries(pack?.counts ?? {}).filter(([figure]) => !own.includes(figure));
          // Its key may have been their figure.
          if (rest[0]) await packs.put(tx, { ...found, first: rest[0][0], counts: Object.fromEntries(rest) });
        }, { step: `pack/${counterOf(chat, found.day, found.first)}` });
      }
      await Promise.all(["joins", "leaves"].map((figure) => db.delete(`${figure}/${chat}/${person}`)));
    }
  }
}
