import assert from "node:assert/strict";
import { DEFAULT_TIMING } from "../../../bot/base/timing.ts";
import { until } from "../../../scripts/support/until.ts";
import { texts } from "../../support/modules.ts";
import { deskBot } from "./desk.ts";

/** Two instances in turn take `method` and never come back, as if killed; a third then takes over. */
async function cutOffTwice(method, act, check) {
  const release = Promise.withResolvers();
  await using bot = await deskBot({ timing: { flush: 10 } });
  // The dead renew no lease.
  const after = bot.clock.after.bind(bot.clock);
  bot.clock.after = (ms, task) => ms === DEFAULT_TIMING.lease / 3 ? () => {} : after(ms, task);
  const others = [await bot.addInstance(), await bot.addInstance()];
  const where = method === "copyMessage"
    ? await bot.customer.send("question").then(() => bot.idle()).then(() => bot.topic())
    : undefined;
  let stuck = 0;
  const { fetch } = bot.telegram;
  bot.telegram.fetch = async (url, init) => {
    if (!`${url}`.endsWith(method) || stuck === 2) return await fetch(url, init);
    stuck++;
    await release.promise;
    return Response.json({ ok: false, error_code: 500, description: "gone" });
  };
  try {
    await act(bot, where);
    for (const [index, other] of others.entries()) {
      await until(() => stuck > index);
      await bot.clock.advance(31_000);
      other.runJobs();
    }
    await until(() => check(bot));
  } finally {
    release.resolve();
  }
  await bot.idle();
  assert.equal((await (await bot.request("/health")).json()).outbox.failed, 0);
}

Deno.test("a reply whose sender dies twice is reported in its topic", () =>
  cutOffTwice(
    "copyMessage",
    (bot, topic) => bot.staff.send("answer", topic),
    (bot) => /may not have been delivered/.test(bot.seenByStaff().at(-1).text),
  ));

Deno.test("a first message still arrives when the making of its topic dies twice", () =>
  cutOffTwice(
    "createForumTopic",
    (bot) => bot.customer.send("question"),
    (bot) => texts(bot.seenByStaff()).includes("question"),
  ));
