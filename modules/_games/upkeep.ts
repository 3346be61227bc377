import * as z from "zod";
import { chatMigrated, defineJob, type Module, on, type Tx } from "../../bot/mod.ts";
import { Dealer, type ExpiryJob } from "./dealer.ts";
import { type Place, standings, type Table, tables } from "./records.ts";
import type { Game } from "./rules.ts";
import { addToStanding, tallyChat, tallyJob } from "./statistics.ts";

/** A job, because a leaderboard can have more rows than one transaction may read. */
const moveLeaderboard = defineJob({
  name: "move_leaderboard",
  data: chatMigrated.schema,
  async run(ctx, { from, to }) {
    await tallyChat(ctx, from);
    for await (const { user } of standings.all(ctx.db, { prefix: [from] })) {
      await ctx.db.transaction(async (tx) => {
        const row = await standings.delete(tx, [from, user.id]);
        if (row) await addToStanding(tx, { ...row, chat: to });
      }, { step: `move/${user.id}` });
    }
  },
});

/** What happens to tables between moves: idle rounds expire, and a group's data follows it to a new id. */
export function defineUpkeep(game: Game): { expiry: ExpiryJob } & Pick<Module, "jobs" | "events"> {
  const dealerAt = async (tx: Tx, place: Place, table: Table) => {
    const language = table.round?.language;
    const [rules, t] = await Promise.all([game.load(), tx.translator(language)]);
    return new Dealer(tx, { game, rules, place, language, t }, expiry, table);
  };

  const expiry: ExpiryJob = defineJob({
    name: "expire",
    data: z.object({ chat: z.number(), thread: z.number(), roundId: z.string() }),
    run: (ctx, { chat, thread, roundId }) =>
      ctx.db.transaction(async (tx) => {
        const table = await tables.get(tx, [chat, thread]);
        if (table?.round?.id !== roundId) return;
        const dealer = await dealerAt(tx, { chat, thread }, table);
        await dealer.expireIfIdle();
        if (table.round) dealer.watch(table.round);
      }),
  });

  const followGroup = on(chatMigrated, async (tx, { from, to }) => {
    // A group that can still be upgraded has no topics.
    const place = { chat: to, thread: 0 };
    const [old, early] = await Promise.all([tables.delete(tx, [from, 0]), tables.get(tx, [to, 0])]);
    tx.schedule(moveLeaderboard, { from, to });
    if (!old) return;
    const dealer = await dealerAt(tx, place, { ...old, ...place, lastDaily: early?.lastDaily ?? old.lastDaily });
    // A round begun under the new id before this event arrived is the one that people are looking at.
    // Nobody gave the old one up, and its answer may be the new one's too, so it goes uncounted and untold.
    if (early?.round && old.round?.guesses.length) dealer.send({ text: dealer.scene.t("superseded"), buttons: [] });
    dealer.table.round = early?.round ?? old.round;
    await dealer.save();
    if (old.round && !early?.round) dealer.watch(old.round);
  });

  return { expiry, jobs: [expiry, tallyJob, moveLeaderboard], events: [followGroup] };
}
