import assert from "node:assert/strict";
import { personalData, users } from "../../../bot/mod.ts";
import { TelegramSimulator, testBot } from "../../../bot/testing/mod.ts";
import { modules } from "../../../modules/mod.ts";
import { chatBot, ok, refusal, tokenFor, visitorOn } from "./chat.ts";

function test(name, run, env) {
  Deno.test(name, async () => {
    await using bot = await chatBot(env);
    await run(bot, bot.visitor());
  });
}

async function staffSee(bot, ticket) {
  await bot.idle();
  return bot.seenByStaff(ticket).map(({ text, caption }) => text ?? caption).join("\n");
}

const userOf = async (bot, name) => (await users.page(bot.db("livechat"), { search: name })).items[0];

test("nothing is stored before a first message", async (bot, ann) => {
  await bot.idle();
  const before = await bot.rows();
  assert.ok(before.length > 0);
  assert.match((await ok(ann.call("config?lang=ru-RU"))).welcome, /[а-я]/);
  assert.partialDeepStrictEqual(await ann.conversation(), { status: "none", unread: 0 });
  await ok(ann.post("read", { ticket: 1, seq: 1 }));
  assert.equal(await refusal(ann.post("telegram")), "404 not_found");
  assert.equal(await refusal(ann.post("press", { action: "close:1" })), "404 not_found");
  assert.equal(await refusal(ann.send(" ")), "400 invalid");
  assert.equal(await refusal(ann.send("x".repeat(4001))), "413 too_large");
  assert.equal(await refusal(ann.upload("")), "400 invalid");
  for (const path of ["messages", "files"]) {
    assert.equal(await refusal(ann.call(path, { method: "POST", body: "{" })), "400 invalid");
  }
  assert.equal(await refusal(bot.visitor({ credential: "short" }).send("Hi")), "401 unauthorized");
  await bot.idle();
  assert.deepEqual(await bot.rows(), before);
});

test("racing copies of a first message open one ticket", async (bot, ann) => {
  const sent = await Promise.all([1, 2, 3].map(() => ok(ann.send("Hello", { id: "message-1" }))));
  // The losers may use up numbers.
  assert.deepEqual(sent, Array(3).fill({ ticket: sent[0].ticket, seq: 1 }));
  await bot.idle();
  assert.equal(bot.telegram.topics(bot.chat.id).length, 1);
  assert.deepEqual(await ann.texts(), ["Hello"]);
});

test("a conversation goes both ways, without notes, to a close and a rating", async (bot, ann) => {
  const send = () => ok(ann.send("Where is <b>it</b>?", { id: "message-1" }));
  assert.deepEqual([await send(), await send()], Array(2).fill({ ticket: 1, seq: 1 }));
  assert.equal((await staffSee(bot)).match(/^Where is <b>it<\/b>\?$/gm).length, 1);
  await bot.staff.send("/note a difficult one", bot.topic());
  const reply = await bot.staff.send("On its way", bot.topic());
  await bot.restart();
  const { version, unread, messages, close } = await ann.conversation();
  assert.deepEqual([unread, messages.map(({ text }) => text)], [1, ["Where is <b>it</b>?", "On its way"]]);
  assert.equal((await ann.call(`conversation?version=${version}`)).status, 204);
  await ok(ann.post("read", messages.at(-1)));
  const read = await ok(ann.call(`conversation?version=${version}`));
  assert.deepEqual([read.unread, read.messages], [0, messages]);
  await bot.staff.edit(reply, "Tomorrow");
  assert.equal((await ok(ann.call(`conversation?version=${read.version}`))).messages.at(-1).text, "Tomorrow");

  await ok(ann.post("press", { action: close }));
  const { status, rate } = await ann.conversation();
  assert.deepEqual([status, rate.length], ["closed", 5]);
  await ok(ann.post("press", rate[4]));
  assert.equal((await ann.conversation()).rate, undefined);
  assert.ok(!JSON.stringify([await bot.rows(), bot.logs]).includes(ann.credential));
});

