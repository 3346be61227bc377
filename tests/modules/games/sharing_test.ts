import assert from "node:assert/strict";
import { deal, gamesBot, say } from "./support.ts";

const offered = async (user, query) =>
  (await user.inline(query)).map((offer) => offer.input_message_content.message_text);

Deno.test("Share offers a round's squares, and only to those who played it", async () => {
  await using bot = await gamesBot();
  await deal(bot, "wordle", "crane");
  await say(bot, "/wordle slate");
  await say(bot, "/wordle crane");
  const query = bot.lastReply().reply_markup.inline_keyboard[1][0].switch_inline_query;
  await say(bot, "/wordle birds");
  await bot.user().tap(bot.lastReply(), "Give up");
  assert.deepEqual(await offered(bot.user(), query), ["Wordle 2/6\n⬜⬜🟩⬜🟩\n🟩🟩🟩🟩🟩"]);
  for (const typed of [query, "wordle"]) assert.deepEqual(await offered(bot.user(102), typed), []);
  for (const typed of ["wordle 1/6 🟩🟩🟩🟩🟩", "wordle 00000000", query.replace("wordle", "loldle")]) {
    assert.deepEqual(await offered(bot.user(), typed), []);
  }
  const [last, statistics] = await offered(bot.user(), "Wordle");
  assert.match(last, /^Wordle X\/6\n[🟩🟨⬜]{5}$/u);
  assert.match(statistics, /Played: 2\nWin rate: 50%/);
});
