import assert from "node:assert/strict";
import * as z from "zod";
import { groups, personalData, settings, users } from "../../../bot/mod.ts";
import { observedBackend, roundTrips } from "../../support/backends.ts";
import { command } from "../../support/modules.ts";
import { ask, change, guarded, ok, OWNER, start } from "../support.ts";

const other = { name: "other", commands: [ok("other")] };
const core = { name: "core", essential: true, commands: [ok("core")] };

Deno.test("users, groups and topics are written only when they change", async () => {
  await using backend = await observedBackend();
  await using bot = await start({ backend });
  const chat = bot.telegram.group({ forum: true });
  const thread = await chat.createTopic("News", bot.user());
  let written = "";
  backend.around = (kind, run, argument) => {
    if (kind === "commit") written += JSON.stringify(argument);
    return run();
  };
  await ask(bot, 101, "/open", { chat, thread });
  assert.doesNotMatch(written, /users|groups|topics/);
  bot.user(101, { username: "renamed" });
  await ask(bot, 101, "/open", { chat, thread });
  assert.match(written, /users.*renamed/);
});

Deno.test("users are found by id, word, username and role", async () => {
  await using bot = await start();
  const people = [["Ada", "Lovelace", "countess"], ["Адам", "Смит", "wealth"], ["Alan", "Turing", "enigma"]];
  for (const [index, [first_name, last_name, username]] of people.entries()) {
    await bot.user(11 + index, { first_name, last_name, username }).send("hi");
    await bot.advance(1000);
  }
  await bot.setRole(13, "admin");
  const db = bot.db("demo");
  for (
    const [query, expected] of [
      [{}, [13, 12, 11]],
      [{ sort: "oldest", limit: 2 }, [11, 12]],
      [{ sort: "name" }, [11, 13, 12]],
      [{ search: "12" }, [12]],
      [{ search: "LOVE" }, [11]],
      [{ search: "сми" }, [12]],
      [{ search: "@enig" }, [13]],
      [{ search: "a tur" }, [13]],
      [{ search: "a", role: "user" }, [11]],
      [{ role: "admin" }, [13]],
      [{ search: "nobody" }, []],
    ]
  ) assert.deepEqual((await users.page(db, query)).items.map(({ id }) => id), expected, JSON.stringify(query));
  assert.equal(await users.count(db), 3);
  await bot.user(10, { username: "Countess" }).send("hi");
  assert.equal((await users.byUsername(db, "@countess")).id, 10);
  await bot.user(14, { first_name: "Zoë", last_name: "O'Brien-Пётр" }).send("hi");
  for (const search of ["zoe", "brien ZOË", "петр"]) assert.equal((await users.page(db, { search })).items[0]?.id, 14);
  await bot.user(10).block();
  assert.equal((await users.get(db, 10)).dm, "blocked");
});

Deno.test("modules report activity, and export and erase one user's data", async () => {
  const module = guarded({
    locales: { en: "notes = Notes", ru: "notes = Заметки" },
    activity: async (ctx, id) => [{ label: ctx.t("notes"), value: await ctx.db.get(`${id}`) }],
    userData: { export: (ctx, id) => ctx.db.get(`${id}`), erase: (ctx, id) => ctx.db.delete(`${id}`) },
  });
  await using bot = await start({ modules: [module, other] });
  const db = bot.db("demo");
  await bot.user(101, { first_name: "Ada", username: "countess" }).send("hi");
  for (const id of [101, 102]) await db.put(`${id}`, "three");
  assert.deepEqual(await personalData.activity(db, 101, "ru"), [{ module: "demo", label: "Заметки", value: "three" }]);
  assert.partialDeepStrictEqual(await personalData.collect(db, 101), {
    profile: { firstName: "Ada" },
    modules: { demo: "three" },
  });
  await bot.setRole(101, "banned");
  await change(bot, personalData.erase, 101);
  assert.doesNotMatch(JSON.stringify(await personalData.collect(db, 101)), /Ada|countess|three/);
  assert.equal(await users.byUsername(db, "countess"), undefined);
  assert.equal((await users.get(db, 101)).role, "banned");
  assert.equal(await db.get("102"), "three");
});

