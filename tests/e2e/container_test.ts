import assert from "node:assert/strict";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { buildImage, inContext } from "../support/dockerfile.ts";
import { postgresTest, startPostgres } from "../support/postgres.ts";
import { finish, projectPath, serveTelegram, startProcess, succeed } from "../support/process.ts";
import { tempFolder } from "../support/temp.ts";

Deno.test("no secret, database or backup reaches the container's build", () => {
  const kept = [
    ".env",
    ".env.local",
    "data/switchboard.db",
    "copy.jsonl",
    "modules/x/.env",
    "bot/a.db-wal",
    ".git/HEAD",
  ];
  assert.deepEqual(kept.filter(inContext), []);
});

postgresTest("the Dockerfile's steps make a working bot", async (t) => {
  using folder = tempFolder();
  await using sim = serveTelegram();
  const image = await buildImage(folder.path);
  await Deno.remove(join(folder.path, "build"), { recursive: true });
  const env = { ...sim.env, MODULES: "misc,wordle,api,web" };
  const run = (args, more) => image.command([...image.entrypoint, ...args], { ...env, ...more });
  const health = async (bot) => (await finish(image.command(image.healthCheck, { PORT: new URL(bot.url).port }))).code;

  await t.step("it is not root, keeps its data on the volume, serves the pages and reports its health", async () => {
    await using bot = await startProcess(run(image.cmd));
    sim.deliverTo(bot.url);
    assert.match(await sim.ask("/wordle crane"), /C R A N E/);
    assert.match(await (await fetch(`${bot.url}/app/`)).text(), /id="root"/);
    assert.notEqual(statSync(join(image.volume, "switchboard.sqlite")).uid, 0);
    assert.equal(image.env.PORT, image.port);
    assert.equal(await health(bot), 0);
    assert.equal((await bot.stop()).code, 0);
    assert.equal(await health(bot), 1);
  });

  await t.step("its commands move the data to PostgreSQL, as compose.yaml runs it", async () => {
    await using postgres = await startPostgres();
    const address = new URL(await postgres.newDatabase());
    const [, composed] = /KV_URL: (.*)/.exec(readFileSync(projectPath("compose.yaml"), "utf8"));
    const KV_URL = composed.replace(/\$\{POSTGRES_PASSWORD.*?\}/, address.password)
      .replace("//switchboard:", `//${address.username}:`)
      .replace("@postgres/switchboard", `@${address.host}${address.pathname}`);
    await succeed(run(["backup", "move.jsonl"]));
    assert.ok(existsSync(join(image.volume, "move.jsonl")));
    await succeed(run(["restore", "move.jsonl"], { KV_URL }));
    await using bot = await startProcess(run(image.cmd, { KV_URL }));
    sim.deliverTo(bot.url);
    assert.match(await sim.ask("/wordle slate"), /C R A N E/);
    await postgres.stop();
    assert.equal(await health(bot), 1);
  });
});
