import type { ModuleContext } from "../../bot/mod.ts";
import { ERASED, players, resultId, results, shares, standings, type Table, tables } from "./records.ts";

/** An open round's answer and other people's guesses are left out. */
export async function exportUser(ctx: ModuleContext, user: number): Promise<Record<string, unknown>> {
  const { db } = ctx;
  const own = { prefix: [user] };
  const openRounds = (await tablesOf(ctx, user)).flatMap(({ chat, thread, round }) =>
    round ? [{ chat, thread, day: round.day, guesses: round.guesses.filter(({ by }) => by.id === user) }] : []
  );
  return {
    player: await players.get(db, user) ?? null,
    results: [
      ...await Array.fromAsync(shares.all(db, { ...own, index: "time" })),
      ...await Array.fromAsync(results.all(db, own)),
    ],
    standings: await Array.fromAsync(standings.all(db, { ...own, index: "user" })),
    openRounds,
  };
}

/** In the order that data flows, so that a round ending meanwhile leaves nothing behind. */
export async function eraseUser(ctx: ModuleContext, user: number): Promise<void> {
  const { db } = ctx;
  const own = { prefix: [user] };
  for (const { chat, thread } of await tablesOf(ctx, user)) {
    await db.transaction(async (tx) => {
      if (chat === user) return void await tables.delete(tx, [chat, thread]);
      const table = await tables.get(tx, [chat, thread]);
      if (!table?.round) return;
      for (const guess of table.round.guesses) if (guess.by.id === user) guess.by = ERASED;
      await tables.put(tx, table);
    }, { step: `table/${chat}/${thread}` });
  }
  for await (const result of results.all(db, own)) {
    await db.transaction(async (tx) => void await results.delete(tx, resultId(result)), {
      step: `result/${result.roundId}`,
    });
  }
  for await (const { roundId } of shares.all(db, own)) {
    await db.transaction(async (tx) => void await shares.delete(tx, [user, roundId]), { step: `share/${roundId}` });
  }
  for await (const { chat } of standings.all(db, { ...own, index: "user" })) {
    await db.transaction(async (tx) => void await standings.delete(tx, [chat, user]), { step: `standing/${chat}` });
  }
  await db.transaction(async (tx) => void await players.delete(tx, user), { step: "player" });
}

/** The tables of the user's direct chat, and those where they have guessed in the open round. */
async function tablesOf({ db }: ModuleContext, user: number): Promise<Table[]> {
  const [direct, guessedAt] = await Promise.all([
    Array.fromAsync(tables.all(db, { prefix: [user] })),
    Array.fromAsync(tables.all(db, { index: "user", prefix: [user] })),
  ]);
  return [...direct, ...guessedAt.filter(({ chat }) => chat !== user)];
}
