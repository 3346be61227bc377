import assert from "node:assert/strict";
import { incidents, users } from "../../../bot/mod.ts";
import { itemPath, LANES } from "../../../bot/engine/records.ts";
import { until } from "../../../scripts/support/until.ts";
import { change, MINUTE, ok, start } from "../support.ts";

const demo = {
  name: "demo",
  commands: [ok("open")],
  locales: { en: "feed = The feed of { $who } is down. Restart it.", ru: "feed = Лента { $who } не работает." },
};
const FEED = { text: "feed", args: { who: "Alice" } };

async function running(options = {}) {
  const bot = await start({ modules: [demo], ...options });
  await bot.user(1).send("/open");
  return bot;
}
const notices = (bot) => bot.replies(1).map(({ text }) => text).filter((text) => text !== "ok");
async function health(bot, app = bot.app) {
  await bot.idle();
  const response = await app(new Request("https://bot.test/health"));
  assert.equal(response.status, 200);
  return await response.json();
}
const codes = async (bot, app) => ((await health(bot, app)).reasons ?? []).map(({ code }) => code);
const queue = (bot) => change(bot, (tx) => tx.send("sendMessage", { chat_id: 101, text: "hello" }));
async function sweep(bot) {
  await bot.app.runJobs();
  await bot.idle();
}
async function postStale(bot, path = "/webhook") {
  const headers = { "x-telegram-bot-api-secret-token": "stale" };
  assert.equal((await bot.request(path, { method: "POST", headers, body: '{"update_id":1}' })).status, 401);
}

Deno.test("a module's incident is told once, outlives a restart, and keeps its details from /health", async () => {
  await using bot = await running();
  await change(bot, users.setLanguage, 1, "ru");
  for (let times = 0; times < 2; times++) await change(bot, incidents.open, "feed:101", FEED);
  await bot.restart();
  assert.partialDeepStrictEqual(await health(bot), {
    status: "degraded",
    store: "ok",
    outbox: { failed: 0, waiting: 0 },
    reasons: [{ bot: "main", code: "demo.feed", text: "The feed of … is down. Restart it." }],
  });
  for (let times = 0; times < 2; times++) await change(bot, incidents.close, "feed:101");
  assert.deepEqual(await health(bot), { status: "ok", store: "ok", outbox: { failed: 0, waiting: 0 } });
  assert.equal(notices(bot).length, 2);
  assert.match(notices(bot).join("\n"), /^⚠️.*Лента Alice.*✅.*Лента Alice/s);
  assert.equal(bot.logs.filter((line) => line.includes("The feed of Alice")).length, 1);
});

Deno.test("a notice that cannot be delivered is no failed item and no old queue", async () => {
  await using bot = await running();
  bot.telegram.fail({ chatId: 1, status: 403 });
  await change(bot, incidents.open, "feed", FEED);
  bot.telegram.fail({ chatId: 1, status: 429, retryAfter: 3600 });
  await change(bot, incidents.close, "feed");
  await bot.advance(20 * MINUTE);
  await sweep(bot);
  assert.deepEqual(await health(bot), { status: "ok", store: "ok", outbox: { failed: 0, waiting: 1 } });
});

Deno.test("a rejected token ends with a call that succeeds", async () => {
  await using bot = await running();
  await bot.user().send("/open");
  const mend = bot.telegram.fail({ status: 401, times: Infinity });
  await queue(bot);
  assert.deepEqual(await codes(bot), ["bot.token_rejected"]);
  mend();
  await bot.advance(5 * MINUTE);
  assert.deepEqual(await codes(bot), []);
  assert.match(notices(bot).join("\n"), /^⚠️[^✅⚠]*TELEGRAM_BOT_TOKEN[^✅⚠]*✅[^✅⚠]*$/);
});

Deno.test("a rejected token outlives a restart, unless that brings another token", async () => {
  await using bot = await running();
  bot.telegram.fail({ status: 401, times: Infinity });
  await queue(bot);
  // With Telegram out of reach, no answer can end the incident or open another.
  const offline = { TELEGRAM_API_ROOT: "https://offline.test" };
  await bot.restart({ env: offline });
  assert.deepEqual(await codes(bot), ["bot.token_rejected"]);
  await bot.restart({ env: { ...offline, TELEGRAM_BOT_TOKEN: `${bot.telegram.token}x` } });
  assert.deepEqual(await codes(bot), []);
});

