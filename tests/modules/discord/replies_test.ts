import assert from "node:assert/strict";
import { markdownPieces, toMarkdown } from "../../../modules/discord/markdown.ts";
import { Refused } from "../../support/discord/rules.ts";
import { rateLimited } from "../../support/discord/stand_in.ts";
import { DANA, discordBot } from "./support.ts";

const wordsOf = ({ content }) => content.replace(/\n?-# .*$/, "");
const isPost = ({ method, path }) => method === "POST" && path.endsWith("/messages");

/** With a ticket open, and `replies` giving what Dana has got since. */
async function withTicket(options) {
  const bot = await discordBot(options);
  await bot.done(bot.dana.support({ message: "Hello" }));
  await bot.advance(5000);
  const before = bot.dana.messages().length;
  return Object.assign(bot, { got: () => bot.dana.messages().slice(before) });
}

Deno.test("text stays text, and formatting becomes markdown", () => {
  const span = (type, offset, length, more) => ({ type, offset, length, ...more });
  const cases = [
    ["*a* _b_ <@1> [c](d) \\", [], "\\*a\\* \\_b\\_ \\<@1\\> \\[c\\](d) \\\\"],
    ["# a\n- b\n7. c\n> d", [], "\\# a\n\\- b\n7\\. c\n\\> d"],
    ["See https://a.test/x_y.", [], "See <https://a.test/x_y>."],
    ["one two", [span("bold", 0, 7), span("italic", 3, 4)], "**one *two***"],
    ["a_b `c`", [span("code", 0, 3)], "`a_b` \\`c\\`"],
    ["x*y", [span("pre", 0, 3, { language: "js" })], "```js\nx*y\n```"],
    ["here", [span("text_link", 0, 4, { url: "https://a.test/b>c" })], "[here](<https://a.test/b%3Ec>)"],
    ["a\nb", [span("blockquote", 0, 3)], "> a\n> b"],
  ];
  for (const [text, format, expected] of cases) assert.equal(toMarkdown({ text, format }), expected);
  const link = span("text_link", 0, 4, { url: `https://a.test/${"b".repeat(3000)}` });
  assert.ok(markdownPieces({ text: "here", format: [link] }, 1900).every(({ length }) => length <= 1900));
});

Deno.test("a long reply full of marks arrives whole and in order, within the limits, pinging nobody", async () => {
  await using bot = await withTicket();
  const texts = ["@everyone" + "*".repeat(4000), "_".repeat(4000)];
  for (const text of texts) await bot.answer(text);
  await bot.advance(30_000);
  assert.equal(bot.got().map(wordsOf).join("").replaceAll("\\", ""), texts.join(""));
  for (const { allowed_mentions } of bot.got()) assert.deepEqual(allowed_mentions, { parse: [] });
  assert.equal(bot.got().filter(({ components }) => components.length > 0).length, 2);
  assert.deepEqual(bot.discord.requests.filter(({ status }) => status === 429), []);
  assert.equal(bot.discord.requests.filter(({ path }) => path === "/users/@me/channels").length, 1);
});

Deno.test("a reply whose answer was lost is not doubled, and an edit and a take-back follow it", async () => {
  await using bot = await withTicket();
  bot.discord.intercept = (_call, carryOut) => {
    bot.discord.intercept = undefined;
    carryOut();
    return new Response("bad gateway", { status: 502 });
  };
  const reply = await bot.answer("Tuesday");
  await bot.advance(10_000);
  assert.deepEqual(bot.got().map(wordsOf), ["Tuesday"]);
  await bot.done(bot.staff.edit(reply, "Friday"));
  assert.match(bot.got()[0].content, /^Friday\n-# Messages typed/);
  assert.deepEqual(bot.got().map(({ allowed_mentions }) => allowed_mentions), [{ parse: [] }]);
  await bot.answer("/takeback", 1, { replyTo: reply });
  assert.deepEqual(bot.got(), []);
});

Deno.test("a global 429 holds every customer's queue, across a restart", async () => {
  await using bot = await withTicket();
  const eli = bot.discord.user("1234567890123456701", { name: "Eli" });
  await bot.done(eli.support({ message: "Me too" }));
  bot.discord.intercept = () => {
    bot.discord.intercept = undefined;
    throw rateLimited(40, true);
  };
  await bot.answer("For Dana");
  const asked = bot.discord.requests.length;
  await bot.restart();
  await bot.answer("For Eli", 2);
  await bot.advance(39_000);
  assert.equal(bot.discord.requests.length, asked);
  await bot.advance(3000);
  assert.deepEqual([bot.got().at(-1), eli.messages().at(-1)].map(wordsOf), ["For Dana", "For Eli"]);
});

Deno.test("opening direct messages too fast is waited out", async () => {
  await using bot = await discordBot();
  bot.discord.intercept = ({ path }) => {
    if (path === "/users/@me/channels") throw new Refused(400, 40003, "too fast");
  };
  await bot.done(bot.dana.support({ message: "Hello" }));
  await bot.answer("Hi");
  bot.discord.intercept = undefined;
  await bot.advance(31_000);
  assert.equal(wordsOf(bot.dana.messages().at(-1)), "Hi");
});

Deno.test("staff are told why a customer cannot be written to", async () => {
  await using bot = await withTicket();
  for (const [code, reason] of [[50007, /direct messages on Discord are closed/], [50278, /no longer shares/]]) {
    bot.discord.closed.set(DANA, code);
    await bot.answer("Are you there?");
    assert.match(bot.staffText(), reason);
  }
  await bot.advance(60_000);
  assert.equal(bot.discord.requests.filter((call) => isPost(call) && call.status === 403).length, 2);
});

Deno.test("a rejected token opens an incident and is left alone, and a new one sends what waited", async () => {
  await using bot = await withTicket();
  await bot.user(1).send("/start");
  const old = bot.discord.token;
  bot.discord.token = "new.bot.token-0123456789";
  await bot.answer("One");
  await bot.answer("Two");
  await bot.advance(9 * 60_000);
  assert.equal(bot.discord.requests.filter(({ status }) => status === 401).length, 1);
  assert.match(await (await bot.request("/health")).text(), /Discord rejects DISCORD_BOT_TOKEN/);
  await bot.restart({ env: bot.discord.env });
  await bot.advance(61_000);
  assert.deepEqual(bot.got().map(wordsOf), ["One", "Two"]);
  assert.doesNotMatch(await (await bot.request("/health")).text(), /Discord rejects/);
  assert.ok(!bot.logs.join().includes(old));
});
