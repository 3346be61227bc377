import assert from "node:assert/strict";
import { within } from "../../../modules/webhooks/guard.ts";
import { hookBot, PUBLIC } from "./support.ts";

const PRIVATE = `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.169.254 172.31.0.1 192.168.1.1 224.0.0.1 255.255.255.255
  :: ::1 ::ffff:127.0.0.1 ::ffff:a00:1 ::10.0.0.1 64:ff9b::a00:1 64:ff9b:1::1 2002:a00:1:: 2001::1 fd00::1 fe80::1 ff02::1`
  .split(/\s+/);

Deno.test("an address that is not public https is refused, with the reason", async () => {
  await using bot = await hookBot();
  async function refused(url, reason) {
    const { status, body } = await bot.hook(undefined, url);
    assert.deepEqual([url, status, body.detail?.[0].field], [url, 422, "url"]);
    assert.match(body.detail[0].message, reason);
  }
  for (const url of ["", "hooks.example", "ftp://hooks.example"]) await refused(url, /not a web address/);
  await refused("http://hooks.example", /allow_http/);
  await refused("https://kim:pw@hooks.example", /password/);
  for (const host of ["2130706433", "0x7f.1", "0177.0.0.1", "127.1", "127.0.0.1.", "１２７.０.０.１"]) {
    await refused(`https://${host}/`, /public/);
  }
  for (const address of PRIVATE) await refused(`https://${address.includes(":") ? `[${address}]` : address}`, /public/);
  for (const address of [...PRIVATE, "fe80::1%eth0", "0177.0.0.1"]) {
    bot.net.addresses = [PUBLIC, address];
    await refused("https://hooks.example", /public/);
  }
  bot.net.addresses = [];
  await refused("https://hooks.example", /resolved/);
  bot.net.addresses = [PUBLIC, "2606:2800:220:1::1"];
  assert.equal((await bot.hook()).status, 201);
});

Deno.test("every attempt checks the name again, and hands on the addresses that it checked", async () => {
  await using bot = await hookBot();
  await bot.hook();
  bot.net.addresses = ["10.0.0.1"];
  await bot.customer.send("Help");
  assert.deepEqual(bot.net.posts, []);
  assert.match((await bot.deliveries())[0].error, /public/);
  bot.net.addresses = [PUBLIC];
  await bot.advance(5000);
  assert.deepEqual(bot.net.posts.map((post) => post.addresses), [[PUBLIC]]);
});

Deno.test("each of the owner's settings lifts only its own rule", async () => {
  for (const [name, statuses] of [["WEBHOOKS_ALLOW_HTTP", [201, 422]], ["WEBHOOKS_ALLOW_PRIVATE", [422, 201]]]) {
    await using bot = await hookBot({ [name]: "yes" });
    const answers = [await bot.hook(undefined, "http://hooks.example"), await bot.hook(undefined, "https://10.0.0.1")];
    assert.deepEqual(answers.map(({ status }) => status), statuses);
  }
});

Deno.test("work that never ends is aborted at the deadline", async () => {
  let signal;
  await assert.rejects(within(1, (given) => new Promise(() => signal = given)), { code: "ETIMEDOUT" });
  assert.ok(signal.aborted);
});