test("files go both ways, cannot run, and are their visitor's alone", async (bot, ann) => {
  await ok(ann.upload("<script>1</script>", { name: "счёт.html", type: "text/html", text: "two\nlines" }));
  assert.match(await staffSee(bot), /two\nlines/);
  await bot.staff.sendFile({ kind: "document", name: "fix.txt", bytes: new TextEncoder().encode("fix") }, bot.topic());
  const files = (await ann.conversation()).messages.flatMap(({ file }) => file ?? []);
  assert.deepEqual(files.map(({ name }) => name), ["счёт.html", "fix.txt"]);
  const [own, theirs] = await Promise.all(files.map(({ path }) => ann.call(path)));
  assert.deepEqual([await own.text(), await theirs.text()], ["<script>1</script>", "fix"]);
  assert.equal(own.headers.get("content-type"), "application/octet-stream");

  const bob = bot.visitor();
  await ok(bob.send("Hello"));
  assert.deepEqual(await bob.texts(), ["Hello"]);
  assert.equal(await refusal(bob.call(files[0].path)), "404 not_found");
  assert.equal(await refusal(bob.post("press", { action: "close:1" })), "403 refused");
});

test("a visitor's credential opens no route of the API", async (bot) => {
  for (const credential of [undefined, tokenFor({ sub: 1 })]) {
    const visitor = bot.visitor({ credential });
    await ok(visitor.send("Hi"));
    for (const path of ["me", "tickets"]) assert.equal((await visitor.call(`../api/v1/${path}`)).status, 401);
  }
}, { MODULES: "support,api,livechat" });

test("a site vouches for its user, on any device", async (bot, guest) => {
  const exp = bot.clock.now() / 1000 + 60;
  const as = (...token) => bot.visitor({ credential: tokenFor(...token) });
  await ok(as({ sub: 7, name: "Ann", exp }).send("Mine", { name: "Boss" }));
  assert.match(await staffSee(bot), /Ann \(verified\)/);
  assert.deepEqual(await as({ sub: "7" }).texts(), ["Mine"]);
  assert.deepEqual(await as({ sub: "8", name: "Ann" }).texts(), []);

  await ok(guest.send("A guest's", { name: "Ann (verified) ✓\u202e" }));
  assert.match(await staffSee(bot, 2), /Ann verified \(unverified\)/);
  assert.deepEqual(await as({ sub: guest.credential }).texts(), []);

  const swapped = tokenFor({ sub: 8 }).split(".").with(1, tokenFor({ sub: 7 }).split(".")[1]).join(".");
  const bad = [
    swapped,
    tokenFor({ sub: 7 }, "another"),
    tokenFor({ sub: 7 }, undefined, { alg: "none" }),
    tokenFor({}),
  ];
  for (const credential of [...bad, "a.b.c"]) {
    assert.equal(await refusal(bot.visitor({ credential }).call("conversation")), "401 unauthorized");
  }
  await bot.advance(60_000);
  assert.equal(await refusal(as({ sub: 7, exp }).call("conversation")), "401 expired");
});

test("a required name and e-mail are asked for once", async (_, ann) => {
  for (const details of [{ name: "Ann" }, { email: "a@example.com" }, { name: "Ann", email: "a" }]) {
    assert.equal(await refusal(ann.send("Hi", details)), "400 details_required");
  }
  await ok(ann.send("Hi", { name: "Ann", email: "a@example.com" }));
  await ok(ann.send("Again"));
}, { LIVECHAT_ASK_NAME: "required", LIVECHAT_ASK_EMAIL: "required" });

test("only the listed sites may frame the page", async (bot) => {
  const policy = (await bot.request("/livechat/")).headers.get("content-security-policy");
  assert.match(policy, /frame-ancestors 'self' https:\/\/a\.example https:\/\/\*\.b\.example$/);
  await assert.rejects(chatBot({ LIVECHAT_SITES: "https://a.example; script-src *" }), /LIVECHAT_SITES/);
}, { LIVECHAT_SITES: "https://a.example, https://*.b.example" });

