import assert from "node:assert/strict";
import { TelegramSimulator } from "../../../bot/testing/mod.ts";
import { modules } from "../../../modules/mod.ts";
import { register } from "../../../scripts/cli/commands/register.ts";
import { apiBot } from "../api/client.ts";

const PUBLIC_URL = "https://bot.example.com";
const APP = `${PUBLIC_URL}/app/`;
const webBot = (env) => apiBot({ extra: { web: modules.web }, env: { PUBLIC_URL, ...env } });
/** Each button of the latest reply, as its address or else its label. */
const buttons = (bot, chat) =>
  bot.lastReply(chat).reply_markup?.inline_keyboard.flat().map(({ web_app, text }) => web_app?.url ?? text) ?? [];
const STARS = ["1 ★", "2 ★", "3 ★", "4 ★", "5 ★"];

async function offers(bot) {
  const seen = [];
  for (const text of ["/start", "It is broken", "/tickets", "/close"]) {
    await bot.customer.send(text);
    await bot.idle();
    seen.push(buttons(bot));
  }
  return seen;
}

const CHAT = [[], [], [], STARS];
const WEBAPP = [[APP], [`${APP}tickets/1`], [`${APP}tickets`], [`${APP}tickets/1`]];

for (
  const [env, expected] of [
    [{}, CHAT],
    [{ UI_MODE: "webapp" }, WEBAPP],
    [{ UI_MODE: "hybrid" }, CHAT.map((own, index) => [...own, ...WEBAPP[index]])],
    [{ UI_MODE: "webapp", PUBLIC_URL: "", WEBAPP_URL: `${PUBLIC_URL}/app` }, WEBAPP],
    [{ UI_MODE: "webapp", PUBLIC_URL: "" }, CHAT],
    [{ UI_MODE: "webapp", WEBAPP_URL: "http://bot.example.com/app/" }, CHAT],
    [{ UI_MODE: "webapp", WEBAPP_URL: "not an address" }, CHAT],
    [{ UI_MODE: "webapp", WEB_ENABLED: "false" }, CHAT],
  ]
) {
  Deno.test(`the buttons with ${JSON.stringify(env)}`, async () => {
    await using bot = await webBot(env);
    assert.deepEqual(await offers(bot), expected);
    const hinted = bot.replies(101).map(({ text }) => /App does not open\?.*\/tickets/.test(text));
    assert.deepEqual(hinted, [expected !== CHAT, false, false, false]);
  });
}

Deno.test("a user's preference overrides the mode, either way", async () => {
  for (const [UI_MODE, ui_pref, expected] of [["chat", "webapp", WEBAPP], ["webapp", "chat", CHAT]]) {
    await using bot = await webBot({ UI_MODE });
    await (await bot.as(101)).patch("/me/settings", { ui_pref });
    assert.deepEqual(await offers(bot), expected);
  }
});

Deno.test("without the web module the desk keeps to the chat", async () => {
  await using bot = await apiBot({ env: { PUBLIC_URL, UI_MODE: "webapp" } });
  assert.deepEqual(await offers(bot), CHAT);
});

Deno.test("/app gives the app in private, a plain link in a group, and says when there is none", async () => {
  await using bot = await webBot();
  await bot.customer.send("/app");
  assert.deepEqual(buttons(bot), [APP]);
  const chat = bot.telegram.group({ id: -1005 });
  await bot.customer.send("/app", { chat });
  assert.deepEqual(bot.lastReply(chat.id).reply_markup.inline_keyboard, [[
    { text: "Open App", url: `https://t.me/${bot.telegram.me.username}` },
  ]]);
  await bot.restart({ env: { WEB_ENABLED: "false" } });
  await bot.customer.send("/app");
  assert.match(bot.lastReply().text, /not available/);
});

Deno.test("register sets the menu button only when asked, and a dry run shows it", async () => {
  const sim = new TelegramSimulator();
  const lines = [];
  const base = { TELEGRAM_BOT_TOKEN: sim.token, TELEGRAM_WEBHOOK_SECRET: "secret", MODULES: "api,web", PUBLIC_URL };
  const run = (env, dryRun) =>
    register({ modules, env: { ...base, ...env }, fetch: sim.fetch, print: (line) => lines.push(line), dryRun });
  await run({ BOT_MODE: "polling" });
  await run({ WEBAPP_SET_MENU_BUTTON: "true" }, true);
  assert.deepEqual(sim.callsTo("setChatMenuButton"), []);
  assert.ok(lines.some((line) => line.startsWith("setChatMenuButton") && line.includes(APP)));
  await run({ WEBAPP_SET_MENU_BUTTON: "true" });
  await run({ WEBAPP_SET_MENU_BUTTON: "true", WEB_ENABLED: "false", BOT_MODE: "polling" });
  assert.deepEqual(sim.callsTo("setChatMenuButton").map(({ menu_button }) => menu_button), [
    { type: "web_app", text: "Open App", web_app: { url: APP } },
    { type: "default" },
  ]);
});
