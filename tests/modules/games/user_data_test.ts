import assert from "node:assert/strict";
import { personalData } from "../../../bot/mod.ts";
import { deal, gamesBot, roundAt, say } from "./support.ts";

Deno.test("activity has figures for the games that a user has played", async () => {
  await using bot = await gamesBot();
  await deal(bot, "wordle", "crane");
  await say(bot, "/wordle crane");
  const figures = await personalData.activity(bot.db("wordle"), 101, "ru");
  assert.deepEqual(figures.map(({ value }) => value), [1, "100%", 1, 1]);
  assert.equal(figures[0].label, "Wordle · Сыграно");
});

Deno.test("an export spoils no answer; erasure leaves a group's round playable and nameless", async () => {
  await using bot = await gamesBot();
  const chat = bot.telegram.group();
  const db = bot.db("wordle");
  const held = async () => (await personalData.collect(db, 101)).modules.wordle;
  bot.user(101, { first_name: "Leaver" });
  for (const where of [{ chat }, {}]) {
    await bot.advance(2000);
    await deal(bot, "wordle", "abbey", where);
    await say(bot, "/wordle abbey", where);
    await deal(bot, "wordle", "crane", where);
    await say(bot, "/wordle birds", where);
  }
  await say(bot, "/wordle walks", { user: 102, chat });
  const data = await held();
  assert.deepEqual([data.player.played, data.results.length, data.standings.length, data.openRounds.length], [
    1,
    2,
    1,
    2,
  ]);
  assert.doesNotMatch(JSON.stringify(data), /crane|walks/);

  await db.transaction((tx) => personalData.erase(tx, 101));
  await bot.advance(600_000);
  assert.deepEqual(await held(), { player: null, results: [], standings: [], openRounds: [] });
  assert.doesNotMatch(JSON.stringify(await roundAt(bot, "wordle", chat.id)), /Leaver|"id":101/);
  assert.match(await say(bot, "/wordle crane", { user: 102, chat }), / · Someone\n\sB I R D S.*solved it in 3/s);
  assert.doesNotMatch(await say(bot, "/wstats", { user: 102, chat }), /Leaver|Someone/);
  assert.equal((await held()).player, null);
});
