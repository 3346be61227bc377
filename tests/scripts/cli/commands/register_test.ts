import assert from "node:assert/strict";
import { TelegramSimulator } from "../../../../bot/testing/mod.ts";
import { modules } from "../../../../modules/mod.ts";
import { register } from "../../../../scripts/cli/commands/register.ts";

function arrange(overrides = {}) {
  const telegram = new TelegramSimulator();
  const lines = [];
  const env = {
    TELEGRAM_BOT_TOKEN: telegram.token,
    TELEGRAM_WEBHOOK_SECRET: "hush-hush",
    PUBLIC_URL: "https://bot.example/",
    MODULES: "util,misc,taps",
    KV_URL: "/no/such/folder\0/bot.db",
    ...overrides,
  };
  const taps = { name: "taps", callbacks: [{ name: "x", handler() {} }], init: () => assert.fail("init ran") };
  const options = { modules: { ...modules, taps }, env, print: (line) => lines.push(line), fetch: telegram.fetch };
  return { telegram, lines, options };
}

Deno.test("register sets the webhook and menu, twice over, without a database or init", async () => {
  const { telegram, lines, options } = arrange();
  await register(options);
  await register(options);
  const { url, secret_token, allowed_updates, drop_pending_updates } = telegram.callsTo("setWebhook")[1];
  assert.deepEqual([url, secret_token, drop_pending_updates], ["https://bot.example/webhook", "hush-hush", false]);
  assert.ok(allowed_updates.includes("callback_query") && !allowed_updates.includes("inline_query"));
  assert.deepEqual(telegram.commandsFor(101, 101).map(({ command }) => command), ["info", "help", "ping"]);
  assert.match(lines.join("\n"), /menu: \/info \/help \/ping/);
});

Deno.test("a dry run calls nothing and hides the secrets", async () => {
  const { telegram, lines, options } = arrange();
  await register({ ...options, dryRun: true });
  assert.deepEqual(telegram.calls, []);
  assert.match(lines.join("\n"), /setWebhook.*\[redacted\].*setMyCommands/s);
  assert.doesNotMatch(lines.join("\n"), /hush-hush|SIMULATED/);
});

Deno.test("a refusal gives Telegram's reason, and a missing address its remedy", async () => {
  const { telegram, options } = arrange();
  telegram.fail({ method: "setWebhook", status: 400, description: "Bad Request: bad webhook: Failed to resolve host" });
  await assert.rejects(register(options), /Telegram refused setWebhook: .*Failed to resolve host/);
  await assert.rejects(register(arrange({ PUBLIC_URL: "" }).options), /missing env: PUBLIC_URL/);
  await assert.rejects(register(arrange({ PUBLIC_URL: "http://bot.example" }).options), /only to https/);
});