Deno.test("a group is recorded on joining, and it and its modules can be switched", async () => {
  await using bot = await start({ modules: [guarded(), other, core], env: { BOT_NEW_GROUPS: "no" } });
  const chat = bot.telegram.group({ title: "Club" });
  const answers = async () => {
    const heard = [];
    for (const name of ["open", "other", "core", "start"]) {
      if (await ask(bot, 101, `/${name}`, { chat })) heard.push(name);
    }
    return heard.join();
  };
  await chat.addBot(bot.user());
  assert.partialDeepStrictEqual(await groups.get(bot.db("demo"), chat.id), { title: "Club", present: true });
  assert.equal(await answers(), "core");
  await assert.rejects(change(bot, groups.setEnabled, { role: "moderator" }, chat.id, true), { kind: "forbidden" });
  await change(bot, groups.setEnabled, OWNER, chat.id, true);
  await change(bot, groups.setModule, OWNER, chat.id, "demo", false);
  assert.equal(await answers(), "other,core,start");
  await assert.rejects(change(bot, groups.setModule, OWNER, chat.id, "core", false), { text: "unknown-module" });
  await chat.removeBot(bot.user());
  assert.equal((await groups.get(bot.db("demo"), chat.id)).present, false);
});

Deno.test("topics are learned from updates, and each has its own policy", async () => {
  await using bot = await start({ modules: [guarded(), other] });
  const chat = bot.telegram.group({ forum: true });
  const thread = await chat.createTopic("News", bot.user());
  await bot.user().send({ forum_topic_edited: { name: "Games" } }, { chat, thread });
  const policy = (id, value) => change(bot, groups.setTopicPolicy, OWNER, { chatId: chat.id, id }, value);
  await policy(thread, { mode: "allow", modules: ["demo"] });
  await policy(1, { mode: "deny", modules: ["demo"] });
  assert.equal(await ask(bot, 101, "/open", { chat, thread }), "ok");
  assert.equal(await ask(bot, 101, "/other", { chat, thread }), undefined);
  assert.equal(await ask(bot, 101, "/open", { chat }), undefined);
  assert.equal(await ask(bot, 101, "/other", { chat }), "ok");
  await policy(thread, undefined);
  assert.equal(await ask(bot, 101, "/other", { chat, thread }), "ok");
  assert.deepEqual((await groups.topics(bot.db("demo"), chat.id)).items.map(({ name }) => name), [undefined, "Games"]);
});

Deno.test("a group's switches, tag rules and chat settings follow its migration, and outlast a restart", async () => {
  const module = guarded({ settings: { home: { schema: z.number().optional(), label: "Home", chatId: true } } });
  module.commands.push(command("home", (ctx) => ctx.reply(`${ctx.settings.home}`)));
  const env = { DEMO_HOME: "-4001", BOT_TAG_FEATURES: "-4001:tester=beta" };
  await using bot = await start({ modules: [module, other], env });
  const chat = bot.telegram.group({ id: -4001, type: "group" });
  await chat.addBot(bot.user());
  await change(bot, groups.setModule, OWNER, chat.id, "other", false);
  const moved = await chat.migrate(bot.user());
  for (let run = 0; run < 2; run++) {
    assert.equal(await ask(bot, 101, "/home"), `${moved}`);
    assert.equal(await ask(bot, 101, "/other", { chat }), undefined);
    assert.equal(await ask(bot, 101, "/beta", { chat, tag: "tester" }), "ok");
    assert.deepEqual((await groups.page(bot.db("demo"))).items.map(({ id }) => id), [moved]);
    await bot.restart();
  }
});

Deno.test("round trips stay in budget with roles, grants, groups, topics and settings in play", async () => {
  await using backend = await observedBackend();
  const count = (ctx) => ctx.db.update("n", z.number().default(0), (n) => n + ctx.settings.step);
  const module = guarded({ settings: { step: { schema: z.number().default(1), label: "Step" } } });
  module.commands.push(
    command("count", count, { access: "moderator" }),
    ok("slow", { rateLimit: { max: 5, seconds: 60 } }),
  );
  await using bot = await start({ modules: [module], backend });
  const chat = bot.telegram.group({ forum: true, admins: [101] });
  const thread = await chat.createTopic("News", bot.user());
  await bot.setRole(101, "moderator");
  await change(bot, users.grant, OWNER, 101, "beta");
  await change(bot, settings.set, OWNER, "demo.step", 5);
  await change(bot, groups.setTopicPolicy, OWNER, { chatId: chat.id, id: thread }, {
    mode: "allow",
    modules: ["demo"],
  });
  const cost = (text) => roundTrips(backend, () => bot.user().send(text, { chat, thread }));
  for (const text of ["/beta", "/pin", "/staff"]) assert.deepEqual(await cost(text), { reads: 1, commits: 1 }, text);
  for (const text of ["/count", "/slow"]) assert.deepEqual(await cost(text), { reads: 2, commits: 2 }, text);
  assert.equal(await bot.db("demo").get("n"), "5");
});
