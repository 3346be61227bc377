import assert from "node:assert/strict";
import { chatMigrated, failures } from "../../../bot/mod.ts";
import { observedBackend, roundTrips } from "../../support/backends.ts";
import { DAY, deal, gamesBot, MISSES, roundAt, say } from "./support.ts";

Deno.test("wins, losses and giving up make the statistics", async () => {
  await using bot = await gamesBot();
  for (let round = 0; round < 2; round++) {
    await deal(bot, "wordle", "crane");
    await say(bot, "/wordle slate");
    assert.match(await say(bot, "/wordle crane"), /Solved in 2 tries: CRANE/);
  }
  for (const word of MISSES) await say(bot, `/wordle ${word}`);
  assert.match(bot.lastReply().text, /Out of tries. The answer was [A-Z]{5}/);
  await bot.user().tap(bot.lastReply(), "Play again");
  await bot.user().tap(bot.lastReply(), "Give up");
  const expected = /Played: 4\nWin rate: 50%\nCurrent streak: 0\nBest streak: 2.*2 █{12} 2/s;
  assert.match(await say(bot, "/wstats"), expected);
  await bot.advance(2 * DAY);
  assert.match(await say(bot, "/wstats"), expected);
});

Deno.test("double, stale and made-up taps make no second move", async () => {
  await using bot = await gamesBot();
  await say(bot, "/wordle birds");
  const board = bot.lastReply();
  await Promise.all([bot.user().tap(board, "Give up"), bot.user().tap(board, "Give up")]);
  await bot.idle();
  const end = bot.lastReply();
  await Promise.all([bot.user().tap(end, "Play again"), bot.user().tap(end, "Play again")]);
  for (const data of ["wordle:pick:", "wordle:quit:", "wordle:daily:x", "wordle:again:"]) {
    assert.match((await bot.user().tap(board, { data })).text, /round is over/);
  }
  assert.match((await bot.user().tap(board, "Give up")).text, /round is over/);
  await bot.idle();
  assert.equal(bot.replies().length, 3);
  assert.match(await say(bot, "/wstats"), /Played: 1\n/);
});

Deno.test("a query too old to answer shows no error", async () => {
  await using bot = await gamesBot();
  await say(bot, "/wordle");
  const description = "Bad Request: query is too old and response timeout expired or query ID is invalid";
  bot.telegram.fail({ method: "answerCallbackQuery", status: 400, description });
  await bot.user().tap(bot.lastReply(), { data: "wordle:quit:old" });
  assert.equal(bot.replies().length, 1);
});

Deno.test("a group shares a round: all guesses count once, and names stay text", async () => {
  await using bot = await gamesBot();
  const chat = bot.telegram.group();
  bot.user(102, { first_name: "<Sam/> & co" });
  bot.user(103, { first_name: "Order (no. 5) - late!" });
  await deal(bot, "wordle", "crane", { chat });
  await Promise.all([101, 102, 103].map((id, at) => bot.user(id).send(`/wordle ${MISSES[at]}`, { chat })));
  await bot.post(bot.telegram.lastUpdate, await bot.addInstance());
  await bot.idle();
  assert.match(bot.lastReply(chat.id).text, /3\/6/);
  assert.match((await bot.user(104).tap(bot.lastReply(chat.id), "Give up")).text, /Only someone who has guessed/);
  const end = await say(bot, "crane", { user: 102, chat, replyTo: bot.lastReply(chat.id) });
  assert.ok(end.includes("<Sam/> & co solved it in 4") && end.includes("Order (no. 5) - late!"));
  const stats = await say(bot, "/wstats", { user: 103, chat });
  assert.match(stats, /Order \(no. 5\) - late!\nPlayed: 1\nWin rate: 100%/);
  assert.match(stats, /1\. <Sam\/> & co: 1 solved, 1 of 1 won\n2\..*\n3\./);
});

Deno.test("each topic has its round, and only a reply to an open board is a guess", async () => {
  await using bot = await gamesBot();
  const chat = bot.telegram.group({ forum: true });
  const thread = await chat.createTopic("Games", bot.user());
  await say(bot, "/wordle birds", { chat, thread });
  const board = bot.lastReply(chat.id, thread);
  assert.match(await say(bot, "walks", { chat, thread }), /1\/6/);
  assert.match(await say(bot, "walks", { chat, thread, replyTo: board }), /2\/6/);
  assert.match(await say(bot, "/wordle", { chat }), /0\/6/);
  await bot.user().tap(board, "Give up");
  assert.match(await say(bot, "jumps", { chat, thread, replyTo: bot.lastReply(chat.id, thread) }), /given up/);
  assert.match(await say(bot, "jumps", { chat, thread, replyTo: board }), /round is over/);
});

