import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { describeError } from "../../../../bot/base/redact.ts";
import { Database } from "../../../../kv/database.ts";
import { openBackend } from "../../../../kv/open.ts";
import { modules } from "../../../../modules/mod.ts";
import { backup } from "../../../../scripts/cli/commands/backup.ts";
import { readJsonArray } from "../../../../scripts/cli/commands/backup/json_array.ts";
import { replaceContents } from "../../../../scripts/cli/commands/backup/replace.ts";
import { restore } from "../../../../scripts/cli/commands/restore.ts";
import { postgresTest, startPostgres } from "../../../support/postgres.ts";
import { denoCommand, runDeno, script, serveTelegram, startProcess } from "../../../support/process.ts";
import { tempFolder } from "../../../support/temp.ts";

const DAY = 86_400_000;
const NOW = Date.parse("2030-01-01T03:00:00Z");
const FORMAT = { key: "format", value: "1" };
const SMALL = [
  { key: "main/misc/k/a", value: "Привет 😀" },
  { key: "main/misc/k/b", value: "soon gone", expiresAt: NOW + DAY },
  { key: "main/misc/n/total", value: "-7" },
];
const AWKWARD = [
  ...SMALL,
  { key: "main/misc/k/", value: "" },
  { key: 'main/misc/k/\0\n"😀', value: "\ufeff\r\n\0\u2028\\" },
  { key: "main/misc/k/escapes", value: "\x01".repeat(512 * 1024) },
  ...[1, 2, 3].map((n) => ({ key: `main/misc/k/large${n}`, value: "😀".repeat(128 * 1024) })),
  ...Array.from({ length: 1200 }, (_, n) => ({ key: `other/misc/k/${"k".repeat(200)}${n}`, value: `${n}` })),
];

/** A folder in which databases and files go by short names, with a clock to set. */
function workshop() {
  const folder = tempFolder();
  const at = (name) => name.includes("://") ? name : `${folder.path}/${name}`;
  const now = () => shop.time;
  const task = (command) => async (database, ...args) => {
    const lines = [];
    const options = { modules: { misc: null }, env: { KV_URL: at(database) }, print: (line) => lines.push(line) };
    await command(args, () => options, now).catch((error) => {
      throw new Error(describeError(error));
    });
    return lines.join("\n");
  };
  async function open(name, body) {
    const backend = await openBackend(at(name), now);
    return await body(new Database(backend, now)).finally(() => backend.close());
  }
  const shop = {
    time: NOW,
    at,
    open,
    backup: task(backup),
    restore: task(restore),
    file(name, content) {
      Deno.writeFileSync(at(name), Buffer.from(content));
      return at(name);
    },
    seed: (name, writes) =>
      open(name, async (database) => {
        for (let first = 0, size; first < writes.length; first += size) {
          size = writes[first].key.startsWith("other/") ? 200 : 1;
          await database.commit({ checks: [], writes: writes.slice(first, first + size) });
        }
      }),
    rows: (name) => open(name, async (database) => byKey((await database.scan({ prefix: "", limit: 5000 })).rows)),
    /** Backs up a new database of these rows to `good.jsonl`, and returns the text. */
    async backupOf(rows) {
      await shop.seed("source", [FORMAT, ...rows]);
      await shop.backup("source", at("good.jsonl"));
      return Deno.readTextFileSync(at("good.jsonl"));
    },
    [Symbol.dispose]: folder[Symbol.dispose],
  };
  return shop;
}

const byKey = (rows) => Object.fromEntries(rows.map(({ key, value, expiresAt }) => [key, [value, expiresAt]]));

Deno.test("a backup restores every live key, deadline and counter", async () => {
  using shop = workshop();
  const text = await shop.backupOf([{ key: "main/misc/k/dead", value: "x", expiresAt: NOW }, ...AWKWARD]);
  assert.doesNotMatch(text, /k\/dead|[^ -~\n]/);
  assert.equal(Deno.statSync(shop.at("good.jsonl")).mode & 0o777, 0o600);
  assert.match(await shop.restore("copy", shop.at("good.jsonl")), /Restored 1,209 keys\./);
  assert.deepEqual(await shop.rows("copy"), byKey([FORMAT, ...AWKWARD]));
  await shop.seed("copy", [{ key: "main/misc/n/total", add: 10 }]);
  assert.equal((await shop.rows("copy"))["main/misc/n/total"][0], "3");

  shop.time += DAY;
  assert.match(await shop.restore("later", shop.at("good.jsonl")), /1,208 keys; 1 key had expired/);
});

