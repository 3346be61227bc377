import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { createApp, defineModule } from "../../bot/mod.ts";
import { TelegramSimulator } from "../../bot/testing/mod.ts";
import { openBackend } from "../../kv/open.ts";
import { until } from "../../scripts/support/until.ts";
import { pgbouncerInstalled, startPgbouncer } from "../support/pgbouncer.ts";
import { startPostgres } from "../support/postgres.ts";

const PEOPLE = [1, 2, 3, 4, 5, 6, 7, 8];
const EACH = 10;

const tally = defineModule({
  name: "tally",
  commands: [{
    name: "add",
    visibility: "public",
    description: "Count",
    async handler(ctx) {
      await ctx.db.transaction(async (tx) => {
        for (const key of ["all", `${ctx.from.id}`]) await tx.update(key, z.number().default(0), (n) => n + 1);
      });
    },
  }, {
    name: "show",
    visibility: "public",
    description: "Show the counts",
    handler: async (ctx) => ctx.reply(`${await ctx.db.get(`${ctx.from.id}`)} of ${await ctx.db.get("all")}`),
  }],
});

Deno.test({
  name: "behind PgBouncer in transaction mode with TLS, counters stay exact through a crash of the database",
  ignore: !pgbouncerInstalled && Deno.env.get("CI") !== "true",
  async fn() {
    await using database = await startPostgres();
    await using pooler = await startPgbouncer(await database.newDatabase());
    await assert.rejects(openBackend(pooler.plainUrl), /SSL required/);
    await assert.rejects(openBackend(`${pooler.plainUrl}?sslmode=verify-full`), /certificate/i);

    const telegram = new TelegramSimulator();
    const env = {
      TELEGRAM_BOT_TOKEN: telegram.token,
      TELEGRAM_WEBHOOK_SECRET: "s",
      MODULES: "tally",
      KV_URL: pooler.url,
    };
    const app = await createApp({ modules: { tally }, env, fetch: telegram.fetch, logSink() {} });
    await using _ = { [Symbol.asyncDispose]: () => app.close() };
    const statuses = [];
    const updates = [];
    async function post(update) {
      const init = {
        method: "POST",
        headers: { "x-telegram-bot-api-secret-token": "s" },
        body: JSON.stringify(update),
      };
      const { status } = await app(new Request("https://bot.test/webhook", init));
      statuses.push(status);
      return status === 200;
    }
    // As Telegram does: again until it is accepted.
    const deliver = (update) => until(async () => await post(update) || await sleep(100), "an update to be accepted");
    telegram.onUpdate = (update) => (updates.push(update), deliver(update));

    const traffic = Promise.all(PEOPLE.map(async (id) => {
      for (let sent = 0; sent < EACH; sent++) await telegram.user({ id }).send("/add");
    }));
    await until(() => statuses.length >= PEOPLE.length);
    await database.stop();
    await until(() => statuses.includes(503));
    await database.start();
    await traffic;
    await Promise.all(updates.slice(0, 3 * PEOPLE.length).map(deliver));

    for (const id of PEOPLE) {
      await telegram.user({ id }).send("/show");
      assert.equal(telegram.messages(id).at(-1).text, `${EACH} of ${EACH * PEOPLE.length}`);
    }
    assert.deepEqual(new Set(statuses), new Set([200, 503]));
    assert.match(pooler.log(), /login attempt: .*tls=TLSv1/);
  },
});
