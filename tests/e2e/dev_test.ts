import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { TelegramSimulator } from "../../bot/testing/simulator/mod.ts";
import { browserTest } from "../support/browser.ts";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

const DEMO_MAP = `export const modules = {
  util: () => import("./util/mod.ts"),
  misc: () => import("./misc/mod.ts"),
  demo: () => import("./demo.ts"),
};`;
const DEMO_MODULE = `
const command = (name, handler) => ({ name, visibility: "public", description: "Try " + name, handler });
export default {
  name: "demo",
  commands: [
    command("version", (ctx) => ctx.reply("version one")),
    command("topic", (ctx) => ctx.createForumTopic("Made by the bot")),
    command("links", (ctx) => ctx.reply("safe unsafe", { entities: [
      { type: "text_link", offset: 0, length: 4, url: "https://example.com/" },
      { type: "text_link", offset: 5, length: 6, url: "javascript:void(0)" },
    ] })),
    command("fair", async (ctx) => {
      await ctx.replyWithPoll("Lunch?", [{ text: "Soup" }, { text: "Pie" }]);
      await ctx.replyWithDice("🎲");
      await ctx.replyWithVenue(38.7, -9.1, "The canteen", "1 Sample Street");
      await ctx.replyWithInvoice("A pie", "Baked today", "pie", "XTR", [{ label: "Pie", amount: 5 }]);
    }),
    command("phone", (ctx) => ctx.reply("Your number?", {
      reply_markup: { keyboard: [[{ text: "Share", request_contact: true }, "Skip"]], one_time_keyboard: true },
    })),
    command("buttons", (ctx) => ctx.reply("🎲 <b>Pick <i>one</i></b> &lt;img src=x&gt;", {
      parse_mode: "HTML",
      reply_markup: { inline_keyboard: [
        [ctx.button("Tea", "pick", "tea"), { text: "Search", switch_inline_query: "cake" }],
        [{ text: "App", web_app: { url: "https://example.com/app" } }],
      ] },
    })),
  ],
  callbacks: [{ name: "pick", handler: async (ctx) => {
    await ctx.editMessageText("Picked " + ctx.match);
    await ctx.answerCallbackQuery("Good choice");
  } }],
  updates: [
    { on: "inline_query", handler: (ctx) => ctx.answerInlineQuery([{
      type: "article", id: "1", title: "Find " + ctx.inlineQuery.query,
      input_message_content: { message_text: "<b>Found it</b>", parse_mode: "HTML" },
    }]) },
    { on: "pre_checkout_query", handler: (ctx) => ctx.answerPreCheckoutQuery(true) },
    { on: "edited_message", handler: (ctx) => ctx.reply("Saw the edit") },
    { on: "message_reaction", handler: (ctx) => ctx.reply("Saw the reaction") },
  ],
};`;

async function until(check) {
  for (let attempt = 0; attempt < 1200; attempt++) {
    const value = await check();
    if (value) return value;
    await sleep(50);
  }
  assert.fail(`never happened: ${check}`);
}

