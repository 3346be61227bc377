import assert from "node:assert/strict";
import { GrammyError } from "grammy/web";
import { startApp } from "../../../bot/app.ts";
import { TestClock } from "../../../bot/testing/clock.ts";
import { TelegramSimulator } from "../../../bot/testing/mod.ts";
import { doctor } from "../../../scripts/cli/commands/doctor.ts";
import { waitForHealth } from "../../../scripts/cli/deploy/health.ts";
import { tempFolder } from "../../support/temp.ts";
import { MINUTE } from "../support.ts";
import { processHost } from "../../../bot/hosts/process.ts";

const modules = {
  util: () => import("../../../modules/util/mod.ts"),
  api: () => import("../../../modules/api/mod.ts"),
};

async function launch(changes = {}) {
  const telegram = new TelegramSimulator();
  const env = {
    TELEGRAM_BOT_TOKEN: telegram.token,
    TELEGRAM_WEBHOOK_SECRET: "hook-pass",
    MODULES: "util,api",
    KV_URL: ":memory:",
    ...changes,
  };
  const [logs, clock] = [[], new TestClock(Date.now())];
  const fetch = async (url, init) =>
    await (`${url}`.startsWith("https://bot.test/") ? app(new Request(url)) : telegram.fetch(url, init));
  const logSink = (line) => logs.push(line);
  const { app, bots } = await startApp(processHost, {
    modules,
    env,
    clock,
    fetch,
    logSink,
    timing: { firstSweep: 1e6 },
  });
  return {
    telegram,
    logs,
    clock,
    fetch,
    monitor: bots[0].monitor,
    async codes() {
      await app.idle();
      return ((await (await fetch("https://bot.test/health")).json()).reasons ?? []).map(({ code }) => code);
    },
    async doctor() {
      await app.idle();
      const lines = [];
      await doctor({ modules, env, fetch, print: (line) => lines.push(line) });
      return lines.join("\n");
    },
    [Symbol.asyncDispose]: () => app.close(),
  };
}

const conflict = (description) =>
  new GrammyError("failed", { ok: false, error_code: 409, description }, "getUpdates", {});

Deno.test("409s between successes are one incident, and a blip is none", async () => {
  await using bot = await launch({ BOT_MODE: "polling" });
  const turn = async (wait) => {
    bot.monitor.pollFailed(conflict("Conflict: terminated by other getUpdates request"));
    await bot.clock.advance(wait);
    bot.monitor.polled();
  };
  for (let times = 0; times < 4; times++) await turn(10 * MINUTE);
  assert.deepEqual(bot.logs.filter((line) => line.includes("incident")), []);
  for (let times = 0; times < 20; times++) await turn(MINUTE / 2);
  assert.deepEqual(await bot.codes(), ["bot.polling_conflict"]);
  assert.equal(bot.logs.filter((line) => line.includes("another copy")).length, 1);
  await bot.clock.advance(2 * MINUTE);
  bot.monitor.polled();
  assert.deepEqual(await bot.codes(), []);
});

Deno.test("doctor lists the reasons, from /health or the store, and deploy goes on", async () => {
  using folder = tempFolder();
  for (const env of [{ PUBLIC_URL: "https://bot.test" }, { KV_URL: `${folder.path}/bot.db` }]) {
    await using bot = await launch(env);
    bot.monitor.secretRefused(true);
    assert.match(await bot.doctor(), /FAIL health: bot.webhook_secret.*deno task register/);
    await waitForHealth("https://bot.test", 0, bot.fetch);
  }
});

Deno.test("the start logs one line and calls nothing", async () => {
  await using bot = await launch();
  assert.equal(bot.logs.length, 1);
  assert.match(
    bot.logs[0],
    /started version=".+" bot="main" id=\d+ mode="webhook" store=":memory:" modules="util,api"/,
  );
  assert.deepEqual(bot.telegram.calls, []);
});

Deno.test("the start and doctor suggest the right name for a mistyped variable, and for no other", async () => {
  const typos = {
    BOT_APROVAL: "BOT_APPROVAL",
    owner_id: "OWNER_ID",
    PROT: "PORT",
    KV_URI: "KV_URL",
    API_READ_PER_MINUTE: "API_READS_PER_MINUTE",
    PARTNER_BOT_APPROVAL: "PARTNERS_BOT_APPROVAL",
    PARTNERS_OWNERID: "PARTNERS_OWNER_ID",
  };
  const hosts = "HOME HOSTS HOSTNAME PATH POST DB_URL BOOT_MODE CI_MODE PUBLIC_IP WORKER_UID MODULEPATH LOGNAME";
  await using bot = await launch({
    ...Object.fromEntries([...Object.keys(typos), ...hosts.split(" ")].map((name) => [name, "1"])),
    BOTS: "partners",
    PARTNERS_TELEGRAM_BOT_TOKEN: "22:b",
    PARTNERS_TELEGRAM_WEBHOOK_SECRET: "b",
    PARTNERS_MODULES: "util",
  });
  for (const output of [bot.logs.join("\n"), await bot.doctor()]) {
    const hints = [...output.matchAll(/(\w+) is set, but nothing reads it: did you mean (\w+)/g)];
    assert.deepEqual(Object.fromEntries(hints.map((hint) => hint.slice(1))), typos);
  }
  await assert.rejects(launch({ MODULES: "", MODULS: "util" }), /missing env.*did you mean MODULES/s);
});
