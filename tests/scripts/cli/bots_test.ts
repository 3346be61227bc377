import assert from "node:assert/strict";
import * as z from "zod";
import { TelegramSimulator } from "../../../bot/testing/mod.ts";
import { doctor } from "../../../scripts/cli/commands/doctor.ts";
import { register } from "../../../scripts/cli/commands/register.ts";
import { ensureNoWebhook } from "../../../scripts/dev/polling.ts";
import { command } from "../../support/modules.ts";

const modules = {
  shop: {
    name: "shop",
    settings: { limit: { schema: z.number().default(1), label: "Limit" } },
    locales: { en: "hello = Hello", ru: "hello = Привет\ncommand-buy = Купить" },
    commands: [
      command("buy"),
      command("cart", undefined, { chats: "private" }),
      command("split", undefined, { chats: "group" }),
    ],
  },
  desk: { name: "desk", commands: [command("ask")], callbacks: [{ name: "x", handler() {} }] },
};

function twoBots() {
  const [main, partners] = [
    new TelegramSimulator(),
    new TelegramSimulator({ token: "777:partners", username: "p_bot" }),
  ];
  const simulatorFor = (url) => `${url}`.includes("/bot777:") ? partners : main;
  const env = {
    TELEGRAM_BOT_TOKEN: main.token,
    TELEGRAM_WEBHOOK_SECRET: "main-secret",
    MODULES: "shop",
    PUBLIC_URL: "https://bot.test",
    KV_URL: ":memory:",
    BOTS: "partners",
    PARTNERS_TELEGRAM_BOT_TOKEN: partners.token,
    PARTNERS_TELEGRAM_WEBHOOK_SECRET: "partners-secret",
    PARTNERS_MODULES: "desk",
  };
  async function run(task, changes = {}) {
    const lines = [];
    const fetch = (url, init) => simulatorFor(url).fetch(url, init);
    const result = await task({ modules, env: { ...env, ...changes }, print: (line) => lines.push(line), fetch });
    return { result, output: lines.join("\n") };
  }
  return { main, partners, env, simulatorFor, run };
}

const names = (commands) => commands.map(({ command }) => command);

Deno.test("register gives each bot its own address, secret, update kinds and menu", async () => {
  const { main, partners, run } = twoBots();
  await assert.rejects(run(register, { PARTNERS_PUBLIC_URL: "http://p.test" }), /PARTNERS_PUBLIC_URL/);
  assert.deepEqual(main.calls, []);
  await run(register);
  const held = ({ webhook }) => [webhook.url, webhook.secret_token, webhook.allowed_updates.includes("callback_query")];
  assert.deepEqual(held(main), ["https://bot.test/webhook", "main-secret", false]);
  assert.deepEqual(held(partners), ["https://bot.test/webhook/partners", "partners-secret", true]);
  assert.deepEqual(names(partners.commandsFor(101, 101)), ["ask"]);
});

Deno.test("register publishes a menu per language and kind of chat, and removes those no longer needed", async () => {
  const { main, run } = twoBots();
  async function menu(type, language_code) {
    const init = {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ scope: { type }, language_code }),
    };
    return (await (await main.fetch(`https://telegram.test/bot${main.token}/getMyCommands`, init)).json()).result;
  }
  await run(register);
  for (const [language, description] of [[undefined, "Run buy"], ["ru", "Купить"]]) {
    for (
      const [type, others] of [["default", ["cart", "split"]], ["all_private_chats", ["cart"]], ["all_group_chats", [
        "split",
      ]]]
    ) {
      const [first, ...rest] = await menu(type, language);
      assert.deepEqual([first, names(rest)], [{ command: "buy", description }, others]);
    }
  }
  await run(register, { MODULES: "desk" });
  assert.deepEqual([await menu("all_private_chats"), await menu("all_group_chats", "ru")], [[], []]);
});

Deno.test("doctor examines each bot, and names that bot's variables", async () => {
  const { main, run } = twoBots();
  await run(register);
  const { result, output } = await run(doctor, { PARTNERS_OWNER_ID: "7" });
  assert.equal(result, true, output);
  assert.match(
    output,
    /== main\n.*note owner: .*set OWNER_ID.*== partners\n.*@p_bot\n.*\/webhook\/partners\nNo faults/s,
  );
  assert.deepEqual(output.match(/(owner|store):/g), ["owner:", "store:"]);

  for (
    const [changes, advice] of [
      [
        { PARTNERS_PUBLIC_URL: "https://p.test" },
        /not to https:\/\/p.test\/webhook\/partners\n.*correct PARTNERS_PUBLIC_URL/,
      ],
      [{ PUBLIC_URL: "https://new.test" }, /new.test\/webhook\/partners\n.*correct PUBLIC_URL/],
      [{ PARTNERS_BOT_MODE: "polling" }, /PARTNERS_BOT_MODE is polling/],
      [{ PARTNERS_TELEGRAM_BOT_TOKEN: "777:revoked" }, /copy PARTNERS_TELEGRAM_BOT_TOKEN/],
      [{ PARTNERS_TELEGRAM_BOT_TOKEN: main.token }, /"main" has it too/],
      [{ PARTNERS_TELEGRAM_WEBHOOK_SECRET: "" }, /missing env: PARTNERS_TELEGRAM_WEBHOOK_SECRET/],
      [{ PARTNERS_MODULES: "dsk" }, /"dsk" in PARTNERS_MODULES/],
      [
        { SHOP_LIMIT: "many", PARTNERS_BOT_AUDIT_DAYS: "0" },
        /settings: .* SHOP_LIMIT.*settings: .* PARTNERS_BOT_AUDIT_DAYS/s,
      ],
      [{ BOTS: "no good" }, /invalid env: BOTS.*ok +webhook/s],
    ]
  ) {
    const { result, output } = await run(doctor, changes);
    assert.match(output, advice);
    assert.equal(result, false);
  }
});

Deno.test("dev will not poll past a further bot's webhook, and drops none until all bots answer", async () => {
  const { main, partners, env, simulatorFor, run } = twoBots();
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) => simulatorFor(request.url).handle(request),
  );
  const local = { ...env, TELEGRAM_API_ROOT: `http://127.0.0.1:${server.addr.port}` };
  await run(register, { BOT_MODE: "polling", PARTNERS_BOT_MODE: "webhook" });
  await assert.rejects(ensureNoWebhook(local), /"partners" has a live webhook/);
  await run(register);
  await assert.rejects(
    ensureNoWebhook({ ...local, PARTNERS_TELEGRAM_BOT_TOKEN: "777:revoked" }, true),
    /Check PARTNERS_/,
  );
  assert.ok(main.webhook);
  await ensureNoWebhook(local, true);
  assert.ok(!main.webhook && !partners.webhook);
});
