import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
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

webTest("staff work the desk from the console", async ({ page, bot, open, origin, t }) => {
  const api = await bot.withKey();
  const ticket = async (id) => (await api.get(`/tickets/${id}`)).body;
  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const field = (name, within = page) => within.getByLabel(name, { exact: true });
  const row = (text) => page.getByRole("row").filter({ hasText: text });
  const dialog = page.getByRole("dialog").last();
  const thread = page.locator(".thread");
  const gone = { state: "detached" };
  async function inspect(name) {
    for (const [width, colorScheme] of [[360, "dark"], [1280, "light"]]) {
      await page.setViewportSize({ width, height: 860 });
      await page.emulateMedia({ colorScheme });
      await screenshot(page, `desk-${name}-${width}`);
      await checkAccessibility(page);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} overflows`);
    }
  }
  await bot.customer.send("My parcel is lost");
  await bot.user(102, { first_name: MARKUP }).send(`${MARKUP} is broken`);
  await bot.user(103, { first_name: "Noor" }).send("I was charged twice");

  await t.step("a project is made from a template, edited, given a macro, archived and deleted", async () => {
    await open("/admin/projects", { key: api });
    await button("New project").click();
    await dialog.getByRole("radio", { name: /Billing.*High.*#billing.*receipt, refund/ }).check();
    await field("Name", dialog).fill("Card payments");
    await inspect("new-project");
    await button("Create").click();
    const card = page.locator(".card").filter({ hasText: "Card payments" });
    await button("Edit", card).click();
    await field("Description").fill(MARKUP);
    await button("Save").click();
    await dialog.waitFor(gone);
    await button("Macros", card).click();
    await button("New macro").click();
    await field("Name", dialog).fill("wait");
    await field("Text").fill("One moment");
    await button("Save").click();
    await dialog.getByRole("heading", { name: "wait" }).waitFor();
    await inspect("macros");
    await button("Close", dialog).click();
    await button("Archive", card).click();
    await card.getByText("Archived").waitFor();
    await inspect("projects");
    const { id, sla_minutes, description } = (await api.get("/projects")).body.items[1];
    assert.deepEqual([id, sla_minutes, description], ["card-payments", 120, MARKUP]);
    await button("Delete", card).click();
    await button("Delete", dialog).click();
    await card.waitFor(gone);
  });

  await t.step("filters live in the address, and the export follows them", async () => {
    await open("/admin/inbox", { key: api });
    await row(`${MARKUP} is broken`).waitFor();
    await page.keyboard.press("/");
    await page.keyboard.type("parcel");
    await row("charged").waitFor(gone);
    await page.reload();
    await row("parcel").waitFor();
    assert.equal(await field("Search").inputValue(), "parcel");
    const [download] = await Promise.all([page.waitForEvent("download"), button("Export CSV").click()]);
    assert.match(await Deno.readTextFile(await download.path()), /^.*\r\n1,"My parcel is lost".*\r\n$/);
    await field("Search").fill("");
    await row("charged").waitFor();
    await field("Search").blur();
  });

  await t.step("keys and bulk actions change the selected tickets, and refusals are named", async () => {
    await page.keyboard.type("?");
    await dialog.getByText("Next ticket").waitFor();
    await inspect("shortcuts");
    await page.keyboard.press("Escape");
    await page.keyboard.type("jxjx", { delay: 30 });
    await page.getByText("2 selected").waitFor();
    await inspect("inbox");
    await button("More actions…").click();
    await field("Action").selectOption("Escalate");
    await field("level").fill("2");
    await inspect("bulk");
    await button("Apply").click();
    await row("charged").getByText("#level-2").waitFor();
    assert.deepEqual([(await ticket(1)).tags, (await ticket(2)).tags], [[], ["level-2"]]);

    await field("Select #3").check();
    await page.keyboard.press("c");
    await button("Apply").click();
    await row("charged").waitFor(gone);
    await page.getByRole("button", { name: /^All 3/ }).click();
    await row("charged").waitFor();
    await field("Select all").check();
    await button("More actions…").click();
    await field("Action").selectOption("reopen");
    await button("Apply").click();
    await page.getByRole("alert").getByText("Could not change 2 tickets").waitFor();
    assert.equal((await ticket(3)).status, "open");
  });

  await t.step("a note and a reply keep separate drafts, and only the reply reaches the customer", async () => {
    await api.post("/macros", { name: "greet", text: "Hello, {first_name}" });
    await row("parcel").getByRole("link").press("Enter");
    await field("Macros").selectOption("greet");
    await button("Internal note").click();
    assert.equal(await field("Note for staff").inputValue(), "");
    await button("Reply").click();
    await field("Reply to the customer").fill("/ntoe careful");
    await button("Send").click();
    await button("Make it a note").click();
    assert.equal(await field("Note for staff").inputValue(), "/ntoe careful");
    await field("Note for staff").fill("");
    await button("Reply").click();
    await field("Reply to the customer").fill("/note Third time this week");
    assert.equal(await field("Note for staff").inputValue(), "Third time this week");
    await button("Add note").click();
    await thread.getByText("Third time this week").waitFor();
    await inspect("note");
    await button("Reply").click();
    await field("Macros").selectOption("greet");
    assert.equal(await field("Reply to the customer").inputValue(), "Hello, Kim");
    await page.locator("input[type=file]").setInputFiles({
      name: "label.txt",
      mimeType: "text/plain",
      buffer: Buffer.from("42"),
    });
    await button("Send").click();
    await thread.getByText("label.txt").waitFor();
    await thread.getByText("Delivered").waitFor();
    assert.match(JSON.stringify(bot.replies(101)), /Hello, Kim/);
    assert.doesNotMatch(JSON.stringify(bot.replies(101)), /Third time/);
  });

  await t.step("the side panel changes a ticket, which closes and reopens", async () => {
    await button("Assign to me").click();
    await field("Priority").selectOption("high");
    await field("Add a tag").fill("courier, late");
    await field("Add a tag").press("Enter");
    await button("Remove the tag late").click();
    await button("Remove the tag late").waitFor(gone);
    await inspect("ticket");
    await button("Close ticket").click();
    await field("Reason").fill("Found it");
    await inspect("close");
    await button("Close ticket", dialog).click();
    await button("Reopen").waitFor();
    const { assignee_id, priority, tags, close_reason } = await ticket(1);
    assert.deepEqual([assignee_id, priority, tags, close_reason], [1, "high", ["courier"], "Found it"]);
    await button("Reopen").click();
    await button("Close ticket").waitFor();
  });

  await t.step("the overview counts it all", async () => {
    await open("/admin", { key: api });
    await button("7 days").click();
    await page.getByRole("table", { name: "Volume" }).getByRole("row").nth(8).waitFor(gone);
    await page.locator(".tile").filter({ hasText: /New tickets32 closed/ }).waitFor();
    await page.getByText("Healthy").waitFor();
    await inspect("overview");
  });

  await t.step("a key that only reads is offered no changes", async () => {
    await open("/admin/inbox/2", { key: ["tickets:read"] });
    await thread.getByText(`${MARKUP} is broken`).waitFor();
    assert.equal(await page.locator("main").locator("textarea, select:enabled, img").count(), 0);
    assert.equal(await button("Close ticket").count(), 0);
  });

  await t.step("a ticket from the Mini App is answered from the console and the topic, without a reload", async () => {
    await open("/new", { user: bot.user(104, { first_name: "Ana" }), width: 360 });
    await page.getByRole("textbox").fill("The code never arrives");
    await page.locator("button[type=submit]").click();
    await page.waitForURL(/\/tickets\/4/);
    await page.evaluate(() => globalThis.sameLoad = true);

    await using staff = await page.context().browser().newPage();
    await staff.goto(
      `${origin}/app/admin/inbox#${new URLSearchParams({ tgWebAppData: await bot.user(1).initData() })}`,
    );
    await staff.getByRole("link", { name: "#4 The code never arrives" }).click();
    await field("Reply to the customer", staff).fill("We have sent a new one");
    assert.match(JSON.stringify(bot.seenByStaff(4)), /The code never arrives/);
    await button("Send", staff).click();
    await thread.getByText("We have sent a new one").waitFor();

    await bot.staff.send("Did it come?", bot.topic(4));
    await Promise.all([page, staff].map((each) => each.locator(".thread").getByText("Did it come?").waitFor()));
    assert.ok(await page.evaluate(() => globalThis.sameLoad));
  });
}, { extra: { tiers: () => Promise.resolve({ default: tiers }) } });
