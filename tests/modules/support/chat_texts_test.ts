import assert from "node:assert/strict";
import { apiBot } from "../api/client.ts";

Deno.test("a customer's /close is confirmed once, however the ticket was opened or chosen", async () => {
  await using bot = await apiBot();
  await (await bot.as(1)).post("/projects", { slug: "billing" });
  await bot.customer.send("It is broken");
  await (await bot.as(101)).post("/me/tickets", { project_id: "billing", message: "A refund, please" });
  await bot.customer.send("/close");
  await bot.customer.tap(bot.lastReply(101), /#1/);
  await bot.customer.send("/close");
  await bot.idle();
  const confirmed = bot.telegram.messages(101).flatMap(({ text }) => /#(\d) is closed/.exec(text)?.[1] ?? []);
  assert.deepEqual(confirmed, ["1", "2"]);
});

Deno.test("General is named in the reader's language until it is renamed", async () => {
  await using bot = await apiBot();
  const [owner, customer] = [await bot.as(1), await bot.as(101)];
  const nameFor = async (client, path) => (await client.get(path)).body.items[0].name;
  await owner.patch("/me/settings", { language: "ru" });
  assert.equal(await nameFor(owner, "/projects"), "Общие вопросы");
  await owner.patch("/projects/general", { name: "Общие вопросы", priority: "high" });
  assert.equal(await nameFor(customer, "/me/projects"), "General");

  await customer.patch("/me/settings", { language: "ru" });
  await bot.customer.send("/tickets");
  assert.match(bot.lastReply(101).text, /Общие вопросы/);
  await owner.patch("/projects/general", { name: "Help" });
  assert.equal(await nameFor(customer, "/me/projects"), "Help");
});

Deno.test("in a ticket's topic a correction or a merge is confirmed once, and a merged card offers nothing", async () => {
  await using bot = await apiBot();
  const owner = await bot.as(1);
  await owner.post("/projects", { slug: "billing" });
  await bot.customer.send("It is broken");
  await owner.post("/tickets", { user_id: 101, project: "billing", message: "Your invoice" });
  await bot.idle();
  const { chat, message_thread_id: thread } = bot.seenByStaff(1).at(-1);
  async function answersTo(text) {
    const sent = await bot.user(1).send(text, { chat: chat.id, thread });
    await bot.idle();
    return bot.telegram.messages(chat.id, thread).filter((each) => each.message_id > sent.message_id && each.text);
  }
  await answersTo("On it");
  for (const command of ["/editreply On it now", "/editreply On it now", "/takeback", "/merge #2"]) {
    assert.equal((await answersTo(command)).length, 1, command);
  }
  const card = bot.telegram.messages(chat.id, thread).find(({ text }) => text?.includes("🔀 Merged into #2"));
  assert.deepEqual(card.reply_markup?.inline_keyboard ?? [], []);
});
