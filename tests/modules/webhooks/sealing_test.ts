import assert from "node:assert/strict";
import { Webhook } from "standardwebhooks";
import { endpoints } from "../../../modules/webhooks/records.ts";
import { hookBot } from "./support.ts";

const [FIRST, SECOND] = ["a", "b"].map((letter) => letter.repeat(64));
const stored = async (bot, id = 1) => (await endpoints.get(bot.db("webhooks"), id)).secret;
const health = async (bot) => await (await bot.request("/health")).text();

async function restart(bot, current, previous = "") {
  await bot.restart({ env: { WEBHOOKS_ENCRYPTION_KEY: current, WEBHOOKS_PREVIOUS_KEY: previous } });
  await bot.advance(1000);
}

function assertSigned(bot, secret) {
  const { headers, body } = bot.net.posts.at(-1);
  const time = new Date(headers["webhook-timestamp"] * 1000);
  assert.equal(headers["webhook-signature"], new Webhook(secret).sign(headers["webhook-id"], time, body));
}

Deno.test("secrets are encrypted once a key is given, follow a change of key, and can be put back", async () => {
  await using bot = await hookBot();
  const { secret } = (await bot.hook()).body;
  await restart(bot, FIRST);
  assert.match(await stored(bot), /^sealed:/);
  assert.match((await bot.hook(["ticket.closed"])).body.secret, /^whsec_/);
  assert.match(await stored(bot, 2), /^sealed:/);
  await restart(bot, SECOND, FIRST);
  await restart(bot, SECOND);
  await bot.user(101).send("Help");
  await bot.advance(1000);
  assertSigned(bot, secret);
  await restart(bot, "", SECOND);
  assert.equal(await stored(bot), secret);
});

for (const [kind, key] of [["missing", ""], ["wrong", SECOND]]) {
  Deno.test(`with a ${kind} key the owner is told, and deliveries wait for the right one`, async () => {
    await using bot = await hookBot({ WEBHOOKS_ENCRYPTION_KEY: FIRST });
    const { secret } = (await bot.hook()).body;
    await restart(bot, key);
    await bot.user(101).send("Help");
    for (let hour = 0; hour < 8; hour++) await bot.advance(3_600_000);
    assert.equal(bot.net.posts.length, 0);
    assert.partialDeepStrictEqual(await bot.deliveries(), [{ status: "pending", attempts: 0 }]);
    assert.ok(bot.replies(1).some(({ text }) => /WEBHOOKS_ENCRYPTION_KEY/.test(text)));
    assert.match(await health(bot), /secrets_locked/);
    await restart(bot, FIRST);
    assertSigned(bot, secret);
    assert.doesNotMatch(await health(bot), /secrets_locked/);
  });
}