const labels = (bot, chat) =>
  bot.replies(chat).map(({ reply_markup }) =>
    reply_markup?.inline_keyboard.flat().map(({ text }) => text).join() ?? ""
  );

Deno.test("only the latest board has buttons, but for Share; a reply to an earlier one still counts", async () => {
  await using bot = await gamesBot();
  const chat = bot.telegram.group();
  await deal(bot, "wordle", "crane", { chat });
  await say(bot, "/wordle birds", { chat });
  assert.deepEqual(labels(bot, chat.id), ["", "Give up"]);
  const [first] = bot.replies(chat.id);
  assert.match(await say(bot, "crane", { chat, replyTo: first }), /solved it in 2/);
  await bot.advance(5000);
  await say(bot, "/wordle", { chat });
  assert.deepEqual(labels(bot, chat.id), ["", "", "Share", "Daily puzzle,Give up"]);
  assert.match(await say(bot, "walks", { chat, replyTo: first }), /round is over/);
});

Deno.test("a board that this instance never sent loses its buttons at a tap", async () => {
  await using bot = await gamesBot();
  const reply_markup = { inline_keyboard: [[{ text: "Give up", callback_data: "wordle:quit:0a0a0a0a" }]] };
  await bot.user().send("hello");
  await bot.db("wordle").transaction((tx) => tx.send("sendMessage", { chat_id: 101, text: "Old", reply_markup }));
  await bot.idle();
  await bot.user().tap(bot.lastReply(), "Give up");
  await bot.idle();
  assert.equal(labels(bot, 101).at(-1), "");
});

Deno.test("buttons that cannot be removed stay, and nothing is listed as failed", async () => {
  for (const status of [400, 500]) {
    await using bot = await gamesBot();
    await say(bot, "/wordle birds");
    bot.telegram.fail({ method: "editMessageReplyMarkup", status: 400, description: "Bad Request: not found" });
    if (status === 500) bot.telegram.fail({ method: "editMessageReplyMarkup", status, times: 1000 });
    await say(bot, "/wordle walks");
    await say(bot, "/wordle jumps");
    await bot.advance(DAY / 2);
    assert.equal(labels(bot, 101)[0], "Give up");
    assert.deepEqual((await failures.page(bot.db("wordle"), { role: "owner" })).items, []);
  }
});

Deno.test("anonymous admins and channels play without statistics", async () => {
  await using bot = await gamesBot();
  const chat = bot.telegram.group();
  await deal(bot, "wordle", "crane", { chat });
  await say(bot, "/wordle birds", { chat, anonymous: true });
  const senderChat = { id: -1009, type: "channel", title: "News" };
  assert.match(await say(bot, "/wordle crane", { chat, senderChat }), /News solved it/);
  assert.equal(
    await say(bot, "/wstats", { chat, anonymous: true }),
    "Leaderboard\nNo round has been finished here yet.",
  );
  assert.match(await say(bot, "/konami", { chat, anonymous: true }), /as yourself/);
});

Deno.test("a round expires a day after its last guess, and counts once", async () => {
  await using bot = await gamesBot();
  await say(bot, "/wordle birds");
  await say(bot, "/loldle");
  await bot.advance(DAY / 2);
  await say(bot, "/wordle walks");
  await bot.advance(DAY - 1000);
  assert.ok(await roundAt(bot, "wordle"));
  await bot.restart({ downtime: 60 * DAY });
  assert.match(bot.lastReply().text, /expired/);
  assert.match(await say(bot, "/wstats"), /Played: 1\nWin rate: 0%/);
  assert.equal(await roundAt(bot, "loldle"), undefined);
  assert.match(await say(bot, "/lstats"), /Played: 0/);
});

Deno.test("the daily puzzle is shared, and played once per table and per user", async () => {
  await using bot = await gamesBot();
  const chat = bot.telegram.group();
  await say(bot, "/wdaily");
  await say(bot, "/wordle", { user: 102, chat });
  await bot.user(102).tap(bot.lastReply(chat.id), "Daily puzzle");
  const { answer } = await roundAt(bot, "wordle");
  assert.equal((await roundAt(bot, "wordle", chat.id)).answer, answer);
  await say(bot, "/wordle birds");
  assert.match(await say(bot, `/wordle ${answer}`, { chat }), /another chat/);
  assert.match(await say(bot, `/wordle ${answer}`), /daily 2030-01-07.*Solved/s);
  assert.match(await say(bot, "/wdaily"), /has been played here/);
  await bot.advance(DAY);
  assert.match(await say(bot, "/wdaily"), /daily 2030-01-08/);
  await bot.db("wordle").put("daily/2030-01-08", "crane");
  await say(bot, "/wdaily", { user: 103 });
  assert.equal((await roundAt(bot, "wordle", 103)).answer, "crane");
});

