import assert from "node:assert/strict";
import { countTickets, findTickets } from "../../../modules/support/core/inbox.ts";
import { entries, tickets } from "../../../modules/support/core/records.ts";
import { fileOldTickets } from "../../../modules/support/core/turns.ts";
import { readMarks } from "../../../modules/support/core/unread.ts";
import { execute } from "../../../modules/support/core/desk.ts";
import { observedBackend } from "../../support/backends.ts";
import { apiBot } from "../api/client.ts";

const HOUR = 3_600_000;

function test(name, run, options = {}) {
  Deno.test(name, async () => {
    await using bot = await apiBot(options);
    const api = await bot.withKey();
    await run(Object.assign(bot, {
      api,
      ids: async (query) => (await api.get(`/tickets?${query}`)).body.items.map(({ id }) => id),
      ticket: async (id = 1) => (await api.get(`/tickets/${id}`)).body,
      async write(...customers) {
        for (const id of customers) {
          await bot.user(id).send("Help");
          await bot.advance(60_000);
        }
      },
      async type(text, ticket = 1) {
        await bot.staff.send(text, bot.topic(ticket));
        await bot.advance(60_000);
        return bot.seenByStaff(ticket).at(-1).text;
      },
    }));
  });
}

test("needs_reply puts the longest wait first, and only a person's reply that arrived ends it", async (bot) => {
  await bot.write(101, 102, 103, 101);
  const { waiting_since, created_at } = await bot.ticket();
  assert.equal(waiting_since, created_at);
  assert.deepEqual([await bot.ids("view=needs_reply"), await bot.ids("sort=activity")], [[1, 2, 3], [1, 3, 2]]);

  const rule = { actor: { role: "admin", surface: "system" }, origin: "rule", action: "reply", params: { text: "Hi" } };
  await bot.db("support").transaction((tx) => execute(tx, { ...rule, ticket: 2 }));
  await bot.customer.block();
  await bot.type("Lost");
  assert.deepEqual(await bot.ids("view=needs_reply"), [1, 2, 3]);
  assert.deepEqual([(await bot.ticket()).waiting_since, (await bot.ticket(2)).last_message_from], [created_at, "rule"]);

  await bot.type("Answered", 2);
  assert.equal((await bot.ticket(2)).waiting_since, null);
  assert.equal((await bot.api.get("/tickets/stats")).body.needs_reply, 2);
  await bot.write(102);
  assert.deepEqual(await bot.ids("view=needs_reply"), [1, 3, 2]);
  assert.match(await bot.type("/inbox needs_reply"), /Needs reply[^]*#1[^]*#3[^]*#2/);
});

test("several tags must all match", async (bot) => {
  await bot.write(101, 102);
  await bot.api.post("/tickets/1/tags", { add: ["a", "b"] });
  await bot.api.post("/tickets/2/tags", { add: ["a"] });
  assert.deepEqual([await bot.ids("tag=a"), await bot.ids("tag=A,b"), await bot.ids("tag=b,a&sort=activity")], [
    [2, 1],
    [1],
    [1],
  ]);
  for (const query of ["tag=a,,b", "sort=activity&cursor=x"]) {
    assert.equal((await bot.api.get(`/tickets?${query}`)).status, 422);
  }
});

test("a snoozed ticket leaves the working views until its time", async (bot) => {
  await bot.write(101, 102, 103);
  assert.match(await bot.type("/snooze 2h"), /snoozed until \d{4}-.* \(UTC\)/);
  assert.match(bot.seenByStaff()[0].text, /Snoozed until/);
  assert.equal((await bot.api.post("/tickets/2/snooze", { until: "1h" })).status, 200);
  for (const view of ["needs_reply", "unassigned"]) assert.deepEqual(await bot.ids(`view=${view}`), [3]);
  assert.deepEqual(await bot.ids("view=snoozed"), [2, 1]);
  const { needs_reply, snoozed, unassigned, total } = (await bot.api.get("/tickets/stats")).body;
  assert.deepEqual([needs_reply, snoozed, unassigned, total], [1, 2, 1, 3]);

  await bot.advance(2 * HOUR);
  assert.deepEqual(await bot.ids("view=needs_reply"), [1, 2, 3]);
  assert.match(bot.seenByStaff().at(-1).text, /back from its snooze/);
  assert.doesNotMatch(bot.seenByStaff()[0].text, /Snoozed/);
  assert.match(await bot.type("/history"), /Snoozed until: \d{4}-[^]*Snooze ended/);
});

test("the customer, /snooze off and closing each end a snooze, once", async (bot) => {
  await bot.write(101);
  for (const end of [() => bot.write(101), () => bot.type("/snooze off"), () => bot.type("/close")]) {
    await bot.type("/snooze 1d");
    await end();
    assert.equal((await bot.ticket()).snoozed_until, null);
  }
  await bot.advance(25 * HOUR);
  assert.equal((await bot.ticket()).history.items.filter(({ event }) => event?.name === "woke").length, 2);
  assert.equal((await bot.api.post("/tickets/1/snooze", { until: "1h" })).status, 409);
});

test("a time that is past or unclear is refused", async (bot) => {
  await bot.write(101);
  for (const until of ["soon", "0m", "2001-01-01T00:00:00Z", "9999-01-01T00:00:00Z", "2030-01-01T00:00:00", 5]) {
    assert.equal((await bot.api.post("/tickets/1/snooze", { until })).status, 422, `${until}`);
  }
  assert.match(await bot.type("/snooze"), /Write \/snooze/);
  const until = new Date(Date.parse((await bot.ticket()).created_at) + HOUR).toISOString();
  assert.equal((await bot.api.post("/tickets/1/snooze", { until })).body.snoozed_until, until);
  await bot.type("/bulk snooze 1 off");
  assert.equal((await bot.ticket()).snoozed_until, null);
});

test("idleness counts from the end of a snooze", async (bot) => {
  await bot.write(101);
  await bot.type("Try this");
  await bot.type("/snooze 5h");
  await bot.advance(5.5 * HOUR);
  assert.equal((await bot.ticket()).status, "waiting");
  await bot.advance(HOUR);
  assert.equal((await bot.ticket()).close_reason, "idle");
}, { env: { SUPPORT_IDLE_HOURS: "1" } });

test("each agent has their own unread state", async (bot) => {
  const unread = async () => (await bot.api.get("/tickets")).body.items[0].unread;
  await bot.write(101, 101);
  await bot.type("A colleague's reply");
  assert.equal(await unread(), true);
  assert.equal((await bot.api.post("/tickets/1/read", { seq: 1 })).body.unread, true);
  assert.equal((await bot.api.post("/tickets/1/read")).body.unread, false);
  assert.equal((await bot.api.post("/tickets/1/read", { seq: 1 })).body.unread, false);
  await bot.api.post("/tickets/1/read", { seq: 1000 });
  for (const makeUnread of [() => bot.write(101), () => bot.api.post("/tickets/1/unread")]) {
    await makeUnread();
    assert.equal((await bot.ticket()).unread, true);
    await bot.api.post("/tickets/1/reply", { message: "Mine" });
    assert.equal(await unread(), false);
  }
});

test("a customer counts the replies since they last read or wrote", async (bot) => {
  const me = await bot.as(101);
  const unread = async () => (await me.get("/me/tickets")).body.items[0].unread;
  await me.post("/me/tickets", { message: "Help" });
  await bot.idle();
  for (const text of ["One", "/note hidden", "Two"]) await bot.type(text);
  assert.equal(await unread(), 2);
  assert.equal((await me.post("/me/tickets/1/read", { seq: 2 })).body.unread, 1);
  assert.equal((await (await bot.as(102)).post("/me/tickets/1/read")).status, 404);
  await me.post("/me/tickets/1/reply", { message: "Thanks" });
  assert.equal(await unread(), 0);

  assert.equal((await readMarks.page(bot.db("support"))).items.length, 1);
  await bot.customer.send("/mydata");
  await bot.customer.tap(bot.lastReply(101), /erase/i);
  const question = bot.lastReply(101);
  await bot.customer.tap(question, { data: question.reply_markup.inline_keyboard[0][0].callback_data });
  await bot.idle();
  assert.deepEqual((await readMarks.page(bot.db("support"))).items, []);
});

const plain = (id) => ({
  ...{ id, customerId: 5000 + id, customerName: "", subject: "", preview: "", project: "general", status: "open" },
  ...{ priority: "normal", tags: [], openedVia: "web", channel: "web", createdAt: 0, activeAt: 0, length: 1 },
});

test("the backfill files older tickets by their history", async (bot) => {
  const db = bot.db("support");
  const said = [["customer"], ["staff", "delivered"], ["customer"], ["staff", "failed"], ["customer"]];
  await db.transaction(async (tx) => {
    for (const [id, status] of [[1, "open"], [2, "closed"]]) {
      await tickets.insert(tx, { ...plain(id), status, length: 5, activeAt: 4000 });
      for (const [at, [kind, delivery]] of said.entries()) {
        await entries.insert(tx, { ticket: id, seq: at + 1, at: at * 1000, kind, delivery, origin: "bot" });
      }
    }
  });
  await db.transaction((tx) => fileOldTickets(tx));
  assert.deepEqual([await bot.ids("view=needs_reply"), await bot.ids("sort=activity")], [[1], [2, 1]]);
  const [open, closed] = [await bot.ticket(1), await bot.ticket(2)];
  assert.deepEqual([Date.parse(open.waiting_since), open.unread], [2000, true]);
  assert.deepEqual([closed.last_message_from, closed.unread], ["customer", false]);
});

Deno.test("sort=activity pages through exactly what matches, at a cost that does not grow", async () => {
  await using backend = await observedBackend();
  await using bot = await apiBot({ backend });
  const db = bot.db("support");
  const all = [];
  async function growTo(size) {
    while (all.length < size) {
      const batch = Array.from({ length: 50 }, (_, at) => all.length + at + 1).map((id) => ({
        ...plain(id),
        filed: true,
        activeAt: id - id % 7,
        ...id % 4 === 0 && { status: "closed" },
        ...id % 10 === 1 && { snoozedUntil: id },
        // The rare ones are the oldest, where a scan would find them last.
        ...id <= 90 && { assignee: { id: 1, name: "A" }, tags: ["rare"], priority: "low" },
      }));
      await db.transaction((tx) => Promise.all(batch.map((ticket) => tickets.insert(tx, ticket))));
      all.push(...batch);
    }
  }
  const queries = [
    [{}, () => true],
    [{ status: "closed" }, ({ status }) => status === "closed"],
    [{ view: "mine", viewer: 1 }, (ticket) => ticket.assignee && ticket.status === "open" && !ticket.snoozedUntil],
    [{ view: "needs_reply" }, ({ status, snoozedUntil }) => status === "open" && !snoozedUntil],
    ...[{ assignee: 1 }, { tags: ["rare"] }, { priority: "low" }].map((query) => [query, ({ id }) => id <= 90]),
  ];
  async function rowsRead() {
    let rows = 0;
    const previous = backend.around;
    backend.around = async (_kind, run) => {
      const result = await run();
      rows += (result.rows ?? result).length;
      return result;
    };
    for (const [query] of queries) {
      assert.equal((await findTickets(db, { ...query, sort: "activity" })).items.length, 20);
    }
    backend.around = previous;
    return rows;
  }
  await growTo(900);
  const small = await rowsRead();
  for (const [query, matches] of queries) {
    const found = [];
    let cursor;
    do {
      const page = await findTickets(db, { ...query, sort: "activity", limit: 37, cursor });
      found.push(...page.items.map(({ id }) => id));
      cursor = page.cursor;
    } while (cursor);
    assert.deepEqual(found, all.filter(matches).map(({ id }) => id).reverse(), JSON.stringify(query));
  }
  await growTo(2700);
  assert.equal(await rowsRead(), small);
  assert.equal((await countTickets(db)).snoozed, 270);
});
