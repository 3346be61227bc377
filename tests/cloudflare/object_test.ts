import assert from "node:assert/strict";
import * as fc from "fast-check";
import { defineJob, defineModule } from "../../bot/mod.ts";
import { describeError } from "../../bot/base/redact.ts";
import { pause } from "../../kv/deadline.ts";
import { backup } from "../../scripts/cli/commands/backup.ts";
import { doctor } from "../../scripts/cli/commands/doctor.ts";
import { outbox } from "../../scripts/cli/commands/outbox.ts";
import { restore } from "../../scripts/cli/commands/restore.ts";
import { inTempFolder } from "../../scripts/support/temp_folder.ts";
import { cloudflare, STORE_SECRET } from "./object.ts";

const later = defineJob({
  name: "later",
  run: (ctx) => ctx.db.transaction((tx) => tx.send("sendMessage", { chat_id: 1, text: "later" })),
});
const command = (name, body) => ({
  name,
  visibility: "public",
  description: name,
  handler: (ctx) => ctx.db.transaction(body),
});
const numbers = (count) => Array.from({ length: count }, (_, index) => `${index}`);
const say = (count) => (tx) => numbers(count).forEach((text) => tx.send("sendMessage", { chat_id: 1, text }));
const modules = {
  demo: defineModule({
    name: "demo",
    jobs: [later],
    commands: [
      command("one", say(1)),
      command("many", say(160)),
      command("later", (tx) => tx.schedule(later, undefined, tx.now() + 300)),
    ],
  }),
};

async function eventually(condition) {
  for (const end = Date.now() + 20_000; !await condition(); await pause(10)) {
    assert.ok(Date.now() < end, `${condition}`);
  }
}

Deno.test("an idle object has no alarm, and one that slept runs its job", async () => {
  using host = cloudflare(modules);
  await host.fetch("/health");
  await pause(100);
  await eventually(() => host.state.alarm === null);
  await host.telegram.user({ id: 1 }).send("/later");
  await pause(50);
  host.evict();
  await eventually(() => host.texts(1).includes("later") && host.state.alarm === null);
  assert.deepEqual(host.texts(1), ["later"]);
});

for (const [title, cap] of [["keeps within the cap on subrequests", 50], ["outlasts a lower cap than it knows", 7]]) {
  Deno.test(`the object ${title}`, async () => {
    using host = cloudflare(modules, {}, { cap });
    await host.telegram.user({ id: 1 }).send("/many");
    await eventually(async () =>
      host.texts(1).length >= 160 && !(await (await host.fetch("/health")).json()).outbox.waiting
    );
    assert.deepEqual(host.texts(1), numbers(160));
    assert.equal(host.state.refused > 0, cap < 50);
  });
}

Deno.test("with the day's writes used up it answers 503, at its start too, and then recovers", async () => {
  using host = cloudflare(modules);
  const user = host.telegram.user({ id: 1 });
  for (const round of [1, 2]) {
    host.state.rowsLeft = 0;
    await user.send("/one");
    assert.equal(host.statuses.at(-1), 503);
    const health = await host.fetch("/health");
    assert.equal(health.status, 503);
    assert.match((await health.json()).reason, /00:00 UTC/);
    host.state.rowsLeft = Infinity;
    assert.equal((await host.post(host.telegram.lastUpdate)).status, 200);
    assert.equal(host.texts(1).length, round);
  }
});

Deno.test("polling is refused with the remedy", async () => {
  using host = cloudflare(modules, { BOT_MODE: "polling" });
  const response = await host.fetch("/health");
  assert.equal(response.status, 503);
  assert.match((await response.json()).reason, /BOT_MODE.*cannot poll: remove the variable/);
});

Deno.test("the route to the data is off without its secret, and refuses bad calls", async () => {
  {
    using host = cloudflare(modules, { STORE_SECRET: "" });
    assert.equal((await host.fetch("/_store", { method: "POST", headers: { authorization: "Bearer " } })).status, 404);
  }
  using host = cloudflare(modules);
  const status = async (body, secret = STORE_SECRET) =>
    (await host.fetch("/_store", { method: "POST", headers: { authorization: `Bearer ${secret}` }, body })).status;
  assert.equal(await status('{"op":"read","keys":[]}'), 200);
  assert.equal(await status('{"op":"read","keys":[]}', "wrong"), 401);
  assert.equal(await status('{"op":"drop"}'), 400);
  assert.equal(await status(" ".repeat(9 * 1024 * 1024)), 413);
});

