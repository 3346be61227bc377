import assert from "node:assert/strict";
import * as z from "zod";
import { defineModule } from "../../../bot/mod.ts";
import { ticketAction } from "../../../modules/support/mod.ts";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const escalate = ticketAction({
  name: "escalate",
  label: "Escalate",
  params: z.strictObject({ level: z.int().min(1).max(3) }),
  run: (_, { level }, { execute }) => execute("tag", { tag: `level-${level}` }),
});
const tiers = defineModule({ name: "tiers", requires: ["support"], commands: [], provides: [escalate] });
const NAMES = ["Noor", MARKUP, "Ana", "Олег", "Mei", "Tom", "Ivy", "Raj", "Lea", "Sam"];

webTest("staff work the inbox", async ({ page, bot, open, t }) => {
  const api = await bot.withKey();
  const ticket = async (id) => (await api.get(`/tickets/${id}`)).body;
  const customer = (id) => bot.user(200 + id, { first_name: NAMES[id - 1], username: `customer${id}` });
  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const row = (id) => page.locator(`#ticket-${id}`);
  const opened = (id) => page.getByRole("log").getByText(`Order ${1000 + id} has not come`).waitFor();
  const press = (key) => page.keyboard.press(key);
  const dialog = page.getByRole("dialog");
  const details = page.locator(".inbox-details");
  const composer = page.locator(".inbox-thread").locator("textarea, [contenteditable]");
  const gone = { state: "detached" };
  async function choose(key, text) {
    if (key) await press(key);
    await dialog.getByRole("combobox").fill(text);
    await dialog.getByRole("option").filter({ hasText: text }).first().waitFor();
    await press("Enter");
  }
  async function sendAndClose(text) {
    await composer.waitFor();
    await press("r");
    await page.keyboard.insertText(text);
    await press("Control+Shift+Enter");
  }
  async function inspect(name, [narrow, wide] = ["dark", "light"]) {
    for (const [width, colorScheme] of [[380, narrow], [1360, wide]]) {
      await page.setViewportSize({ width, height: 860 });
      await page.emulateMedia({ colorScheme });
      await screenshot(page, `inbox-${name}-${width}`);
      await checkAccessibility(page);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} overflows`);
    }
  }
  await api.patch("/projects/general", { sla_minutes: 30, sla_warn_minutes: 20 });
  for (let id = 1; id <= 10; id++) {
    await customer(id).send(`Order ${1000 + id} has not come`);
    await bot.advance(id === 2 ? 31 * 60_000 : 1000);
  }
  await customer(1).send("The courier left it at the lighthouse");
  for (let count = 1; count <= 14; count++) await api.post("/tickets/1/notes", { text: `Called them, try ${count}` });

  await t.step("opening reads a ticket, and keys change it or say why not", async () => {
    await open("/admin/inbox", { user: 1 });
    await row(1).getByText("Overdue").waitFor();
    await inspect("list");
    await press("j");
    await press("Enter");
    await opened(1);
    await row(1).getByLabel("Unread").waitFor(gone);
    await press("m");
    await choose("p", "High");
    await row(1).getByText("High").waitFor();
    await choose("t", "courier late");
    await button("Remove the tag late").waitFor();
    await press("Shift+N");
    await dialog.getByRole("textbox").fill("Prefers mornings");
    await button("Save", dialog).click();
    await details.locator(".inbox-note").getByText("Prefers mornings").waitFor();
    await press("Shift+F");
    await dialog.getByLabel("Name").fill("Delivery plan");
    await dialog.getByLabel("Value").fill("Express");
    await press("Enter");
    await details.getByText("Express").waitFor();
    const { assignee_id, priority, tags } = await ticket(1);
    assert.deepEqual([assignee_id, priority, tags], [1, "high", ["courier", "late"]]);
    await inspect("ticket");

    const refused = Promise.withResolvers();
    await page.route("**/bulk-action", (route) => refused.resolve(route), { times: 1 });
    await choose("p", "Low");
    await button("Low", details).waitFor();
    await (await refused.promise).fulfill({ status: 409, json: { detail: "Not just now." } });
    await page.getByText("Not just now.").waitFor();
    await button("High", details).waitFor();
  });

  await t.step("filters take several tags, and are saved as a view", async () => {
    await api.post("/tickets/2/tags", { add: ["late"] });
    for (const tag of ["late", "courier"]) {
      await choose("f", "Tag");
      await page.getByRole("dialog", { name: "Tag" }).waitFor();
      await choose(undefined, tag);
      await button(`Remove the filter “Tag: ${tag}”`).waitFor();
    }
    await row(2).waitFor(gone);
    await press("Shift+V");
    await dialog.getByLabel("Name").fill("Late couriers");
    await press("Enter");
    await page.getByRole("link", { name: "Late couriers" }).waitFor();
    const [{ filters }] = (await api.get("/saved-views")).body.items;
    assert.deepEqual(filters, { view: "needs_reply", tag: "late,courier" });
    await press("1");
    await row(2).waitFor();
  });

  await t.step("another module's action runs on the selection", async () => {
    await row(3).focus();
    await page.keyboard.type("xjx", { delay: 30 });
    await page.getByText("2 selected").waitFor();
    await choose(".", "Escalate");
    await dialog.getByLabel("Level").fill("2");
    await press("Enter");
    await row(4).getByText("#level-2").waitFor();
    assert.deepEqual([(await ticket(2)).tags, (await ticket(3)).tags], [["late"], ["level-2"]]);
    await press("Escape");
  });

  await t.step("undo sends nothing, and a message that came meanwhile brings the agent back", async () => {
    // The five seconds for undoing must not run out on a busy machine.
    await page.evaluate(() => {
      const real = globalThis.realTimeout = setTimeout;
      globalThis.setTimeout = (run, ms, ...rest) => real(run, ms === 5000 ? 60_000 : ms, ...rest);
    });
    await row(2).click();
    await opened(2);
    await press("e");
    await opened(3);
    await press("z");
    await opened(2);
    await sendAndClose("Wrong customer");
    await opened(3);
    await press("z");
    await opened(2);
    assert.equal(await composer.inputValue(), "Wrong customer");

    await page.evaluate(() => void (globalThis.setTimeout = globalThis.realTimeout));
    const sent = Promise.withResolvers();
    await page.route(/\/reply\?/, (route) => sent.promise.then(() => route.continue()), { times: 1 });
    await composer.fill("Too hasty");
    await press("Control+Shift+Enter");
    await opened(3);
    await customer(2).send("Wait, one more thing");
    sent.resolve();
    await page.getByText("Your reply to #2 was not sent.").waitFor();
    await opened(2);
    assert.equal(await composer.inputValue(), "Too hasty");
    assert.doesNotMatch(JSON.stringify(bot.replies(202)), /Wrong customer|Too hasty/);
    assert.equal((await ticket(2)).status, "open");
    await composer.fill("");
  });

  await t.step("ten tickets are cleared by keyboard alone", async () => {
    await open("/admin/inbox", { user: 1 });
    await row(10).waitFor();
    await press("o");
    for (let id = 1; id <= 10; id++) {
      await opened(id);
      await (id % 3 === 0 ? press("e") : sendAndClose(`Answer ${id}.`));
    }
    await page.getByText("All clear").waitFor();
    // Leaving sends what was still waiting.
    await page.getByRole("link", { name: "Projects" }).press("Enter");
    for (let tries = 0; (await api.get("/tickets/stats")).body.closed < 10; tries++) {
      assert.ok(tries < 300, "some tickets stayed open");
      await page.waitForTimeout(100);
    }
    await bot.advance(5000);
    for (let id = 1; id <= 10; id++) {
      const got = JSON.stringify(bot.replies(200 + id)).match(/Answer \d+/g);
      assert.deepEqual(got, id % 3 === 0 ? null : [`Answer ${id}`]);
    }
  });

  await t.step("search finds a closed ticket, and opens it at the message", async () => {
    await page.goBack();
    await page.getByText("All clear").waitFor();
    await press("/");
    await page.keyboard.type("lighthouse");
    await row(1).getByText("left it at the lighthouse").waitFor();
    await press("Enter");
    await press("Enter");
    const message = page.getByRole("log").getByText("left it at the lighthouse");
    await message.waitFor();
    await page.waitForFunction((element) => {
      const { x, y, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(x + 2, y + height / 2));
    }, await message.elementHandle());
    await screenshot(page, "inbox-search");
    const [download] = await Promise.all([page.waitForEvent("download"), button("Export CSV").click()]);
    assert.match(await Deno.readTextFile(await download.path()), /^.*\r\n1,"Order 1001.*\r\n$/);
  });

  await t.step("a new ticket is written, renamed, snoozed and merged, and its customer banned", async () => {
    await press("c");
    await dialog.getByLabel("Find a person").fill("Noor");
    await dialog.getByLabel("To", { exact: true }).waitFor();
    await dialog.getByLabel("Message").fill("Did it come in the end?");
    await button("Send", dialog).click();
    await details.getByRole("link", { name: "#1 Order 1001" }).waitFor();
    await press("Shift+S");
    await dialog.getByLabel("Subject").fill("Follow-up");
    await press("Enter");
    await page.getByRole("heading", { level: 2, name: "#11 Follow-up" }).waitFor();
    // The bot's clock is not the machine's.
    await page.clock.setFixedTime((await ticket(11)).updated_at);
    await choose("s", "For an hour");
    await opened(1);
    await press("7");
    await row(11).press("Enter");
    await page.locator(".inbox-byline").getByText("Snoozed until").waitFor();
    await choose("Shift+M", "Order 1001");
    await details.getByRole("link", { name: "#11", exact: true }).waitFor();
    await choose("b", "For a day");
    await details.getByText("Banned until").waitFor();
  });

  await t.step("it fits in Russian too", async () => {
    await bot.user(301, { first_name: "Вера", language_code: "ru" }).send("/info");
    await bot.setRole(301, "moderator");
    await open("/admin/inbox/1?view=total", { user: 301 });
    await details.getByText("Блокировка до").waitFor();
    await inspect("russian", ["light", "dark"]);
    await page.setViewportSize({ width: 380, height: 860 });
    await button("Клиент и сведения").click();
    await details.getByText("@customer1").waitFor();
    await screenshot(page, "inbox-russian-details");
  });

  await t.step("a key that only reads is offered no changes", async () => {
    await open("/admin/inbox/2?user_id=202", { key: ["tickets:read"] });
    await row(2).getByText(MARKUP).waitFor();
    await details.getByText("@customer2").waitFor();
    assert.equal(await page.locator(".inbox-rows > li").count(), 1);
    assert.equal(await page.locator("main").locator("textarea, img, [type=checkbox], .inbox-value").count(), 0);
  });
}, { extra: { tiers: () => Promise.resolve({ default: tiers }) } });
