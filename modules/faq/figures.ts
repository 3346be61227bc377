// Views, tickets solved, and searches that found nothing.
import { type KVReader, type ModuleContext, sha256, shortenText, type Tx } from "../../bot/mod.ts";
import { MISS_KEPT_MS, misses } from "./records.ts";

const MAX_MISS_LENGTH = 100;
const MISSES_EACH = 20;
const STRANGERS_SLOTS = 32;
/** Those who searched last. */
const OWNERS_REPORTED = 500;
const MISSES_REPORTED = 100;
/** A longer search within this time is the same one, still being typed. */
const TYPING_MS = 10_000;

export const countView = (tx: Tx, id: number) => tx.increment(`views/${id}`);

/** A ticket that is reopened and solved again still counts once. */
export async function countSolved(tx: Tx, id: number, ticket: number): Promise<void> {
  if (await tx.get(`solved/${ticket}`) !== null) return;
  tx.put(`solved/${ticket}`, `${id}`);
  tx.increment(`solved/${id}`);
}

export async function countsOf(db: KVReader): Promise<(id: number) => { views: number; solved: number }> {
  const [views, solved] = await Promise.all([db.counters("views/"), db.counters("solved/")]);
  return (id) => ({ views: views.get(`${id}`) ?? 0, solved: solved.get(`${id}`) ?? 0 });
}

export async function recordMiss(tx: Tx, typed: string, userId?: number): Promise<void> {
  const query = shortenText(typed.toLowerCase().replace(/\s+/g, " ").trim(), MAX_MISS_LENGTH).toWellFormed();
  const owner = `${userId ?? `strangers-${(await sha256(query.slice(0, 3)))[0]! % STRANGERS_SLOTS}`}`;
  const now = tx.now();
  const earlier = ((await misses.get(tx, owner))?.searches ?? [])
    .filter((each) => each.at > now - MISS_KEPT_MS && !(each.at > now - TYPING_MS && query.startsWith(each.query)));
  await misses.put(tx, { owner, searches: [...earlier, { query, at: now }].slice(-MISSES_EACH) });
}

/** The commonest first. */
export async function missedSearches({ db, now }: ModuleContext) {
  const { items } = await misses.page(db, { index: "latest", reverse: true, limit: OWNERS_REPORTED });
  const recent = items.flatMap(({ searches }) => searches).filter(({ at }) => at > now() - MISS_KEPT_MS);
  return [...Map.groupBy(recent, ({ query }) => query)]
    .map(([query, all]) => ({ query, count: all.length, at: Math.max(...all.map(({ at }) => at)) }))
    .sort((a, b) => b.count - a.count || b.at - a.at).slice(0, MISSES_REPORTED);
}

export async function exportData({ db }: ModuleContext, userId: number) {
  const own = await misses.get(db, `${userId}`);
  return own ? { searches_that_found_nothing: own.searches } : null;
}

export async function erase({ db }: ModuleContext, userId: number): Promise<void> {
  await db.transaction((tx) => misses.delete(tx, `${userId}`));
}