/** Runs `dev` in a copy of the project, so that sources can be changed and no real .env is read. */
function runDev(args, env = {}, map = DEMO_MAP) {
  const folder = Deno.makeTempDirSync();
  for (const name of ["deno.json", "deno.lock", "bot", "kv", "modules", "scripts"]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  const write = (path, text) => Deno.writeTextFileSync(join(folder, path), text);
  if (map) write("modules/mod.ts", map);
  write("modules/demo.ts", DEMO_MODULE);
  const child = spawn(Deno.execPath(), ["run", "-A", "scripts/dev.ts", ...args], {
    cwd: folder,
    env: { ...Deno.env.toObject(), TELEGRAM_BOT_TOKEN: "", MODULES: "", KV_URL: "", LOG_LEVEL: "info", ...env },
  });
  const dev = {
    output: "",
    has: (path) => existsSync(join(folder, path)),
    write,
    exited: new Promise((resolve) => child.on("close", resolve)),
    printed: (pattern) => until(() => dev.output.match(pattern)?.at(-1)),
    interrupt() {
      // Deno's child.kill() reports the signal in place of the exit code.
      if (child.exitCode === null) Deno.kill(child.pid, "SIGINT");
      return dev.exited;
    },
    async [Symbol.asyncDispose]() {
      await dev.interrupt();
      Deno.removeSync(folder, { recursive: true });
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => dev.output += chunk);
  return dev;
}

function listen(handler) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
  const { port } = server.addr;
  return { port, url: `http://127.0.0.1:${port}`, [Symbol.asyncDispose]: () => server.shutdown() };
}

browserTest("the dev chat works as a messenger", async (page, t) => {
  await using dev = runDev(["--port", "0"]);
  await page.goto(await dev.printed(/Chat with the bot at (\S+)/));
  await page.getByText("Bot running").waitFor();
  const direct = page.getByRole("region", { name: "Direct chat" });
  const group = page.getByRole("region", { name: "Group chat" });
  const box = (pane) => pane.getByRole("textbox", { name: "Message" });
  const say = async (pane, text) => {
    await box(pane).fill(text);
    await box(pane).press("Enter");
  };
  const message = (pane, text) => pane.getByRole("article").filter({ hasText: text }).last();
  const press = (within, name) => within.getByRole("button", { name }).click();
  const useTool = async (target, name) => {
    await target.hover();
    await press(target, name);
  };

  await t.step("the menu lists public commands and sends one", async () => {
    await box(direct).fill("/");
    assert.equal(await direct.getByRole("option", { name: "/mstats" }).count(), 0);
    await direct.getByRole("option", { name: "/ping" }).click();
    await message(direct, "pong").waitFor();
    await say(direct, "/help");
    await press(message(direct, "misc"), "/version");
    await message(direct, "version one").waitFor();
  });

  await t.step("formatting is shown, markup stays text, and only safe links open", async () => {
    await say(direct, "/links");
    const links = message(direct, "safe unsafe");
    await links.waitFor();
    assert.deepEqual(await links.getByRole("link").allTextContents(), ["safe"]);
    await say(direct, "/buttons");
    const card = message(direct, "Pick one <img src=x>");
    assert.equal(await card.locator("b i").textContent(), "one");
    assert.equal(await card.locator("img").count(), 0);
    assert.equal(await card.getByRole("link", { name: "App" }).getAttribute("href"), "https://example.com/app");
  });

  await t.step("buttons open inline results, edit the message and toast", async () => {
    await press(direct, "Search");
    await direct.getByRole("option", { name: "Find cake" }).click();
    await message(direct, "via @switchboard_bot").locator("b", { hasText: "Found it" }).waitFor();
    await press(direct, "Tea");
    await direct.getByText("Good choice").waitFor();
    await message(direct, "Picked tea").waitFor();
  });

  await t.step("replies, edits and reactions", async () => {
    await useTool(message(direct, "Picked tea"), "Reply");
    await say(direct, "With mlik");
    assert.match(await message(direct, "With mlik").locator(".quote").textContent(), /Picked tea/);
    await useTool(message(direct, "With mlik"), "Edit");
    await say(direct, "With milk");
    await message(direct, /With milk.*edited/).waitFor();
    await useTool(message(direct, "Saw the edit"), "React");
    await press(message(direct, "Saw the edit"), "🔥");
    await message(direct, "Saw the reaction").waitFor();
  });

  await t.step("a one-time reply keyboard shares a contact", async () => {
    await say(direct, "/phone");
    await press(direct, "Share");
    await message(direct, "+12025550101").waitFor();
    assert.equal(await direct.getByRole("button", { name: "Share" }).count(), 0);
  });

  await t.step("a photo is shown; a large file or long text is refused and the text kept", async () => {
    const attach = (name, buffer) =>
      direct.locator("input[type=file]").setInputFiles({ name, mimeType: "image/png", buffer });
    await attach("dot.png", Buffer.from(PIXEL, "base64"));
    await say(direct, "A dot");
    await message(direct, "A dot").locator("img").evaluate((image) => image.decode());
    await attach("big.png", Buffer.alloc(10 * 1024 ** 2 + 1));
    await direct.getByText("big.png is over 10 MiB").waitFor();
    await say(direct, "x".repeat(4097));
    await direct.getByText("Telegram allows 4096 characters").waitFor();
    assert.equal((await box(direct).inputValue()).length, 4097);
  });

  await t.step("a poll takes a vote and an invoice a payment; dice and places are legible", async () => {
    await say(direct, "/fair");
    await press(message(direct, "Lunch?"), "Soup");
    await message(direct, /Lunch\?.*1 voted/).waitFor();
    await message(direct, /Rolled [1-6]/).waitFor();
    await message(direct, /The canteen.*1 Sample Street/).waitFor();
    await press(message(direct, /A pie.*⭐ 5/), "Pay");
    await direct.getByText("Alice paid ⭐ 5").waitFor();
    if (Deno.env.get("SCREENSHOTS")) await page.screenshot({ path: join(Deno.env.get("SCREENSHOTS"), "dev-fair.png") });
  });

  await t.step("users, topics and the plain group", async () => {
    await press(page.getByRole("navigation", { name: "Chat as" }), "Юлия");
    await message(direct, "pong").waitFor({ state: "detached" });
    await say(group, "/topic");
    await press(group, "Made by the bot");
    await group.getByLabel("New topic").fill("#1 Ideas");
    await press(group, "Create topic");
    await group.getByText("created the topic “#1 Ideas”").waitFor();
    assert.equal(await group.getByTitle("#1 Ideas").textContent(), "#1 Ideas");
    await say(group, "/info");
    await message(group, /: \d+\s+id отправителя: 1003/).waitFor();
    await press(group, "Plain group");
    await say(group, "/info");
    await message(group, /id чата: -1001000000002/).waitFor();
  });

  await t.step("a broken source shows its error; the fix keeps history, data and waiting messages", async () => {
    dev.write("modules/demo.ts", `throw new Error("broken on purpose");`);
    await page.getByRole("alert").getByText("broken on purpose").waitFor();
    await say(direct, "/version");
    dev.write("modules/demo.ts", DEMO_MODULE.replace("version one", "version two"));
    await message(direct, "version two").waitFor();
    await say(direct, "/mstats");
    await message(direct, /последний пинг: \d{4}-/).waitFor();
    assert.equal(await message(group, "id темы: нет").count(), 1);
  });
});

Deno.test("the dev server refuses foreign and bad requests, and Ctrl-C stops the bot too", async () => {
  await using dev = runDev(["--port", "0"]);
  const url = await dev.printed(/Chat with the bot at (\S+)/);
  const statusWith = (headers) =>
    new Promise((resolve) => get(`${url}/state`, { headers, agent: false }, (res) => resolve(res.resume().statusCode)));
  assert.equal(await statusWith({ origin: url }), 200);
  assert.equal(await statusWith({ origin: "https://example.com" }), 403);
  assert.equal(await statusWith({ host: "example.com" }), 403);

  const refusal = async (body) => (await (await fetch(`${url}/actions`, { method: "POST", body })).json()).error;
  assert.match(await refusal("{"), /must be JSON/);
  assert.match(await refusal("x".repeat(70_000)), /over the limit/);
  assert.match(await refusal(JSON.stringify({ type: "send", user: 1002, chat: 1003, text: "hi" })), /not in chat/);

  const botUrl = await dev.printed(/listening on (http:[\d/.:]+)/);
  assert.equal(await (await fetch(botUrl)).text(), "switchboard ok");
  assert.equal(await dev.interrupt(), 0);
  await assert.rejects(fetch(botUrl));
});

Deno.test("a taken port is explained", async () => {
  await using taken = listen(() => new Response());
  await using dev = runDev(["--port", String(taken.port)]);
  assert.equal(await dev.exited, 1);
  assert.match(dev.output, /already in use.*--port/);
});

Deno.test("with a token, dev polls, and removes a webhook only when told to", async () => {
  const sim = new TelegramSimulator();
  await using telegram = listen(sim.handle);
  const env = { TELEGRAM_BOT_TOKEN: sim.token, TELEGRAM_API_ROOT: telegram.url, PORT: "0" };
  const setWebhook = () => sim.fetch(`${telegram.url}/bot${sim.token}/setWebhook?url=https://bot.example.com/webhook`);
  await setWebhook();

  await using refused = runDev([], env);
  assert.equal(await refused.exited, 1);
  assert.match(refused.output, /live webhook.*--drop-webhook/s);
  assert.ok(sim.webhook);

  await using dev = runDev(["--drop-webhook"], env);
  await dev.printed(/The bot is running/);
  await sim.user({ id: 5 }).send("/version");
  await until(() => sim.messages(5).at(-1).text === "version one");

  // A deploy while dev runs: the next restart must leave its webhook alone.
  await setWebhook();
  dev.write("modules/demo.ts", DEMO_MODULE + "\n");
  await dev.printed(/live webhook/);
  assert.ok(sim.webhook);
  assert.ok(!(refused.output + dev.output).includes(sim.token));
});

browserTest("--demo fills the bot, and the page's links sign in to the app across a restart", async (page) => {
  await using dev = runDev(["--port", "0", "--demo"], { BACKUP_URL: "real-backups" }, null);
  const origin = await dev.printed(/Chat with the bot at (\S+)/);
  await dev.printed(/The bot is running/);
  assert.ok(!dev.has("real-backups"), "sample data must not get among a deployment's backups");
  await page.goto(origin);
  async function follow(link) {
    const response = await fetch(origin + await link.getAttribute("href"), { redirect: "manual" });
    await response.body?.cancel();
    const { pathname, hash } = new URL(response.headers.get("location"), origin);
    const { login: code, tgWebAppData } = Object.fromEntries(new URLSearchParams(hash.slice(1)));
    const post = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify({ code }) };
    const { token } = code ? await (await fetch(`${origin}/api/v1/auth/login`, post)).json() : {};
    const headers = token ? { authorization: `Bearer ${token}` } : { "x-telegram-init-data": tgWebAppData };
    return { pathname, token, get: async (path) => await (await fetch(`${origin}/api/v1${path}`, { headers })).json() };
  }

  assert.match(dev.output, /Things to try.*\/search refund/s);
  const direct = page.getByRole("region", { name: "Direct chat" });
  const group = page.getByRole("region", { name: "Group chat" });
  await group.getByRole("log").getByText("sync-log.txt").waitFor();
  const topics = await group.locator(".topic-list button").allTextContents();
  assert.match(topics.map((name) => name.endsWith("closed") ? "c" : "o").join(""), /^o+c+$/);
  assert.ok(await direct.locator(".day").count() > 1);
  await direct.getByRole("button", { name: "Open in the staff chat" }).first().click();
  await group.getByRole("log").getByText("Harbour Architects").waitFor();

  const toConsole = page.getByRole("link", { name: "Console", exact: true });
  const owner = await follow(toConsole);
  assert.equal(owner.pathname, "/app/admin");
  const { created_at } = await owner.get("/tickets/1");
  assert.equal(Math.round((Date.now() - Date.parse(created_at)) / 86_400_000), 13);

  await page.getByRole("button", { name: "See who waits" }).click();
  await page.getByRole("button", { name: "Noor agent", pressed: true }).waitFor();
  await page.keyboard.press("Enter");
  await direct.getByText("Inbox · Needs reply").waitFor();
  const agent = await follow(toConsole);
  assert.ok(agent.token);
  assert.equal((await agent.get("/me")).id, 202);

  await page.getByTitle("User id 1002").click();
  const bob = await follow(page.locator('a[href*="user=1002"]', { hasText: "Open App" }).last());
  assert.match(bob.pathname, /^\/app\/tickets\/\d+$/);
  dev.write("modules/touched.ts", "");
  await dev.printed(/restarting the bot/);
  assert.ok((await bob.get("/me/tickets")).items.length > 0);

  const elsewhere = await fetch(`${origin}/launch?path=/files/1`);
  assert.match((await elsewhere.json()).error, /must be a page of the app/);
});