Deno.test("a stale secret is named in health and the log, and a good update on any instance ends it", async () => {
  await using bot = await running();
  const second = await bot.addInstance();
  for (let times = 0; times < 50; times++) await postStale(bot);
  assert.deepEqual(await codes(bot, second), ["bot.webhook_secret"]);
  assert.equal(bot.logs.filter((line) => /refused a webhook call.*deno task register/.test(line)).length, 1);
  await bot.post({ update_id: 9000 }, second);
  assert.deepEqual(await codes(bot), []);
  for (let times = 0; times < 5; times++) {
    await bot.advance(2 * MINUTE);
    await postStale(bot);
    assert.deepEqual(await codes(bot), ["bot.webhook_secret"]);
    await bot.user().send("/open");
  }
  assert.equal(notices(bot).length, 2);
});

Deno.test("/health covers a further bot, and names its variable", async () => {
  const env = { BOTS: "two", TWO_TELEGRAM_BOT_TOKEN: "22:b", TWO_TELEGRAM_WEBHOOK_SECRET: "b", TWO_MODULES: "demo" };
  await using bot = await running({ env: { ...env, OWNER_ID: "" } });
  await postStale(bot, "/webhook/two");
  const [reason] = (await health(bot)).reasons;
  assert.equal(reason.bot, "two");
  assert.match(reason.text, /TWO_TELEGRAM_WEBHOOK_SECRET/);
});

Deno.test("the sweep tells the owner of an old queue, and of its end", async () => {
  await using bot = await running();
  await bot.user().send("/open");
  bot.telegram.fail({ chatId: 101, status: 429, retryAfter: 3600 });
  await queue(bot);
  await bot.advance(14 * MINUTE);
  assert.deepEqual(await codes(bot), []);
  await bot.advance(2 * MINUTE);
  for (let times = 0; times < 2; times++) await sweep(bot);
  assert.equal(notices(bot).length, 1);
  assert.deepEqual(await codes(bot), ["bot.old_queue"]);
  assert.doesNotMatch((await health(bot)).reasons[0].text, /101/);
  await bot.advance(60 * MINUTE);
  await sweep(bot);
  assert.match(notices(bot)[1], /^✅/);
  assert.deepEqual(await codes(bot), []);
});

Deno.test("a queue of release 1 is dated by its first item", async () => {
  await using bot = await running();
  const id = `${(bot.clock.now() - 20 * MINUTE).toString(36)}0001abcdef01`;
  await bot.db("$").putJSON(`${LANES}chat/101`, { first: 3, next: 4 });
  await bot.db("$").putJSON(itemPath("chat/101", 3), { id, kind: "send", module: "demo", depth: 0 });
  assert.deepEqual(await codes(bot), ["bot.old_queue"]);
});

Deno.test("failed items go after their retention period, and the count follows", async () => {
  await using bot = await running({ env: { BOT_FAILED_DAYS: "2" } });
  bot.telegram.fail({ chatId: 101, status: 400, times: Infinity });
  for (let times = 0; times < 10; times++) await queue(bot);
  await bot.advance(36 * 60 * MINUTE);
  await queue(bot);
  await sweep(bot);
  assert.equal((await health(bot)).outbox.failed, 11);
  await bot.advance(24 * 60 * MINUTE);
  await sweep(bot);
  assert.equal((await health(bot)).outbox.failed, 1);
});

Deno.test("polling that gets 409 for ever is named in health and the log, and the owner is told", async () => {
  await using bot = await running();
  const description = "Conflict: terminated by other getUpdates request";
  bot.telegram.fail({ method: "getUpdates", status: 409, description, times: Infinity });
  await bot.restart({ env: { BOT_MODE: "polling" } });
  await until(() => notices(bot).length > 0);
  assert.match(notices(bot)[0], /409.*Stop the other copy/);
  assert.deepEqual(await codes(bot), ["bot.polling_conflict"]);
  assert(bot.logs.some((line) => line.includes("bot.polling_conflict")));
  await bot.restart();
  assert.deepEqual(await codes(bot), []);
});

Deno.test("closing an incident that is not open reads nothing", async () => {
  await using bot = await running();
  const [keys, read] = [[], bot.backend.read.bind(bot.backend)];
  bot.backend.read = (wanted) => (keys.push(...wanted), read(wanted));
  await change(bot, incidents.close, "feed");
  assert.deepEqual(keys, ["main/$/k/settings"]);
});