Deno.test("bots with the same code, clock and seed have different daily puzzles", async () => {
  const answers = new Set();
  for (let n = 0; n < 4; n++) {
    await using bot = await gamesBot();
    await say(bot, "/wdaily");
    answers.add((await roundAt(bot, "wordle")).answer);
  }
  assert.ok(answers.size > 1);
});

Deno.test("the round, its expiry and the leaderboard follow a group to its new id", async () => {
  await using bot = await gamesBot();
  const chat = bot.telegram.group({ type: "group" });
  await deal(bot, "wordle", "crane", { chat });
  await say(bot, "/wordle crane", { chat });
  await say(bot, "/wordle birds", { chat });
  await chat.migrate(bot.user());
  await bot.idle();
  assert.match(await say(bot, "/wordle", { chat }), /B I R D S/);
  await bot.advance(DAY);
  assert.match(await say(bot, "/wstats", { chat }), /1 solved, 1 of 2 won/);
});

Deno.test("a round begun under a group's new id before the move was handled carries on", async () => {
  await using bot = await gamesBot();
  const [old, chat] = [bot.telegram.group({ type: "group" }), bot.telegram.group()];
  await deal(bot, "wordle", "crane", { chat: old });
  await say(bot, "/wordle crane", { chat: old });
  await say(bot, "/wdaily", { chat: old });
  await say(bot, "/wordle birds", { chat: old });
  await say(bot, "/wdaily", { user: 102, chat });
  await say(bot, "/wordle walks", { user: 102, chat });
  const early = await roundAt(bot, "wordle", chat.id);
  await bot.db("wordle").transaction((tx) => tx.publish(chatMigrated, { from: old.id, to: chat.id }));
  await bot.advance(600_000);
  assert.deepEqual(await roundAt(bot, "wordle", chat.id), early);
  assert.equal(await roundAt(bot, "wordle", old.id), undefined);
  assert.match(bot.lastReply(chat.id).text, /^The round from before .* Nothing was counted.$/);
  assert.match(await say(bot, "/wstats", { chat }), /Current streak: 1.*1 solved, 1 of 1 won/s);
  await bot.advance(DAY);
  assert.match(bot.lastReply(chat.id).text, /W A L K S.*expired/s);
});

Deno.test("a move is answered in the mover's language, and expiry in the round's", async () => {
  await using bot = await gamesBot();
  const chat = bot.telegram.group();
  bot.user(102, { language_code: "ru" });
  assert.match(await say(bot, "/wordle", { user: 102, chat }), /Осталось 6 попыток\. Ответьте/);
  assert.match(await say(bot, "/wordle birds", { chat }), /5 tries left/);
  assert.match(await say(bot, "/wordle walks", { user: 102, chat }), /Осталось 4 попытки/);
  assert.match(await say(bot, "/wordle zzzzz", { user: 102, chat }), /ZZZZZ нет в словаре. Попытка не потрачена/);
  await say(bot, "/wordle jumps", { chat });
  await bot.advance(DAY);
  assert.match(bot.lastReply(chat.id).text, /Раунд закрыт/);
  assert.match(await say(bot, "/loldle ahri", { user: 102 }), /Женский.*2011.*Иония/s);
});

Deno.test("every move costs two reads and two commits at most", async () => {
  await using backend = await observedBackend();
  await using bot = await gamesBot({ backend });
  // The first update ever also stores the answer to getMe.
  await bot.user(1).send("hello");
  const chat = bot.telegram.group();
  const within = async (user, text) => {
    const { reads, commits } = await roundTrips(backend, () => bot.user(user).send(text, { chat }));
    assert.ok(reads <= 2 && commits <= 2, `${text}: ${reads} reads, ${commits} commits`);
  };
  for (const [at, word] of MISSES.entries()) await within(101 + at, `/wordle ${word}`);
  assert.match(bot.lastReply(chat.id).text, /Out of tries/);
  for (const text of ["/wdaily", "/wordle zzzzz", "/wordle birds", "/ldaily", "/loldle ka", "/ggwp"]) {
    await within(101, text);
  }
  await within(102, `/wordle ${(await roundAt(bot, "wordle", chat.id)).answer}`);
  assert.match(bot.lastReply(chat.id).text, /solved it/);
});

Deno.test("the games add only /wordle and /loldle to the menu", async () => {
  await using bot = await gamesBot();
  const listed = (await say(bot, "/help")).split("\n").filter((line) => /^\/(?!.*\(protected\))/.test(line));
  assert.deepEqual(listed.map((line) => line.split(" ")[0]), ["/info", "/help", "/wordle", "/loldle", "/ping"]);
});
