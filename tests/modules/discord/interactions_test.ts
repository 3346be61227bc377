import assert from "node:assert/strict";
import { personalData, users } from "../../../bot/mod.ts";
import { Database } from "../../../kv/database.ts";
import { discordBot } from "./support.ts";

const bytes = Uint8Array.from({ length: 3000 }, (_, index) => index % 251);
const file = { name: "журнал.bin", type: "application/octet-stream", bytes };
const count = (text, words) => text.split(words).length - 1;
const documents = (bot) => bot.seenByStaff().flatMap(({ document }) => document ?? []);
const isDownload = ({ path }) => path.startsWith("/ephemeral-attachments");

Deno.test("only a fresh request signed over its very bytes is read", async () => {
  await using bot = await discordBot();
  const { discord } = bot;
  const ping = discord.signed('{ "type": 1 }');
  assert.deepEqual(await (await discord.post(ping)).json(), { type: 1 });
  const withHeader = (name, value) => ({ ...ping, headers: { ...ping.headers, [name]: value } });
  const cases = [
    [401, { ...ping, body: '{"type":1}' }],
    [401, { ...ping, headers: {} }],
    [401, { ...ping, body: "not JSON" }],
    [401, withHeader("x-signature-ed25519", "ff".repeat(64))],
    [401, withHeader("x-signature-ed25519", "zz")],
    [401, withHeader("x-signature-timestamp", `${Number(ping.headers["x-signature-timestamp"]) + 1}`)],
    [401, discord.signed(ping.body, bot.clock.now() - 301_000)],
    [401, discord.signed(ping.body, bot.clock.now() + 302_000)],
    [400, discord.signed("null")],
    [400, discord.signed('{"type":2}')],
    [413, discord.signed(" ".repeat(300_000))],
    [405, { method: "GET" }],
  ];
  for (const [index, [status, init]] of cases.entries()) {
    assert.equal((await discord.post(init)).status, status, `${index}`);
  }
});

