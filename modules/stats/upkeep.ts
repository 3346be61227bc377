import type { KVReader, ModuleContext, Tx } from "../../bot/mod.ts";
import { DAY_MS, localTime } from "./calendar.ts";
import {
  chatsOf,
  type Count,
  type CountedGroup,
  countedGroups,
  counterOf,
  keepCounting,
  LAST_ERASURE,
  liveCounts,
  packs,
  scheduleUpkeep,
} from "./records.ts";
import { upkeepJob } from "./names.ts";
import type { StatsSettings } from "./settings.ts";

/** By then a day has ended in every zone, and so has the day that its updates may take to come. */
const SETTLED_AFTER_DAYS = 3;
/** Counters in a pack: what one transaction can delete, with room to spare. */
const PACK_SIZE = 500;

/** Packs some of the oldest day's counters, or just deletes them if it is before `keptFrom`. False when none are due. */
async function packSome(tx: Tx, chat: number, keptFrom: number): Promise<boolean> {
  await tx.get(LAST_ERASURE);
  const settled = Math.floor(tx.now() / DAY_MS) - SETTLED_AFTER_DAYS;
  const batch: Count[] = [];
  for await (const count of liveCounts(tx, chat)) {
    const due = count.day <= settled || count.day < keptFrom;
    if (!due || count.day !== (batch[0] ?? count).day || batch.push(count) === PACK_SIZE) break;
  }
  if (!batch[0]) return false;
  const { day, figure: first } = batch[0];
  for (const { figure } of batch) tx.deleteCounter(counterOf(chat, day, figure));
  const counts = Object.fromEntries(batch.map(({ figure, value }) => [figure, value]));
  if (day >= keptFrom) await packs.insert(tx, { chat, day, first, counts });
  return true;
}

async function deleteSome(tx: Tx, chat: number, keptFrom: number): Promise<boolean> {
  const { items } = await packs.page(tx, { prefix: [chat], below: keptFrom, limit: 50 });
  await Promise.all(items.map((pack) => packs.delete(tx, packs.idOf(pack))));
  return items.length > 0;
}

async function hasCounts(source: KVReader, group: CountedGroup): Promise<boolean> {
  for (const chat of chatsOf(group)) {
    if ((await packs.page(source, { prefix: [chat], limit: 1 })).items.length > 0) return true;
    if (!(await liveCounts(source, chat).next()).done) return true;
  }
  return false;
}

/** Runs daily for each group, until it has no counts left. */
export async function tidy(ctx: ModuleContext, id: number): Promise<void> {
  const { db } = ctx;
  const { time_zone, retention_days } = ctx.settings as StatsSettings;
  const group = await countedGroups.get(db, id);
  if (!group) return;
  // First, so that a run which fails is not the last.
  await db.transaction((tx) => scheduleUpkeep(tx, id), { step: "next" });
  const keptFrom = localTime(ctx.now(), time_zone).day - retention_days + 1;
  for (const chat of chatsOf(group)) {
    for (const batch of [packSome, deleteSome]) {
      let more = true;
      while (more) more = await db.transaction((tx) => batch(tx, chat, keptFrom), { step: `${batch.name}/${chat}` });
    }
  }
  if (await hasCounts(db, group)) return;
  await db.transaction((tx) => stopCounting(tx, id), { step: "stop" });
  // A message may have been counted in between.
  if (await hasCounts(db, { id })) await db.transaction((tx) => keepCounting(tx, id), { step: "resume" });
}

function stopCounting(tx: Tx, id: number): Promise<CountedGroup | undefined> {
  tx.cancel(upkeepJob, id);
  return countedGroups.delete(tx, id);
}

/** Nothing is copied: the supergroup reads the old id's counts too, until they expire. */
export async function followMigration(tx: Tx, { from, to }: { from: number; to: number }): Promise<void> {
  if (!await stopCounting(tx, from)) return;
  await keepCounting(tx, to);
  await countedGroups.put(tx, { id: to, formerId: from });
}
