// What happens to tables between moves: idle rounds expire, and a group's data follows it to a new id.
import type { ModuleContext, Tx } from "../../bot/mod.ts";
import { Dealer } from "./dealer.ts";
import { moveLeaderboardJob, type WatchedRound } from "./jobs.ts";
import { type Place, standings, type Table, tables } from "./records.ts";
import type { Game } from "./rules.ts";
import { addToStanding, tallyChat } from "./statistics.ts";

interface ChatMove {
  from: number;
  to: number;
}

async function dealerAt(tx: Tx, game: Game, place: Place, table: Table): Promise<Dealer> {
  const language = table.round?.language;
  const [rules, t] = await Promise.all([game.load(), tx.translator(language)]);
  return new Dealer(tx, { game, rules, place, language, t }, table);
}

export function expireRound(ctx: ModuleContext, game: Game, { chat, thread, roundId }: WatchedRound): Promise<void> {
  return ctx.db.transaction(async (tx) => {
    const table = await tables.get(tx, [chat, thread]);
    if (table?.round?.id !== roundId) return;
    const dealer = await dealerAt(tx, game, { chat, thread }, table);
    await dealer.expireIfIdle();
    if (table.round) dealer.watch(table.round);
  });
}

export async function followGroup(tx: Tx, game: Game, { from, to }: ChatMove): Promise<void> {
  // A group that can still be upgraded has no topics.
  const place = { chat: to, thread: 0 };
  const [old, early] = await Promise.all([tables.delete(tx, [from, 0]), tables.get(tx, [to, 0])]);
  tx.schedule(moveLeaderboardJob, { from, to });
  if (!old) return;
  const dealer = await dealerAt(tx, game, place, { ...old, ...place, lastDaily: early?.lastDaily ?? old.lastDaily });
  // A round begun under the new id before this event arrived is the one that people are looking at.
  // Nobody gave the old one up, and its answer may be the new one's too, so it goes uncounted and untold.
  if (early?.round && old.round?.guesses.length) dealer.send({ text: dealer.scene.t("superseded"), buttons: [] });
  dealer.table.round = early?.round ?? old.round;
  await dealer.save();
  if (old.round && !early?.round) dealer.watch(old.round);
}

export async function moveLeaderboard(ctx: ModuleContext, { from, to }: ChatMove): Promise<void> {
  await tallyChat(ctx, from);
  for await (const { user } of standings.all(ctx.db, { prefix: [from] })) {
    await ctx.db.transaction(async (tx) => {
      const row = await standings.delete(tx, [from, user.id]);
      if (row) await addToStanding(tx, { ...row, chat: to });
    }, { step: `move/${user.id}` });
  }
}
