import assert from "node:assert/strict";
import { countTickets, findTickets, history } from "../../../modules/support/core/inbox.ts";
import { entries, tickets } from "../../../modules/support/core/records.ts";
import { observedBackend, roundTrips } from "../../support/backends.ts";
import { deskBot } from "./desk.ts";

for (const forum of [true, false]) {
  Deno.test(`${forum ? "forum" : "plain group"}: a relay takes 3 reads and 2 commits each way`, async () => {
    await using backend = await observedBackend();
    await using bot = await deskBot({ forum, backend });
    await bot.customer.send("help");
    const where = forum ? bot.topic() : { chat: bot.chat, replyTo: bot.seenByStaff().at(-1) };
    await bot.staff.send("hello", where);
    await bot.idle();
    const inward = await roundTrips(backend, () => bot.customer.send("more"));
    const outward = await roundTrips(backend, () => bot.staff.send("answer", where));
    for (const { reads, commits } of [inward, outward]) {
      assert.ok(reads <= 3 && commits <= 2, JSON.stringify({ inward, outward }));
    }
  });
}

async function costOf(backend, read) {
  const cost = { operations: 0, rows: 0 };
  const previous = backend.around;
  backend.around = async (_kind, run) => {
    const result = await run();
    cost.operations++;
    cost.rows += (result.rows ?? result).length;
    return result;
  };
  await read();
  backend.around = previous;
  return cost;
}

async function seed(db, collection, [from, to], perCommit, recordOf) {
  for (let first = from; first <= to; first += perCommit) {
    await db.transaction(async (tx) => {
      for (let n = first; n <= Math.min(first + perCommit - 1, to); n++) await collection.insert(tx, recordOf(n));
    });
  }
}

Deno.test("a page of a 5,000-entry history costs what a page of a short one does", async () => {
  await using backend = await observedBackend();
  await using bot = await deskBot({ backend });
  const db = bot.db("support");
  const entry = (seq) => ({ ticket: 1, seq, at: 0, kind: "note", origin: "bot", content: { kind: "text", text: "x" } });
  const pages = async () => {
    const { cursor } = await history(db, 1, { limit: 20 });
    for (const paging of [{ cursor }, { after: 10 }]) {
      assert.equal((await history(db, 1, { limit: 20, ...paging })).items.length, 20);
    }
  };
  await seed(db, entries, [1, 100], 100, entry);
  const small = await costOf(backend, pages);
  await seed(db, entries, [101, 5000], 100, entry);
  assert.deepEqual(await costOf(backend, pages), small);
});

Deno.test("a page of a 100,000-ticket inbox costs what a page of a small one does", async () => {
  await using backend = await observedBackend();
  await using bot = await deskBot({ backend });
  const db = bot.db("support");
  const common = { customerName: "", subject: "", preview: "", project: "general", status: "open", tags: [] };
  const plain = { ...common, openedVia: "web", channel: "web", createdAt: 0, activeAt: 0, length: 1 };
  const urgent = { priority: "high", assignee: { id: 1, name: "A" }, sla: { warnAt: 0, dueAt: 0, state: "breached" } };
  // The urgent ones are the oldest, where a scan would find them last.
  const ticket = (id) => ({ ...plain, id, customerId: id, priority: "normal", ...(id <= 50 && urgent) });
  const pages = async () => {
    await countTickets(db, 1);
    for (const view of ["mine", "unassigned", "overdue", "high", "all"]) {
      const { cursor } = await findTickets(db, { view, viewer: 1 });
      assert.equal((await findTickets(db, { view, viewer: 1, cursor })).items.length, 20);
    }
  };
  await seed(db, tickets, [1, 100], 50, ticket);
  const small = await costOf(backend, pages);
  await seed(db, tickets, [101, 100_000], 100, ticket);
  assert.equal((await countTickets(db)).all, 100_000);
  assert.deepEqual(await costOf(backend, pages), small);
});
