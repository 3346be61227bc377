import assert from "node:assert/strict";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { inspect } from "node:util";
import postgres from "postgres";
import * as z from "zod";
import { RANGE_BYTES } from "../../../kv/backend.ts";
import { StoreUnavailableError } from "../../../kv/errors.ts";
import { openBackend } from "../../../kv/open.ts";
import { postgresTest, queryOnce, sharedPostgres } from "../../support/postgres.ts";
import { until } from "../../../scripts/support/until.ts";
import { openStores, storeContract } from "../contract.ts";

const server = sharedPostgres();
const newDatabase = async () => (await server()).newDatabase();
const storesAt = (url) => openStores((now) => openBackend(url, now));
const times = (length, make) => Array.from({ length }, (_, n) => make(n));
const write = (backend, ...writes) => backend.commit({ checks: [], writes });

/** A relay in front of the server that counts the times the client speaks after hearing, and can go silent. */
async function relayTo(url) {
  const address = new URL(url);
  const port = Number(address.port);
  const sockets = [];
  const relay = { trips: 0, silent: false };
  const listener = createServer((client) => {
    const upstream = connect(port, "127.0.0.1");
    let answered = true;
    client.on("data", (bytes) => {
      if (answered) relay.trips++;
      answered = false;
      if (!relay.silent) upstream.write(bytes);
    });
    upstream.on("data", (bytes) => {
      answered = true;
      client.write(bytes);
    });
    for (const [one, other] of [[client, upstream], [upstream, client]]) {
      sockets.push(one.on("error", () => {}).on("close", () => other.destroy()));
    }
  }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  address.port = listener.address().port;
  return Object.assign(relay, {
    url: address.href,
    async [Symbol.asyncDispose]() {
      for (const socket of sockets) socket.destroy();
      await once(listener.close(), "close");
    },
  });
}

storeContract("PostgreSQL", async (now) => openBackend(await newDatabase(), now), postgresTest);

postgresTest("instances that start together make one table, print nothing and lose no update", async () => {
  const url = (await newDatabase()).replace("postgres:", "postgresql:");
  await using stack = new AsyncDisposableStack();
  const { log } = console;
  const printed = [];
  console.log = (line) => printed.push(line);
  stack.defer(() => void (console.log = log));
  const instances = await Promise.all(times(5, async () => stack.use(await storesAt(url))));
  await Promise.all(times(100, (n) => instances[n % 5].db.update("n", z.number().default(0), (value) => value + 1)));
  assert.equal(await instances[0].db.get("n"), "100");
  assert.deepEqual(printed, []);
});

postgresTest("a commit, a read and a range are one round trip each", async () => {
  await using relay = await relayTo(await newDatabase());
  await using stores = await storesAt(relay.url);
  const { backend } = stores;
  const writes = [{ key: "a", value: "1", expiresAt: 5 }, { key: "b", value: null }, { key: "m/a/n/c", add: 1 }];
  const operations = [
    () => backend.commit({ checks: [{ key: "a", version: null }], writes }),
    () => backend.commit({ checks: [], writes: [] }),
    () => backend.read(["a", "b"]),
    () => backend.range({ start: "a", end: "z", limit: 5 }),
  ];
  for (const operation of operations) {
    relay.trips = 0;
    assert.ok(await operation());
    assert.equal(relay.trips, 1, `${operation}`);
  }
});

postgresTest("large commits that name the same keys in opposite orders do not deadlock", async () => {
  await using stores = await storesAt(await newDatabase());
  const adds = times(900, (n) => ({ key: `main/a/n/${n}`, add: 1 }));
  await Promise.all(times(12, (n) => write(stores.backend, ...(n % 2 ? adds : adds.toReversed()))));
  assert.deepEqual(new Set(await stores.database.getMany(adds.map(({ key }) => key))), new Set(["12"]));
});

postgresTest("a check waits for a commit in progress, and then sees it", async () => {
  const url = await newDatabase();
  await using stores = await storesAt(url);
  const sql = postgres(url, { max: 1 });
  await using _ = { [Symbol.asyncDispose]: () => sql.end() };
  let skewed;
  await sql.begin(async (open) => {
    await open`select switchboard_commit_v1('{b}', '{null}', '{}', '{a}', '{1}', '{null}', '{}', '{}')`;
    skewed = stores.backend.commit({ checks: [{ key: "a", version: null }], writes: [{ key: "b", value: "1" }] });
    await until(async () => (await open`select from pg_locks where not granted`).length > 0);
  });
  assert.equal(await skewed, null);
});

postgresTest("an isolation level that would let stale checks pass is refused with the remedy", async () => {
  await using stores = await storesAt(`${await newDatabase()}?default_transaction_isolation=repeatable%20read`);
  await assert.rejects(write(stores.backend, { key: "k", value: "" }), /ALTER ROLE bot SET/);
});

postgresTest("a range of large values comes in bounded pages", async () => {
  await using stores = await storesAt(await newDatabase());
  const value = "x".repeat(512 * 1024);
  for (let n = 10; n < 22; n++) await write(stores.backend, { key: `k${n}`, value });
  for (const reverse of [false, true]) {
    const { rows, more } = await stores.backend.range({ start: "k", end: "l", limit: 100, reverse });
    assert.deepEqual([rows.length, rows[0].key, more], [RANGE_BYTES / value.length + 1, reverse ? "k21" : "k10", true]);
  }
  assert.equal((await stores.database.scan({ prefix: "k", limit: 100 })).rows.length, 12);
  const keys = await stores.backend.range({ start: "k", end: "l", limit: 100, keysOnly: true });
  assert.deepEqual([keys.rows.length, keys.more], [12, false]);
});

postgresTest("the sweep deletes what has expired by the bot's clock, over several batches", async () => {
  const url = await newDatabase();
  await using stores = await storesAt(url);
  const { backend, clock, db } = stores;
  await write(backend, ...times(2500, (n) => ({ key: `old${n}`, value: "", expiresAt: clock.now + 3_600_000 })));
  await db.put("later", "1", { expirationTtl: 3601 });
  await db.put("renewed", "1", { expirationTtl: 1 });
  await db.put("renewed", "2");
  clock.now += 3_600_000;
  await backend.sweep();
  const left = await queryOnce(url, "select key from switchboard_kv order by key");
  assert.deepEqual(left.map(({ key }) => `${key}`), ["main/a/k/later", "main/a/k/renewed"]);
});

postgresTest("it recovers after the server crashes, and no version comes back", async () => {
  await using stores = await storesAt(await newDatabase());
  const { backend, db } = stores;
  await db.put("kept", "1");
  const versions = [await write(backend, { key: "k", value: "" }), await write(backend, { key: "k", value: null })];
  await (await server()).stop();
  try {
    await assert.rejects(db.get("kept"), StoreUnavailableError);
  } finally {
    await (await server()).start();
  }
  assert.equal(await db.get("kept"), "1");
  versions.push(await write(backend, { key: "k", value: "" }));
  assert.equal(new Set(versions).size, 3);
});

postgresTest("a silent server fails by the driver's deadlines, and its connection is replaced", async () => {
  await using relay = await relayTo(await newDatabase());
  await using stores = await storesAt(relay.url);
  relay.silent = true;
  await Promise.all([
    assert.rejects(stores.backend.read(["k"]), { code: "QUERY_TIMEOUT" }),
    assert.rejects(openBackend(relay.url), /TIMEOUT/),
  ]);
  relay.silent = false;
  assert.equal(await stores.db.get("k"), null);
});

postgresTest("no error holds the password", async () => {
  const { host, pathname, password } = new URL(await newDatabase());
  const cases = [
    [`bot:hunter2@${host}${pathname}`, /password authentication failed/],
    [`bot:${password}@${host}/missing`, /does not exist/],
    ...["/", "?", "#"].map((mark) => [`${host}${mark}hunter2@${host}${pathname}`, /percent-encode/]),
    ["127.0.0.1:hunter2", /malformed/],
  ];
  for (const [address, expected] of cases) {
    await assert.rejects(openBackend(`postgres://${address}`), (error) => {
      assert.match(error.message, expected);
      assert.doesNotMatch(inspect(error, { showHidden: true, depth: 9 }), new RegExp(`hunter2|${password}`));
      return true;
    });
  }
});
