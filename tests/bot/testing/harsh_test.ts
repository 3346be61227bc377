import assert from "node:assert/strict";
import { Api } from "grammy/web";
import { TestClock } from "../../../bot/testing/clock.ts";
import { TelegramSimulator, testBot } from "../../../bot/testing/mod.ts";
import { WebhookQueue } from "../../../bot/testing/webhook_queue.ts";
import { openBackend } from "../../../kv/open.ts";
import misc from "../../../modules/misc/mod.ts";

async function setUp(options = {}) {
  const clock = new TestClock(0);
  const sim = new TelegramSimulator({ now: () => clock.now(), ...options });
  const ann = sim.user({ id: 7 });
  const updates = [];
  sim.onUpdate = (update) => void updates.push(update);
  await ann.send("hello");
  return { sim, clock, ann, updates, group: sim.group({ forum: true }), api: new Api(sim.token, { fetch: sim.fetch }) };
}
const waits = (call, retry_after) => assert.rejects(call, { error_code: 429, parameters: { retry_after } });

Deno.test("flood limits: topics share 20 a minute, and retry_after is true", async () => {
  const { sim, api, clock, group, ann } = await setUp({ floodLimits: true });
  const threads = [await group.createTopic("a", ann), await group.createTopic("b", ann)];
  const send = (n) => api.sendMessage(group.id, "x", { message_thread_id: threads[n % 2] });
  for (let n = 0; n < 20; n++) await send(n).then(() => clock.advance(1000));
  await waits(send(0), 40);
  await clock.advance(39_000);
  await waits(send(1), 1);
  await clock.advance(1000);
  await send(0);
  await waits(send(0), 1);
  sim.floodLimits = false;
  await send(0);
});

Deno.test("flood limits: a chat has a small burst, and all chats 30 a second", async () => {
  const { sim, api } = await setUp({ floodLimits: true });
  for (let n = 0; n < 3; n++) await api.sendMessage(7, "x");
  await waits(api.sendMessage(7, "x"), 3);
  for (let n = 3; n < 30; n++) await api.sendMessage(sim.group().id, "x");
  await waits(api.sendMessage(sim.group().id, "x"), 1);
});

Deno.test("a call can take effect although its caller sees a 5xx, a reset or nothing", async () => {
  const { sim, api } = await setUp();
  const faults = { a: { status: 502, accepted: true }, b: { reset: true, accepted: true }, c: { reset: true } };
  for (const [text, fault] of Object.entries(faults)) {
    sim.fail(fault);
    await assert.rejects(api.sendMessage(7, text));
  }
  const [release, leaving] = [Promise.withResolvers(), new AbortController()];
  sim.fail({ heldUntil: release.promise, when: () => (leaving.abort(), true) });
  await assert.rejects(api.sendMessage(7, "held", {}, leaving.signal));
  sim.fail({ heldMs: 1 });
  await api.sendMessage(7, "d");
  release.resolve();
  await sim.idle();
  assert.deepEqual(sim.messages(7).map(({ text }) => text), ["hello", "a", "b", "d", "held"]);
});

Deno.test("a closed topic refuses only a bot that neither made it nor manages topics", async () => {
  const { api, group, ann, updates, sim } = await setUp();
  const send = (message_thread_id) => api.sendMessage(group.id, "x", { message_thread_id });
  const own = (await api.createForumTopic(group.id, "own")).message_thread_id;
  const theirs = await group.createTopic("theirs", ann);
  for (const id of [own, theirs, 1]) await group.closeTopic(id, ann);
  assert.equal(updates.filter(({ message }) => message.forum_topic_closed).length, 3);
  for (const id of [own, theirs, undefined]) await send(id);
  await group.setBotRights({ can_manage_topics: false }, ann);
  const { old_chat_member: before, new_chat_member: after } = sim.lastUpdate.my_chat_member;
  assert.deepEqual([before.can_manage_topics, after.can_manage_topics], [true, false]);
  await send(own);
  for (const id of [theirs, undefined]) await assert.rejects(send(id), /TOPIC_CLOSED/);
  await assert.rejects(api.reopenGeneralForumTopic(group.id), /not enough rights/);
  await group.reopenTopic(1, ann);
  await send(undefined);
  group.configure({ forum: false });
  assert.equal((await send(theirs)).message_thread_id, undefined);
});

Deno.test("a renamed bot has its new name, and getUpdates gives at most 100", async () => {
  const { sim, api, ann } = await setUp();
  sim.renameBot("new_bot");
  assert.equal((await api.getMe()).username, "new_bot");
  sim.onUpdate = undefined;
  for (let n = 0; n < 101; n++) await ann.send("x");
  assert.equal((await api.getUpdates({ limit: 500 })).length, 100);
});

const message = (update_id, id) => ({ update_id, message: { chat: { id } } });

Deno.test("webhook queue: a refusal holds up only its chat, on Telegram's schedule or for Retry-After", async () => {
  const clock = new TestClock(0);
  const posts = [];
  const queue = new WebhookQueue({
    clock,
    post({ update_id }, tries) {
      posts.push(`${update_id}@${clock.now() / 1000}`);
      const headers = tries === 3 ? { "retry-after": "35" } : {};
      return Promise.resolve(new Response(null, { status: update_id === 1 && tries < 4 ? 503 : 200, headers }));
    },
  });
  for (const update of [message(1, 7), message(2, 7), message(3, 8)]) await queue.offer(update);
  await clock.advance(60_000, () => queue.idle());
  assert.deepEqual(posts, ["1@0", "1@0", "3@0", "1@2", "1@6", "1@41", "2@41"]);
});

Deno.test("webhook queue: 40 connections, and a button press expires", async () => {
  const clock = new TestClock(0);
  let [open, most] = [0, 0];
  const queue = new WebhookQueue({
    clock,
    async post({ message }) {
      most = Math.max(most, ++open);
      await new Promise((end) => setTimeout(end));
      open--;
      return new Response(null, { status: message ? 200 : 500 });
    },
  });
  await Promise.all(Array.from({ length: 200 }, (_, n) => queue.offer(message(n, n))));
  assert.deepEqual([most, queue.pending], [40, 0]);
  const press = queue.deliver({ update_id: 200, callback_query: { from: { id: 7 } } });
  await queue.idle();
  await clock.advance(300_000, () => queue.idle());
  assert.equal(await press, false);
});

Deno.test("a test bot with a webhook queue gets a refused update again", async () => {
  const near = await openBackend(":memory:");
  let down = false;
  const backend = Object.fromEntries(
    ["read", "range", "commit", "sweep", "close"].map((name) => [
      name,
      (argument) => down ? Promise.reject(new Error("down")) : near[name](argument),
    ]),
  );
  await using _ = { [Symbol.asyncDispose]: () => near.close() };
  await using bot = await testBot({ modules: [misc], backend, webhookQueue: true });
  down = true;
  await bot.user().send("/ping");
  assert.equal(bot.pendingUpdates, 1);
  down = false;
  await bot.advance(60_000);
  assert.deepEqual([bot.pendingUpdates, bot.replies().length], [0, 1]);
});