postgresTest("data moves from Deno KV to PostgreSQL and back unchanged", async () => {
  using shop = workshop();
  await using server = await startPostgres();
  const url = await server.newDatabase();
  const text = await shop.backupOf(AWKWARD);
  await shop.restore(url, shop.at("good.jsonl"));
  await assert.rejects(shop.restore(url, shop.at("good.jsonl")), /not empty/);
  await shop.seed(url, [{ key: "main/misc/k/stale", value: "x" }]);
  await shop.restore(url, shop.at("good.jsonl"), "--force");
  await shop.backup(url, shop.at("postgres.jsonl"));
  assert.ok(Deno.readTextFileSync(shop.at("postgres.jsonl")) === text, "both backends give the same file");
  await shop.restore("back", shop.at("postgres.jsonl"));
  assert.deepEqual(await shop.rows("back"), byKey([FORMAT, ...AWKWARD]));
});

Deno.test("a backup has the documented version 1 layout", async () => {
  using shop = workshop();
  const summed = '[1,1,"2030-01-01T03:00:00.000Z"]\n["main/m/k/a","é",null]\n["main/m/k/b","",1893553200000]\n';
  assert.equal(
    await shop.backupOf([{ key: "main/m/k/a", value: "é" }, { key: "main/m/k/b", value: "", expiresAt: NOW + DAY }]),
    `{"format":"switchboard-backup","version":1,"databaseFormat":1,"createdAt":"2030-01-01T03:00:00.000Z"}
{"key":"main/m/k/a","value":"\\u00e9"}
{"key":"main/m/k/b","value":"","expiresAt":1893553200000}
{"count":2,"sha256":"${createHash("sha256").update(summed).digest("hex")}"}
`,
  );
});

Deno.test("a backup survives editors and Windows", async () => {
  using shop = workshop();
  const text = await shop.backupOf(SMALL);
  const forms = [
    `\ufeff${text.replaceAll("\n", "\r\n")}\r\n \r\n`,
    text.replaceAll("\n", "\r"),
    text.trimEnd().replaceAll('":', '": ').replace("\\u041f", "П"),
    text.replace("03:00:00.000Z", "04:00:00+01:00"),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    Buffer.from(text, "utf16le"),
  ];
  for (const [index, form] of forms.entries()) {
    await shop.restore(`copy${index}`, shop.file("edited", form));
    assert.deepEqual(await shop.rows(`copy${index}`), byKey([FORMAT, ...SMALL]));
  }
});

Deno.test("a bad file is refused before the database is opened", async () => {
  using shop = workshop();
  const text = await shop.backupOf(SMALL);
  const lines = text.split("\n");
  const cases = [
    ["", /file is empty/],
    [lines.slice(0, 3).join("\n"), /cut short, with no closing line/],
    [text.slice(0, -20), /cut short in line 5/],
    [lines.toSpliced(2, 1).join("\n"), /counts 3, not its 2 keys/],
    [text.replace("soon", "SOON"), /checksum/],
    [text.replace("2030", "2031"), /checksum/],
    [text.replace('"soon', "soon"), /line 3 .* not JSON/],
    [text.replace('"-7"', '"x"'), /line 4 .* counter/],
    [text + text, /line 6 comes after/],
    [text.replace('"version":1', '"version":2'), /upgrade Switchboard/],
    [text.replace('"databaseFormat":1', '"databaseFormat":99'), /upgrade Switchboard/],
    [`${lines[0]}\n${"x".repeat(5e6)}`, /line 2 is over the limit/],
    ['[{"key":"a:b","value":"c"}]', /--from cloudflare/],
    [gzipSync(text), /gzip/],
    [Buffer.from(text.replace("soon", "é"), "latin1"), /not valid UTF-8/],
  ];
  for (const [content, message] of cases) {
    await assert.rejects(shop.restore("copy", shop.file("bad", content), "--force"), message);
  }
  const bytes = Buffer.from(text);
  for (let length = 0; length < bytes.length - 1; length++) {
    await assert.rejects(shop.restore("copy", shop.file("bad", bytes.subarray(0, length))), /nothing was written/);
  }
  assert.ok(!existsSync(shop.at("copy")));
});

Deno.test("start-up records count as empty, and anything else needs --force", async () => {
  using shop = workshop();
  await shop.backupOf(SMALL);
  const startUp = ["main/$/k/me/1", "main/$/k/cron/misc/a", "two/$/k/migrations/misc"];
  await shop.seed("copy", [FORMAT, ...startUp.map((key) => ({ key, value: "1" }))]);
  await shop.restore("copy", shop.at("good.jsonl"));
  assert.deepEqual(await shop.rows("copy"), byKey([FORMAT, ...SMALL]));

  await shop.seed("copy", AWKWARD);
  await assert.rejects(shop.restore("copy", shop.at("good.jsonl")), /not empty.*--force/);
  assert.deepEqual(await shop.rows("copy"), byKey([FORMAT, ...AWKWARD]));
  await shop.restore("copy", shop.at("good.jsonl"), "--force");
  assert.deepEqual(await shop.rows("copy"), byKey([FORMAT, ...SMALL]));
});