browserTest("the dev chat plays a business account", async (page) => {
  await using dev = runDev(["--port", "0"], { SUPPORT_CHAT_ID: "-1001000000001" }, null);
  await page.goto(await dev.printed(/Chat with the bot at (\S+)/));
  await page.getByText("Bot running").waitFor();
  const direct = page.getByRole("region", { name: "Direct chat" });
  const group = page.getByRole("region", { name: "Group chat" });
  const press = (within, name) => within.getByRole("button", { name }).click();
  async function say(pane, text) {
    await pane.getByRole("textbox", { name: "Message" }).fill(text);
    await page.keyboard.press("Enter");
  }

  await page.getByTitle("User id 1002").click();
  await press(direct, "Firm's account");
  await press(direct, "Connect the bot");
  await direct.getByRole("button", { name: "Disconnect" }).waitFor();
  await say(direct, "Do you deliver?");
  await direct.getByText("we have your message").waitFor();

  await page.getByTitle("User id 1001").click();
  await press(direct, "Bob");
  await say(direct, "Every day");
  await press(group, /#1 Bob/);
  await group.getByText("Every day").waitFor();
  await say(group, "Even on Sundays");
  await direct.getByText("Even on Sundays").waitFor();
  const question = direct.getByRole("article").filter({ hasText: "Do you deliver?" });
  await question.hover();
  await press(question, "Delete");
  await group.getByText("This message was deleted").waitFor();
});