Deno.test("the bot stands still from the start of a restore to its end", async () => {
  using host = cloudflare(modules);
  const [user, store] = [host.telegram.user({ id: 1 }), await host.remote()];
  const setFormat = (value) => store.commit({ checks: [], writes: [{ key: "format", value }] });
  await user.send("/one");
  await setFormat("restoring");
  await user.send("/one");
  await setFormat("1");
  await host.post(host.telegram.lastUpdate);
  assert.deepEqual(host.statuses, [200, 503]);
  assert.deepEqual(host.texts(1), ["0", "0"]);
});

Deno.test("a snapshot shows one moment, whatever is written while it is read", async () => {
  const writes = fc.uniqueArray(
    fc.record({ key: fc.constantFrom(..."abcdefghij"), value: fc.option(fc.string(), { freq: 2 }) }),
    { selector: ({ key }) => key },
  );
  using host = cloudflare(modules);
  const store = await host.remote();
  const property = fc.asyncProperty(fc.array(writes, { minLength: 2 }), fc.boolean(), async (commits, reverse) => {
    const write = () => store.commit({ checks: [], writes: commits.pop() ?? [] });
    await write();
    const range = { start: "a", end: "k", reverse };
    const expected = (await store.range({ ...range, limit: 100 })).rows;
    const snapshot = await store.snapshot();
    const seen = [];
    for (let more = true; more;) {
      await write();
      const page = await snapshot.range({ ...range, limit: 2 });
      seen.push(...page.rows);
      more = page.more;
      if (more) Object.assign(range, reverse ? { end: seen.at(-1).key } : { start: `${seen.at(-1).key}\0` });
    }
    assert.deepEqual(seen, expected);
    await snapshot.close();
    await assert.rejects(snapshot.read(["a"]), /run the command again/);
  });
  await fc.assert(property, { seed: 3, numRuns: 40 });
});

Deno.test("the commands reach the data, and a restore too large for a day goes on the next", () =>
  inTempFolder("remote", async (folder) => {
    const [file, printed] = [`${folder}/bot.jsonl`, []];
    const on = ({ env, fetch }) => () => ({ modules, env, fetch, print: (line) => printed.push(line) });
    const range = { start: "main/demo/k/", end: "main/demo/l", limit: 1000 };
    const writes = numbers(2000).map((value) => ({ key: range.start + value, value }));
    using source = cloudflare(modules);
    await source.fetch("/health");
    await (await source.remote()).commit({ checks: [], writes });
    await backup(["--remote", file], on(source));

    using target = cloudflare(modules);
    const store = await target.remote();
    await store.commit({ checks: [], writes: [{ key: `${range.start}stale`, value: "" }] });
    const oneDay = () => {
      target.state.rowsLeft = 1000;
      return restore(["--remote", "--force", file], on(target));
    };
    for (let day = 0; day < 2; day++) await assert.rejects(oneDay, (error) => /00:00 UTC/.test(describeError(error)));
    await oneDay();
    const restored = await store.read([...writes.map(({ key }) => key), `${range.start}stale`]);
    assert.deepEqual(restored.map((entry) => entry?.value), [...numbers(2000), undefined]);
    assert.equal((await target.fetch("/health")).status, 200);
    assert.ok(await doctor({ ...on(target)(), remote: true }, { data: true }));
    await outbox(["--remote"], on(target));
    assert.equal(printed.at(-1), "0 failed.");
  }));

Deno.test("doctor reads a Worker's own data with --remote, and says so when it does not", () =>
  inTempFolder("doctor", async (folder) => {
    const seen = async ({ db }) => [{ ok: true, text: `it is ${await db.get("colour")}` }];
    const modules = { demo: { name: "demo", init: ({ db }) => db.put("colour", "red"), doctor: seen } };
    using host = cloudflare(modules);
    await host.fetch("/health");
    async function report(remote) {
      const lines = [];
      const env = { ...host.env, KV_URL: `sqlite:${folder}/local.sqlite` };
      const fetch = (url, init) => (`${url}`.startsWith(env.PUBLIC_URL) ? host : host.telegram).fetch(url, init);
      await doctor({ modules, env, fetch, remote, print: (line) => lines.push(line) });
      return lines.join("\n");
    }
    assert.match(await report(true), /ok +demo: it is red/);
    assert.deepEqual([...Deno.readDirSync(folder)], []);
    assert.match(await report(false), /note store: .* is not the one that the bot at .*\n +fix: .*--remote/);
  }));

Deno.test("doctor tells why a Worker cannot start", async () => {
  using host = cloudflare(modules, { BACKUP_URL: "backups" });
  const lines = [];
  const fetch = (url, init) => (`${url}`.startsWith(host.env.PUBLIC_URL) ? host : host.telegram).fetch(url, init);
  await doctor({ modules, env: host.env, fetch, remote: true, print: (line) => lines.push(line) });
  assert.match(lines.join("\n"), /FAIL health: .*BACKUP_URL \(a Worker has no disk/s);
});
