import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import S3rver from "s3rver";
import { openShelf } from "../../../bot/backup/shelf.ts";
import { describeError } from "../../../bot/base/redact.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import { openBackend } from "../../../kv/open.ts";
import { backup } from "../../../scripts/cli/commands/backup.ts";
import { restore } from "../../../scripts/cli/commands/restore.ts";
import { tempFolder } from "../../support/temp.ts";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const PLACE = "s3://vault/my bot";

function bucketTest(name, body) {
  // The server leaves timers behind.
  Deno.test({ name, sanitizeOps: false, sanitizeResources: false }, async () => {
    using folder = tempFolder();
    const server = new S3rver({
      address: "127.0.0.1",
      port: 0,
      silent: true,
      directory: `${folder.path}/s3`,
      configureBuckets: [{ name: "vault" }],
    });
    const { port } = await server.run();
    const env = {
      AWS_ENDPOINT_URL: `http://127.0.0.1:${port}`,
      AWS_ACCESS_KEY_ID: "S3RVER",
      AWS_SECRET_ACCESS_KEY: "S3RVER",
    };
    try {
      await body(env, folder.path);
    } finally {
      server.httpServer.closeAllConnections();
      await server.close();
    }
  });
}

bucketTest("backups in a bucket rotate, are listed, and the latest restores", async (aws, folder) => {
  let time = Date.parse("2030-01-01T03:00:00Z");
  async function run(command, database, args, more = {}) {
    const lines = [];
    const env = { ...aws, KV_URL: `sqlite:${folder}/${database}`, ...more };
    await command(args, () => ({ modules: {}, env, print: (line) => lines.push(line) }), () => time).catch((error) => {
      throw new Error(describeError(error));
    });
    return lines;
  }
  const source = await openBackend(`sqlite:${folder}/source`);
  for (let day = 1; day <= 13; day++, time += DAY) {
    await source.commit({
      checks: [],
      writes: [{ key: "format", value: "1" }, { key: "main/a/k/day", value: `${day}` }],
    });
    await run(backup, "source", [PLACE]);
  }
  await source.close();
  const listed = await run(restore, "copy", [PLACE, "--list"]);
  assert.deepEqual(listed.map((line) => Number(/-(\d\d)\.jsonl$/.exec(line)[1])), [13, 12, 11, 10, 9, 8, 7, 6]);

  await run(restore, "copy", ["--latest"], { BACKUP_URL: PLACE });
  const copy = await openBackend(`sqlite:${folder}/copy`);
  assert.equal((await copy.read(["main/a/k/day"]))[0].value, "13");
  await copy.close();
  await run(backup, "source", [`${PLACE}/kept.jsonl`]);
  assert.match((await run(restore, "other", [`${PLACE}/kept.jsonl`])).at(-1), /Restored 1 key/);
  await run(backup, "source", ["--dir", `${folder}/local`]);
  assert.match((await run(restore, "third", [`${folder}/local`, "--latest"])).at(-1), /Restored 1 key/);

  await assert.rejects(run(restore, "copy", [PLACE]), /add --latest or --list/);
  await assert.rejects(run(restore, "copy", [`${PLACE}/none.jsonl`]), /NoSuchKey/);
  await assert.rejects(run(restore, "copy", ["s3://vault/empty", "--latest"]), /no backup in s3:/);
  await assert.rejects(run(backup, "source", ["s3://missing/bot"]), /NoSuchBucket: make the bucket/);
  await assert.rejects(run(backup, "source", [PLACE], { AWS_ACCESS_KEY_ID: "wrong" }), /check AWS_ACCESS_KEY_ID/);
  await assert.rejects(run(backup, "source", [PLACE], { AWS_SECRET_ACCESS_KEY: "" }), /a bucket needs/);
});

bucketTest("a large file goes in parts, outlasts a refusal, and is whole or absent", async (env) => {
  const parts = [];
  function flaky(url, init) {
    if (url.includes("partNumber") && parts.push(url) === 1) return Promise.resolve(new Response("", { status: 503 }));
    return fetch(url, init);
  }
  const shelf = await openShelf(PLACE, { env, fetch: flaky });
  const line = `${"x".repeat(999_999)}\n`;
  async function* lines(fail) {
    for (let count = 0; count < 17; count++) yield line;
    if (fail) throw new Error("the store went away");
  }
  await shelf.write("large.jsonl", lines());
  assert.equal(parts.length, 3);
  await assert.rejects(shelf.write("broken.jsonl", lines(true)), /went away/);
  assert.deepEqual(await shelf.list(""), [{ name: "large.jsonl", bytes: 17_000_000 }]);
  await assert.rejects(shelf.write("large.jsonl", lines()), /is not a backup/);
});

bucketTest("BACKUP_URL backs up once a day across instances, and the owner hears of a failure", async (aws) => {
  const uploads = [];
  let down = false;
  function send(url, init) {
    if (down) return Promise.resolve(new Response("<Error><Code>AccessDenied</Code></Error>", { status: 403 }));
    if (init.method === "PUT") uploads.push(/\d{4}-\d\d-\d\d/.exec(url)[0]);
    return fetch(url, init);
  }
  const env = { ...aws, BACKUP_URL: PLACE, OWNER_ID: "1" };
  await using bot = await testBot({ modules: [{ name: "notes" }], env, fetch: send });
  await bot.addInstance();
  await bot.idle();
  assert.deepEqual(uploads, [], "an empty database is not backed up");
  await bot.user(1).send("/start");
  await bot.advance(HOUR);
  await bot.advance(DAY);
  assert.deepEqual(uploads, ["2030-01-07", "2030-01-08"]);

  down = true;
  await bot.advance(11 * HOUR);
  assert.match(bot.lastReply(1).text, /daily backup failed.*AccessDenied/s);
  const told = bot.replies(1).length;
  down = false;
  await bot.advance(HOUR);
  assert.deepEqual([uploads.slice(2), bot.replies(1).length], [["2030-01-09"], told + 1]);
});

Deno.test("BACKUP_URL may be a folder", async () => {
  using folder = tempFolder();
  await using bot = await testBot({ modules: [{ name: "notes" }], env: { BACKUP_URL: `${folder.path}/daily` } });
  await bot.db("notes").put("a", "b");
  await bot.advance(HOUR);
  assert.deepEqual(readdirSync(`${folder.path}/daily`), ["switchboard-2030-01-07.jsonl"]);
});