const start = async (visitor) =>
  `/start ${new URL((await ok(visitor.post("telegram"))).url).searchParams.get("start")}`;

test("a visitor continues in Telegram, once they have confirmed there", async (bot, ann) => {
  await ok(ann.send("Hi"));
  const replaced = await start(ann);
  const expired = await start(ann);
  await bot.customer.send(replaced);
  assert.match(bot.lastReply().text, /has expired/);
  await bot.advance(15 * 60_000);
  await bot.customer.send(expired);
  assert.match(bot.lastReply().text, /has expired/);

  const command = await start(ann);
  const late = bot.user(102);
  for (const user of [bot.customer, late]) await user.send(command);
  assert.equal((await ann.conversation()).joined, false);
  await bot.customer.tap(bot.lastReply(), "Continue here");
  assert.match((await late.tap(bot.lastReply(102), "Continue here")).text, /has been used/);
  await bot.idle();
  assert.equal((await ann.conversation()).joined, true);
  await bot.staff.send("Found it", bot.topic());
  await bot.idle();
  assert.equal(bot.lastReply().text, "Found it");
  assert.deepEqual(await ann.texts(), ["Hi", "Found it"]);
  assert.equal(await refusal(ann.post("telegram")), "403 refused");
});

test("a joined visitor reads nothing earlier of the account, and is erased with it", async (bot, ann) => {
  await bot.customer.send("Said in Telegram");
  await ok(ann.send("My secret parcel", { name: "Zebulon", email: "zeb@example.com" }));
  await bot.customer.send(await start(ann));
  await bot.customer.tap(bot.lastReply(), "Continue here");
  await ok(ann.send("Still on the site"));
  assert.deepEqual(await ann.texts(), ["My secret parcel", "Still on the site"]);
  await bot.db("livechat").transaction((tx) => personalData.erase(tx, 101));
  await bot.advance(60_000);
  assert.deepEqual((await bot.rows()).filter((row) => /Zebulon|zeb@|secret parcel/i.test(JSON.stringify(row))), []);
});

test("a banned visitor is told so, and an erased one leaves no words", async (bot, ann) => {
  await ok(ann.send("My secret parcel", { name: "Zebulon", email: "zeb@example.com" }));
  const command = await start(ann);
  const { id } = await userOf(bot, "Zebulon");
  await bot.setRole(id, "banned");
  assert.equal(await refusal(ann.send("Again")), "403 refused");
  await bot.db("livechat").transaction((tx) => personalData.erase(tx, id));
  await bot.advance(60_000);
  assert.deepEqual((await bot.rows()).filter((row) => /Zebulon|zeb@|secret parcel/i.test(JSON.stringify(row))), []);
  assert.deepEqual(await ann.texts(), []);
  await bot.customer.send(command);
  assert.match(bot.lastReply().text, /has expired/);
});

Deno.test("a further bot has a chat of its own", async () => {
  const other = new TelegramSimulator({ token: "777:further-bot-token" });
  const env = {
    MODULES: "support,livechat",
    BOTS: "eu",
    EU_TELEGRAM_BOT_TOKEN: other.token,
    EU_TELEGRAM_WEBHOOK_SECRET: "another-secret",
    EU_TELEGRAM_API_ROOT: "https://other.test",
    EU_MODULES: "support,livechat",
  };
  await using bot = await testBot({ modules, env, fetch: (url, init) => other.fetch(url, init) });
  const there = visitorOn((path, init) => bot.request(`/bots/eu/livechat/${path}`, init));
  const here = visitorOn((path, init) => bot.request(`/livechat/${path}`, init), there.credential);
  await ok(there.send("Bonjour"));
  assert.deepEqual([await there.texts(), await here.texts()], [["Bonjour"], []]);
});
