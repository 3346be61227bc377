import assert from "node:assert/strict";
import { audit, users } from "../../../bot/mod.ts";
import { adminBot, ask, BOB, OWNER } from "./support.ts";

const bobIn = (bot) => users.get(bot.db("admin"), BOB);

Deno.test("a target is an id, a username, a mention or a reply", async () => {
  await using bot = await adminBot();
  const chat = bot.telegram.group();
  const replyTo = await bot.user(BOB).send("hello", { chat });
  const entities = [
    { type: "bot_command", offset: 0, length: 5 },
    { type: "text_mention", offset: 6, length: 7, user: bot.user(BOB).profile },
  ];
  const ways = [[`/role ${BOB} admin`], ["/role @BOB admin"], [{ text: "/role Bob Bee admin", entities }]];
  for (const [content, where] of [...ways, ["/role admin", { chat, replyTo }]]) {
    await bot.setRole(BOB, "user");
    assert.equal(await ask(bot, OWNER, content, where), "Bob <b> (102) is now: admin.");
  }
});

Deno.test("wrong input gets usage with an example, and changes nothing", async () => {
  await using bot = await adminBot();
  const chat = bot.telegram.group({ forum: true });
  const thread = await chat.createTopic("Games", bot.user(BOB));
  const fromBob = await bot.user(BOB).send("/note", { chat });
  const fromBot = bot.lastReply(chat.id);
  const fromChat = await bot.user(BOB).send("hi", { chat, anonymous: true });
  const inGroup = [
    ["/ban", { thread }],
    ["/ban", { replyTo: fromBot }],
    ["/ban", { replyTo: fromChat }],
    ["/ban 30", { replyTo: fromBob }],
    ...["/group off", "/group off admin", "/thread allow", "/thread deny nope"].map((text) => [text, {}]),
  ].map(([text, where]) => [text, { chat, ...where }]);
  const inPrivate = `/ban @nobody|/ban -5|/ban 99999999999999999999|/ban @bob 0m|/ban @bob 7|/ban @bob 9999w|
    /ban @bob 1d spam|/role @bob king|/user 555|/unban|/grant @bob|/grant @bob nope|/revoke @bob|/audit x|/lang xx|
    /config bot.aproval|/config bot.audit_days 0|/settings notes.count 10|/settings notes.count|/mydata x|/broadcast`;
  for (const [text, where] of [...inGroup, ...inPrivate.split("|").map((text) => [text.trim()])]) {
    assert.match(await ask(bot, OWNER, text, where), new RegExp(`Example: ${text.split(" ")[0]}`), text);
  }
  assert.deepEqual((await audit.page(bot.db("admin"))).items, []);
});

Deno.test("timed bans and grants show in /user and end", async () => {
  await using bot = await adminBot();
  assert.match(await ask(bot, OWNER, "/ban @bob 1д12ч"), /banned until 2030-01-09 00:00 UTC/);
  await ask(bot, OWNER, "/grant @bob reports 2d");
  assert.match(await ask(bot, OWNER, "/user @bob"), /Role: banned.*reports until 2030-01-09 12:00.*Notes: 3/s);
  await bot.advance(2 * 86_400_000);
  assert.match(await ask(bot, OWNER, "/user @bob"), /Role: user\nGrants: —/);
});

Deno.test("/group and /thread switch modules, and work while the bot is disabled", async () => {
  await using bot = await adminBot();
  const chat = bot.telegram.group({ forum: true, admins: [BOB] });
  const thread = await chat.createTopic("Games", bot.user(BOB));
  const works = async (where = {}) => await ask(bot, BOB, "/note", { chat, ...where }) === "noted";
  assert.match(await ask(bot, BOB, "/thread deny notes", { chat, anonymous: true }), /^General/);
  assert.deepEqual([await works(), await works({ thread })], [false, true]);
  for (const [text, expected] of [["/thread clear", true], ["/group off notes", false], ["/group on notes", true]]) {
    await ask(bot, BOB, text, { chat });
    assert.equal(await works(), expected, text);
  }
  for (const action of ["disable", "enable"]) {
    await ask(bot, OWNER, `/group ${action}`, { chat });
    assert.equal(await works(), action === "enable");
  }
});

Deno.test("a secret is deleted wherever it is typed, and never shown", async () => {
  await using bot = await adminBot();
  const chat = bot.telegram.group();
  await ask(bot, OWNER, "/config notes.token hunter2-hunter2", { chat });
  for (const rest of ["notes.token hunter2", "notes.tokn=hunter2", "NOTES_TOKEN=hunter2-hunter2"]) {
    await ask(bot, OWNER, `/config ${rest}`);
  }
  assert.match(await ask(bot, OWNER, "/config notes.token"), /set, hidden/);
  for (const text of ["/config", "/audit"]) await ask(bot, OWNER, text);
  const everything = [bot.telegram.messages(OWNER), bot.telegram.messages(chat.id), bot.telegram.calls, bot.logs];
  assert.doesNotMatch(JSON.stringify(everything), /hunter2/);
});

Deno.test("/audit pages through every entry", async () => {
  await using bot = await adminBot();
  for (let id = 500; id < 523; id++) await bot.setRole(id, "restricted");
  const pages = [await ask(bot, OWNER, "/audit")];
  for (const label of [/Older/, /Older/, /Newest/]) {
    await bot.user(OWNER).tap(bot.lastReply(OWNER), label);
    pages.push(bot.lastReply(OWNER).text);
  }
  assert.equal(pages.pop(), pages[0]);
  assert.equal(new Set(pages.join().match(/user\.role \d+/g)).size, 23);
});

Deno.test("language and settings change by button or by typing, for their owner only", async () => {
  await using bot = await adminBot();
  const chat = bot.telegram.group();
  await ask(bot, BOB, "/settings notes.count 7", { chat });
  const screen = bot.lastReply(chat.id);
  assert.match((await bot.user(OWNER).tap(screen, /announcements/)).text, /someone else's/);
  await bot.user(BOB).tap(screen, /rather long/);
  assert.deepEqual((await bobIn(bot)).settings, { notes: { count: 7, size: "a rather long choice ".repeat(4) } });
  await ask(bot, BOB, "/lang");
  await bot.user(BOB).tap(bot.lastReply(BOB), "Русский");
  assert.equal(bot.lastReply(BOB).text, "Ваш язык: Русский.");
  assert.equal(await ask(bot, BOB, "/lang auto"), "Your language is English.");
});

Deno.test("/mydata exports, and erases only after a confirmation", async () => {
  await using bot = await adminBot();
  await bot.db("notes").put(`${BOB}`, "mine");
  await ask(bot, BOB, "/mydata");
  const menu = bot.lastReply(BOB);
  await bot.user(BOB).tap(menu, "Export");
  const { bytes } = bot.telegram.file(bot.lastReply(BOB).document.file_id);
  const { profile, modules } = JSON.parse(new TextDecoder().decode(bytes));
  assert.deepEqual([profile.username, modules], ["bob", { notes: "mine" }]);
  await bot.user(BOB).tap(menu, "Erase");
  assert.equal((await bobIn(bot)).username, "bob");
  await bot.user(BOB).tap(menu, "Yes, erase");
  await bot.advance(1000);
  assert.deepEqual([(await bobIn(bot)).username, await bot.db("notes").get(`${BOB}`)], [undefined, null]);
});