Deno.test("/support with a file opens a ticket, privately, and a repeat applies once", async () => {
  await using bot = await discordBot();
  const sent = await bot.dana.support({ message: "It crashes", file });
  await bot.done(Promise.all([sent.repeat(), sent.repeat()]));
  await bot.done(sent.repeat());
  assert.deepEqual(sent.response, { type: 5, data: { flags: 64 } });
  assert.match(sent.answer.content, /Support has your message \(ticket \\#1\)/);
  assert.partialDeepStrictEqual(documents(bot), [{ file_name: file.name, file_size: bytes.length }]);
  assert.equal(documents(bot).length, 1);
  assert.equal(bot.discord.requests.filter(isDownload).length, 1);
  assert.match(bot.staffText(), /It crashes/);
});

Deno.test("a bare /support opens a form, and Reply, Close and a rating work from the buttons", async () => {
  await using bot = await discordBot();
  const { dana } = bot;
  const opened = await dana.support();
  assert.match((await dana.submit(opened, " ")).answer.content, /Nothing was sent/);
  await bot.done(dana.submit(opened, "From the form"));
  await bot.answer("Which version?");
  const reply = dana.messages().at(-1);
  assert.match(reply.content, /^Which version\?\n-# Messages typed here are not seen/);
  await bot.done(dana.submit(await dana.press(reply, "Reply"), "The latest", [file]));
  assert.match(bot.staffText(), /From the form[^]*The latest/);
  assert.equal(documents(bot).length, 1);

  const stranger = await bot.done(bot.discord.user("1234567890123456788").press(reply, "Close"));
  assert.doesNotMatch(bot.staffText(), /closed/i, stranger.answer.content);
  await bot.done(dana.press(reply, "Close"));
  assert.match(bot.staffText(), /closed/i);
  const rated = await bot.done(dana.press(dana.messages().at(-1), "4"));
  assert.match(rated.answer.content, /thank/i);
});

Deno.test("a Russian customer is answered in Russian", async () => {
  await using bot = await discordBot();
  const olga = bot.discord.user("1234567890123456700", { locale: "ru", server: false });
  const opened = await olga.support();
  assert.equal(opened.response.data.title, "Написать в поддержку");
  assert.match((await bot.done(olga.submit(opened, "Помогите"))).answer.content, /Поддержка получила/);
  await bot.answer("x".repeat(1880));
  assert.match(olga.messages().at(-1).content, /^x{1880}\n-# Сообщения, набранные здесь/);
});

Deno.test("a message is stored before Discord is told that it was taken", async () => {
  await using bot = await discordBot();
  const commit = bot.backend.commit.bind(bot.backend);
  bot.backend.commit = (...args) => new Promise((resolve) => setTimeout(resolve, 20)).then(() => commit(...args));
  const sent = await bot.dana.support({ message: "Keep this" });
  assert.notEqual(await bot.db("discord").get(`seen/${sent.id}`), null);
  await bot.idle();
  assert.match(sent.answer.content, /Support has your message/);
});

Deno.test("the response does not wait for a stuck store, and the answer comes only once it is stored", async () => {
  await using bot = await discordBot();
  const gate = Promise.withResolvers();
  for (const method of ["get", "getMany", "read", "range", "scan", "commit"].filter((name) => bot.backend[name])) {
    const real = bot.backend[method].bind(bot.backend);
    bot.backend[method] = (...args) => gate.promise.then(() => real(...args));
  }
  assert.equal((await bot.dana.support()).response.type, 9);
  const sent = await bot.dana.support({ message: "Slow day" });
  assert.equal(sent.answer, undefined);
  await bot.done(gate.resolve());
  assert.match(sent.answer.content, /Support has your message/);
});

Deno.test("what cannot be stored, or is refused, is given back with the reason", async () => {
  await using bot = await discordBot({ env: { SUPPORT_FLOOD_LIMIT: "1" } });
  const { commit } = bot.backend;
  bot.backend.commit = () => Promise.reject(new Error("disk full"));
  const lost = await bot.done(bot.dana.support({ message: "My long story" }));
  assert.match(lost.answer.content, /could not be saved[^]*My long story/);
  bot.backend.commit = commit;
  await bot.done(bot.dana.support({ message: "First" }));
  const flood = await bot.done(bot.dana.support({ message: "y".repeat(4000) }));
  assert.doesNotMatch(flood.answer.content, /has your message/);
  assert.equal(bot.discord.requests.at(-1).files[0].bytes.length, 4000);
  assert.doesNotMatch(bot.staffText(), /yyy|long story/);
});

Deno.test("a file not yet fetched outlasts a restart, and later messages keep behind it", async () => {
  await using bot = await discordBot();
  bot.discord.intercept = (call) => isDownload(call) ? new Response(null, { status: 503 }) : undefined;
  const sent = await bot.done(bot.dana.support({ message: "Earlier", file }));
  assert.match(sent.answer.content, /Saved, but not passed on/);
  await bot.done(bot.dana.support({ message: "Afterwards" }));
  bot.discord.intercept = undefined;
  await bot.restart({ downtime: 60_000 });
  await bot.advance(5000);
  assert.match(bot.staffText(), /Earlier[^]*Afterwards/);
  assert.equal(count(bot.staffText(), "Afterwards"), 1);
  assert.equal(documents(bot).length, 1);
  assert.match(sent.answer.content, /Support has your message/);
});

Deno.test("erasure reaches the messages that still wait for a file", async () => {
  await using bot = await discordBot();
  await bot.done(bot.dana.support({ message: "Hello" }));
  bot.discord.intercept = (call) => isDownload(call) ? new Response(null, { status: 503 }) : undefined;
  await bot.done(bot.dana.support({ message: "zqfirst", file }));
  await bot.done(bot.dana.support({ message: "zqsecond" }));
  const stored = async () => {
    const rows = await Array.fromAsync(new Database(bot.backend, () => bot.clock.now()).scanAll({ prefix: "main/" }));
    return rows.filter(({ value }) => /zq/.test(value)).length;
  };
  assert.equal(await stored(), 2);
  const db = bot.db("discord");
  const { id } = await users.outside(db, "discord", bot.dana.id);
  await db.transaction((tx) => personalData.erase(tx, id));
  await bot.idle();
  assert.equal(await stored(), 0);
  bot.discord.intercept = undefined;
  await bot.advance(60_000);
  assert.equal(await users.outside(db, "discord", bot.dana.id), undefined);
});

Deno.test("when the link and the interaction have lapsed, the words arrive and both sides are told", async () => {
  await using bot = await discordBot();
  bot.discord.intercept = (call) => isDownload(call) ? new Response(null, { status: 503 }) : undefined;
  const sent = await bot.done(bot.dana.support({ message: "See the log", file }));
  bot.discord.intercept = undefined;
  await bot.restart({ downtime: 25 * 3_600_000 });
  await bot.advance(5000);
  assert.match(bot.staffText(), /See the log\s+\[The attached file журнал.bin did not come through/);
  assert.ok(bot.dana.messages().some(({ content }) => /could not be fetched/.test(content)));
  for (const secret of [sent.token, bot.discord.token]) assert.ok(!bot.logs.join().includes(secret));
});

Deno.test("files come only from Discord's hosts, within the limit and without redirects", async () => {
  await using bot = await discordBot();
  const answerTo = async (more) => (await bot.done(bot.dana.support({ file: { ...file, ...more } }))).answer.content;
  for (const url of ["https://files.test/a", "https://cdn.discordapp.com.files.test/a", "nonsense"]) {
    assert.match(await answerTo({ url }), /could not be fetched/);
  }
  assert.ok(bot.fetched.every((url) => url.startsWith(bot.discord.url)));
  assert.match(await answerTo({ size: 21 * 2 ** 20 }), /over 20 MB/);
  assert.match(await answerTo({ size: 10, bytes: new Uint8Array(21 * 2 ** 20) }), /over 20 MB/);
  bot.discord.intercept = (call) => isDownload(call) ? Response.redirect(`${bot.discord.url}/moved`) : undefined;
  assert.match(await answerTo({}), /could not be fetched/);
  assert.ok(!bot.discord.requests.some(({ path }) => path === "/moved"));
  assert.equal(bot.threadOf(1), undefined);
});
