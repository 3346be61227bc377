import assert from "node:assert/strict";
import { users } from "../../../bot/mod.ts";
import { menuCommands } from "../../../bot/module/derived.ts";
import { loadRegistry } from "../../../bot/setup.ts";
import { command } from "../../support/modules.ts";
import { ask, change, guarded, MINUTE, ok, OWNER, start } from "../support.ts";

const demo = guarded({ help: "About <demo>", locales: { ru: "command-open = Открыть\nhelp = О модуле" } });
const names = (commands) => commands.map(({ command }) => command).join(" ");
const ownMenu = (bot, id = 101) => bot.telegram.commandsFor(id, id);
const menuCalls = (bot) => bot.telegram.calls.filter(({ method }) => method.endsWith("MyCommands")).length;

Deno.test("help lists what the sender can run here, with the help of modules they can use", async () => {
  const staff = { name: "staff", help: "For staff", commands: [ok("purge", { access: "admin" })] };
  const help = { name: "help", commands: [command("help", (ctx) => ctx.replyWithHelp(), { visibility: "private" })] };
  await using bot = await start({ modules: [demo, staff, help] });
  assert.equal(await ask(bot, 101, "/help"), "demo\n/open — Run open\n/dm — Run dm\nAbout <demo>");
  assert.match(await ask(bot, 1, "/help"), /\/beta.*\/purge.*For staff/s);
  bot.user(101, { language_code: "ru" });
  const chat = bot.telegram.group({ admins: [101] });
  assert.equal(await ask(bot, 101, "/help", { chat }), "demo\n/open — Открыть\n/pin — Run pin\nО модуле");
});

Deno.test("the shared menus hold only what everyone can run", async () => {
  const registry = await loadRegistry({ demo }, ["demo"]);
  assert.equal(names(await menuCommands(registry, {})), "open dm");
  assert.deepEqual(await menuCommands(registry, { chat: "group", language: "ru" }), [{
    command: "open",
    description: "Открыть",
  }]);
});

Deno.test("a user's menu follows roles, grants and expiry, and is sent only when it differs", async () => {
  await using bot = await start({ modules: [demo] });
  await ask(bot, 101, "/start");
  assert.equal(menuCalls(bot), 0);
  await bot.setRole(101, "moderator");
  assert.equal(names(ownMenu(bot)), "open stats dm");
  await ask(bot, 101, "/start");
  await change(bot, users.grant, OWNER, 101, "stats");
  assert.equal(menuCalls(bot), 1);
  await change(bot, users.grant, OWNER, 101, "beta", bot.clock.now() + MINUTE);
  assert.equal(names(ownMenu(bot)), "open beta stats dm");
  await bot.advance(MINUTE);
  assert.equal(names(ownMenu(bot)), "open stats dm");
  await change(bot, users.grant, OWNER, 101, "beta");
  await bot.setRole(101, "banned");
  assert.deepEqual(ownMenu(bot), []);
});

Deno.test("a user's menu arrives on /start, and follows their client's language and their choice", async () => {
  await using bot = await start({ modules: [demo] });
  await ask(bot, 1, "/start");
  assert.equal(names(ownMenu(bot, 1)), "open staff beta stats dm");
  bot.user(1, { language_code: "ru" });
  await ask(bot, 1, "/open");
  assert.equal(ownMenu(bot, 1)[0].description, "Открыть");
  await ask(bot, 101, "/open");
  await change(bot, users.setLanguage, 101, "ru");
  assert.equal(ownMenu(bot)[0].description, "Открыть");
  await change(bot, users.setLanguage, 101, undefined);
  assert.deepEqual(ownMenu(bot), []);
});

Deno.test("the language is the user's choice, else the client's, falling back to English", async () => {
  const locales = { en: "a = one\nb = two", pt: "a = um", ru: "a = один" };
  const commands = [command("say", (ctx) => ctx.reply(["a", "b", "c"].map((key) => ctx.t(key)).join()))];
  await using bot = await start({ modules: [{ name: "demo", locales, commands }] });
  for (const [language_code, expected] of [["xx", "one,two,c"], ["pt-BR", "um,two,c"]]) {
    bot.user(101, { language_code });
    assert.equal(await ask(bot, 101, "/say"), expected);
  }
  await change(bot, users.setLanguage, 101, "ru");
  assert.equal(await ask(bot, 101, "/say"), "один,two,c");
  await assert.rejects(change(bot, users.setLanguage, 101, "xx"), { text: "unknown-language" });
});