Deno.test("an interrupted restore is marked, cannot be backed up, and is repeated without --force", async () => {
  using shop = workshop();
  await shop.backupOf(SMALL);
  async function* items() {
    yield* AWKWARD;
    throw new Error("the disk went away");
  }
  const interrupted = (database) => replaceContents(database, { databaseFormat: 1, items }, { print() {} });
  await assert.rejects(shop.open("copy", interrupted), /stopped part-way/);
  const left = await shop.rows("copy");
  assert.equal(left.format[0], "restoring");
  assert.ok("main/misc/k/large1" in left);
  await assert.rejects(shop.backup("copy", shop.at("half.jsonl")), /has not finished/);
  await shop.restore("copy", shop.at("good.jsonl"));
  assert.deepEqual(await shop.rows("copy"), byKey([FORMAT, ...SMALL]));
});

Deno.test("a restore that another one overtakes writes no more", async () => {
  using shop = workshop();
  await shop.backupOf(SMALL);
  async function* items() {
    await shop.restore("copy", shop.at("good.jsonl"));
    yield { key: "main/misc/k/late", value: "x" };
  }
  const overtaken = (database) => replaceContents(database, { databaseFormat: 1, items }, { print() {} });
  await assert.rejects(shop.open("copy", overtaken), (error) => /took over/.test(describeError(error)));
  assert.deepEqual(await shop.rows("copy"), byKey([FORMAT, ...SMALL]));
});

Deno.test("backup refuses a missing, unused or newer database, and overwrites only backups", async () => {
  using shop = workshop();
  await assert.rejects(shop.backup("missing", shop.at("out")), /no database at/);
  assert.deepEqual(readdirSync(shop.at("")), []);
  await shop.seed("unused", []);
  await assert.rejects(shop.backup("unused", shop.at("out")), /no bot has used/);
  await shop.seed("newer", [{ key: "format", value: "99" }]);
  await assert.rejects(shop.backup("newer", shop.at("out")), /upgrade Switchboard/);
  assert.ok(!existsSync(shop.at("out")));

  await shop.backupOf(SMALL);
  await assert.rejects(shop.backup("source", shop.at("source")), /is not a backup/);
  await assert.rejects(shop.backup("source", shop.at("")), /use --dir/);
  assert.match(await shop.backup("source", shop.at("good.jsonl")), /Backed up 3 keys/);
});

Deno.test("--dir keeps 7 daily and 4 weekly backups, and every file that it did not name", async () => {
  using shop = workshop();
  const text = await shop.backupOf(SMALL);
  Deno.mkdirSync(shop.at("daily"));
  const foreign = ["mine.jsonl", "switchboard-2020-01-01.jsonl", "switchboard-2030-01-01.jsonl.bak"];
  for (const name of foreign) shop.file(`daily/${name}`, text);
  for (const day of [400, ...Array(60).keys()]) {
    shop.time = NOW + day * DAY;
    await shop.backup("source", "--dir", shop.at("daily"));
  }
  const sundays = ["01-27", "02-03", "02-10", "02-17"];
  const lastSeven = ["02-23", "02-24", "02-25", "02-26", "02-27", "02-28", "03-01"];
  const kept = [...sundays, ...lastSeven].map((day) => `switchboard-2030-${day}.jsonl`);
  assert.deepEqual(readdirSync(shop.at("daily")).sort(), [...foreign, ...kept, "switchboard-2031-02-05.jsonl"]);
});

Deno.test("Wrangler's bulk JSON is mapped to modules' keys", async () => {
  using shop = workshop();
  const pairs = [
    { key: "misc:user:1", value: "first" },
    { key: "misc:user:1", value: '{"a":["]",","]}', metadata: { tags: ["}"] }, expiration: null },
    { key: "misc:encoded", value: Buffer.from("é").toString("base64"), base64: true },
    { key: "misc:dated", value: "", expiration: NOW / 1000 + 5 },
    { key: "misc:past", value: "", expiration: 1 },
    { key: "old-game:ttl", value: "", expiration: 1, expiration_ttl: 60 },
  ];
  const file = shop.file("export", Buffer.from(`\ufeff${JSON.stringify(pairs, null, 2)}\r\n`, "utf16le"));
  const output = await shop.restore("copy", "--from", "cloudflare", file);
  assert.match(output, /metadata of 1 key.*\n.*does not have: old-game\./);
  assert.deepEqual(await shop.rows("copy"), {
    "format": ["1", undefined],
    "main/misc/k/user:1": ['{"a":["]",","]}', undefined],
    "main/misc/k/encoded": ["é", undefined],
    "main/misc/k/dated": ["", NOW + 5000],
    "main/old-game/k/ttl": ["", NOW + 60_000],
  });
});

