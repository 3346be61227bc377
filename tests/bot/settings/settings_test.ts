import assert from "node:assert/strict";
import * as z from "zod";
import { audit, defineModule, on, settingChanged, settings, users } from "../../../bot/mod.ts";
import { command } from "../../support/modules.ts";
import { ask, change, OWNER, start, useSecondInstance } from "../support.ts";

const demo = defineModule({
  name: "demo",
  settings: {
    size: { schema: z.number().max(9).default(1), label: "Size" },
    pass: { schema: z.string().max(30).default("default-phrase"), label: "Passphrase", secret: true },
  },
  userSettings: { tone: { schema: z.enum(["calm", "loud"]).default("calm"), label: "Tone" } },
  locales: { ru: "setting-size = Размер" },
  events: [on(settingChanged, (tx, { name }) => tx.put("changed", name))],
  commands: [
    command("show", (ctx) => ctx.reply(`${ctx.settings.size} ${ctx.userSettings.tone}`)),
    command("leak", (ctx) => Promise.reject(new Error(`refused ${ctx.settings.pass}`))),
  ],
});

Deno.test("a stored setting wins over the variable on every instance, until it is reset", async () => {
  await using bot = await start({ modules: [demo], env: { DEMO_SIZE: "2" } });
  await useSecondInstance(bot);
  const listed = async () => (await settings.list(bot.db("demo"), "ru")).find(({ name }) => name === "demo.size");
  assert.equal(await ask(bot, 101, "/show"), "2 calm");
  await change(bot, settings.set, OWNER, "demo.size", "3");
  assert.equal(await ask(bot, 101, "/show"), "3 calm");
  assert.partialDeepStrictEqual(await listed(), { label: "Размер", value: 3, source: "stored", variable: "DEMO_SIZE" });
  assert.equal(await bot.db("demo").get("changed"), "demo.size");
  await change(bot, settings.set, OWNER, "demo.size", undefined);
  assert.equal(await ask(bot, 101, "/show"), "2 calm");
  assert.equal((await listed()).source, "env");
});

Deno.test("bad values, unknown names and anyone but the owner are refused", async () => {
  await assert.rejects(start({ modules: [demo], env: { DEMO_SIZE: "10" } }), /DEMO_SIZE.*9/);
  await using bot = await start({ modules: [demo] });
  for (const value of ["10", "big", "{", null, "x".repeat(5000)]) {
    await assert.rejects(change(bot, settings.set, OWNER, "demo.size", value), { kind: "invalid" });
  }
  await assert.rejects(change(bot, settings.set, OWNER, "demo.nope", 1), { kind: "not_found" });
  await assert.rejects(change(bot, settings.set, { role: "admin" }, "demo.size", 2), { kind: "forbidden" });
  assert.equal(await ask(bot, 101, "/show"), "1 calm");
});

Deno.test("a secret is in no list, audit entry or log, wherever it came from", async () => {
  await using bot = await start({ modules: [demo], env: { DEMO_PASS: "variable-phrase" } });
  await useSecondInstance(bot);
  await ask(bot, 101, "/leak");
  await change(bot, settings.set, OWNER, "demo.pass", "stored-phrase");
  await ask(bot, 101, "/leak");
  const refusal = await change(bot, settings.set, OWNER, "demo.pass", "long-phrase".repeat(5)).catch((error) => error);
  const shown = JSON.stringify([
    await settings.list(bot.db("demo")),
    await audit.page(bot.db("demo")),
    bot.logs,
    refusal,
  ]);
  assert.doesNotMatch(shown, /-phrase/);
  assert.equal(bot.logs.filter((line) => line.includes("refused [redacted]")).length, 2);
});

Deno.test("a user's settings are their own", async () => {
  await using bot = await start({ modules: [demo] });
  await change(bot, settings.setForUser, 101, "demo.tone", "Loud");
  await assert.rejects(change(bot, settings.setForUser, 101, "demo.tone", "odd"), { kind: "invalid" });
  await assert.rejects(change(bot, settings.setForUser, 101, "demo.size", 2), { kind: "not_found" });
  assert.equal(await ask(bot, 101, "/show"), "1 loud");
  assert.equal(await ask(bot, 102, "/show"), "1 calm");
  const db = bot.db("demo");
  assert.partialDeepStrictEqual(await settings.listForUser(db, await users.get(db, 101)), [{
    value: "loud",
    source: "stored",
  }]);
  await change(bot, settings.setForUser, 101, "demo.tone", undefined);
  assert.equal(await ask(bot, 101, "/show"), "1 calm");
});
