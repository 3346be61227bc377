import assert from "node:assert/strict";
import { contextOf, defineModule, isOutsideId, personalData, users } from "../../../bot/mod.ts";
import { clientAddress } from "../../../bot/http/client_address.ts";
import { loadDesk, ticketChannel } from "../../../modules/support/mod.ts";
import { tickets } from "../../../modules/support/core/records.ts";
import { deskBot } from "./desk.ts";

const WHO = { channel: "site", id: "v1" };
const OWNER = { role: "owner", surface: "api" };
const site = defineModule({
  name: "site",
  requires: ["support"],
  provides: [ticketChannel({ name: "site", label: "Site", fallback: "telegram" })],
});

function test(name, run) {
  Deno.test(name, async () => {
    await using bot = await deskBot({ extra: { site } });
    const [desk, db] = [await loadDesk(), bot.db("site")];
    const change = async (body) => (await db.transaction(body), await bot.idle());
    async function write(text) {
      const from = { id: WHO.id, name: "Vera", email: "vera@example.com" };
      const result = await desk.receive(contextOf(db, "site"), { channel: "site", from, text, once: text });
      await bot.idle();
      return result;
    }
    const seen = async () => (await desk.conversation(db, WHO)).messages.map(({ text }) => text);
    const act = (action, ticket, params) =>
      change((tx) => desk.execute(tx, { actor: OWNER, origin: "api", action, ticket, params }));
    await run({ bot, desk, db, change, write, seen, act });
  });
}

test("a joined visitor goes on, and gains none of the account's tickets", async (t) => {
  const { bot, desk, change, write, seen, act } = t;
  await bot.user(102).send("secret before");
  const { userId, ticket } = await write("hello");
  await change((tx) => desk.join(tx, userId, 102));
  assert.equal((await tickets.get(bot.db("support"), 1)).mergedInto, ticket);
  await act("reply", ticket, { text: "answer" });
  assert.equal(bot.replies(102).at(-1).text, "answer");
  assert.equal((await write("more")).ticket, ticket);
  assert.deepEqual(await seen(), ["hello", "answer", "more"]);

  await act("close", ticket);
  await bot.clock.advance(40 * 86_400_000);
  await bot.user(102).send("secret after");
  assert.equal((await write("again")).ticket, 4);
  await act("reply", 3, { text: "secret answer" });
  assert.deepEqual(await seen(), ["hello", "answer", "more", "again"]);
  const closing = { channel: "site", from: WHO, action: "close:3" };
  assert.equal((await desk.press(contextOf(t.db, "site"), closing)).reason, "not_found");

  await change((tx) => personalData.erase(tx, 102));
  assert.deepEqual(await Array.fromAsync(tickets.all(bot.db("support"))), []);
  assert.equal(await users.outside(t.db, "site", WHO.id), undefined);
});

test("a join moves any number of tickets, and a ban holds on both", async ({ bot, desk, db, change, write }) => {
  await bot.user(102).send("/start");
  const { userId } = await write("hello");
  const first = await tickets.get(bot.db("support"), 1);
  await bot.db("support").transaction(async (tx) => {
    for (let id = 100; id < 145; id++) await tickets.put(tx, { ...first, id, status: "closed" });
  });
  await change((tx) => users.ban(tx, OWNER, userId));
  await change((tx) => desk.join(tx, userId, 102));
  assert.equal(await tickets.count(bot.db("support"), "list", "customer:102"), 46);
  assert.equal((await users.get(db, 102)).role, "banned");
  assert.equal((await write("let me in")).reason, "banned");
  await change((tx) => users.unban(tx, OWNER, 102));
  assert.equal((await write("thanks")).ok, true);
});

test("an outside user is never staff, and Telegram is never asked about them", async ({ db, change, write }) => {
  const { userId } = await write("hello");
  assert.ok(isOutsideId(userId) && Number.isSafeInteger(userId));
  await assert.rejects(change((tx) => users.setRole(tx, OWNER, userId, "moderator")), { text: "outside-not-staff" });
  await assert.rejects(contextOf(db, "site").api.sendMessage(userId, "hi"), /outside Telegram/);
});

Deno.test("a client's address comes from a proxy only if it is trusted", () => {
  const headers = new Headers({ "x-forwarded-for": "192.0.2.1, 192.0.2.2:80", "x-real-ip": "2001:DB8::1:2:3:4" });
  assert.deepEqual(
    [undefined, 1, 2, 3, "X-Real-IP"].map((trust) => clientAddress(headers, "::ffff:127.0.0.1", trust)),
    ["127.0.0.1", "192.0.2.2", "192.0.2.1", "127.0.0.1", "2001:db8:0:0::/64"],
  );
});