Deno.test("an import names the keys that no bundled module will read", async () => {
  using shop = workshop();
  const stats = Array.from({ length: 22 }, (_, id) => `wordle:stats:${id}`);
  const keys = ["misc:last_ping", "quiz:stats:1", "loldle:mine", "support:held/1", ...stats];
  const file = shop.file("export", JSON.stringify(keys.map((key) => ({ key, value: "1" }))));
  const lines = [];
  const own = { ...modules, quiz: { name: "quiz" }, loldle: { name: "loldle" } };
  const options = { modules: own, env: { KV_URL: shop.at("copy") }, print: (line) => lines.push(line) };
  await restore(["--from", "cloudflare", file], () => options);
  const output = lines.join("\n");
  assert.match(output, /22 keys that no bundled module will read:\n {2}"wordle:stats:0".*and 2 more\nTo use them/s);
  assert.match(output, /1 key that a bundled module will ignore.*\n {2}"support:held\/1".*Restored 26 keys/s);
  assert.doesNotMatch(output, /last_ping|quiz|loldle/);
});

Deno.test("an import names the keys it cannot map, and writes nothing unless told to skip them", async () => {
  using shop = workshop();
  const run = (text, ...flags) => shop.restore("copy", "--from=cloudflare", shop.file("export", text), ...flags);
  const bad = [
    { key: "plain", value: "" },
    { key: "$:me/1", value: "" },
    { key: "misc:image", value: "/w==", base64: true },
    { key: "misc:large", value: "x".repeat(512 * 1024 + 1) },
    { key: "misc:object", value: {} },
    { key: "misc:milliseconds", value: "", expiration: NOW },
    { key: "misc:misspelt", value: "", expirationTtl: 60 },
  ];
  const text = JSON.stringify([{ key: "misc:good", value: "1" }, ...bad]);
  await assert.rejects(run(text), ({ message }) => bad.every(({ key }) => message.includes(`"${key}"`)));
  const broken = [
    [text.slice(0, -1), /cut short/],
    [text + text, /after its closing bracket/],
    ["[]", /no keys/],
    ["{}", /one JSON array/],
    ["[{key}]", /item 1 is not valid JSON/],
    [`["${"x".repeat(5e6)}`, /item 1 is over the limit/],
    [JSON.stringify(Array(25).fill({ name: "misc:a" })), /and 5 more/],
  ];
  for (const [content, message] of broken) await assert.rejects(run(content, "--skip-unmapped"), message);
  assert.ok(!existsSync(shop.at("copy")));
  assert.match(await run(text, "--skip-unmapped"), /Leaving out 7 keys.*Restored 1 key\./s);
});

Deno.test("any JSON array reads the same however it is cut into pieces", async () => {
  const property = fc.asyncProperty(fc.array(fc.jsonValue()), fc.integer({ min: 1, max: 9 }), async (values, size) => {
    const text = JSON.stringify(values, null, size % 3);
    const pieces = text.match(new RegExp(`.{1,${size}}`, "gs"));
    assert.deepEqual(await Array.fromAsync(readJsonArray(pieces)), JSON.parse(text));
  });
  await fc.assert(property, { seed: 3 });
});

Deno.test("the commands need no token, and copy the database of a running bot", async () => {
  using shop = workshop();
  await using telegram = serveTelegram();
  const cli = (database, ...args) =>
    runDeno(script("scripts/cli.ts", ...args), { cwd: shop.at(""), env: { KV_URL: database } });
  const env = { ...telegram.env, MODULES: "misc", KV_URL: "live" };
  await using bot = await startProcess(denoCommand(script("main.ts"), { cwd: shop.at(""), env }));
  telegram.deliverTo(bot.url);
  await telegram.ask("/ping");
  for (const args of [["live", "backup", "out.jsonl"], ["copy", "restore", "out.jsonl"]]) {
    const { code, output } = await cli(...args);
    assert.equal(code, 0, output);
  }
  const moduleRows = async (name) => Object.entries(await shop.rows(name)).filter(([key]) => key.includes("/misc/"));
  assert.notDeepEqual(await moduleRows("copy"), []);
  assert.deepEqual(await moduleRows("copy"), await moduleRows("live"));
  assert.equal((await cli("live", "backup")).code, 2);
});
