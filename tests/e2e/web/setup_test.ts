import assert from "node:assert/strict";
import * as z from "zod";
import { users } from "../../../bot/mod.ts";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

const widget = {
  name: "widget",
  locales: { en: "setting-group-site = Shop window" },
  settings: {
    color: {
      schema: z.string().default("#112233"),
      label: "Colour",
      hint: "Of the bubble.",
      group: "site",
      control: "color",
    },
    code: { schema: z.string().default(""), label: "Door code", secret: true },
    shelves: { schema: z.int().multipleOf(2).default(2), label: "Shelves" },
  },
};

webTest("an owner sets the desk up", async ({ page, bot, open, t }) => {
  const api = await bot.withKey();
  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const field = (name, within = page) =>
    within.getByLabel(name, { exact: true }).and(page.locator("input, select, textarea"));
  const group = (name) => page.getByRole("group", { name, exact: true });
  const sees = (text, within = page) => within.getByText(text).first().waitFor();
  const go = (name) => page.getByRole("link", { name, exact: true }).click();
  const dialog = page.getByRole("dialog");
  const items = async (path) => (await api.get(path)).body.items;
  const setting = async (id) => (await items("/bot-settings")).find((each) => each.id === id);
  const save = async () => (await button("Save").click(), await button("Save").waitFor({ state: "hidden" }));

  /** Checks the page on a phone in dark, and leaves it on a desktop in light. */
  async function inspect(name, sizes = [[380, "dark"], [1360, "light"]]) {
    for (const [width, colorScheme] of sizes) {
      await page.setViewportSize({ width, height: 860 });
      await page.emulateMedia({ colorScheme });
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} overflows`);
      await screenshot(page, `setup-${name}-${width}`);
    }
    await checkAccessibility(page);
  }

  await t.step("settings are saved together, or not at all", async () => {
    await open("/admin/settings", { key: api });
    await button("Working hours").click();
    await field("Open round the clock").click();
    await field("Saturday").click();
    await field("Saturday: until").fill("14:00");
    await field("First day").fill("2027-12-31");
    await field("Last day, if several").fill("2028-01-02");
    await field("Every year").click();
    await button("Add").click();
    await sees("December 31 – January 2, every year");
    await field("Time zone").and(page.locator(":enabled")).fill("berl");
    await page.getByRole("option", { name: "Europe / Berlin" }).click();
    await inspect("hours");
    await button("Reply times").click();
    await field("First reply within").fill("1.5");
    await field("First reply within: unit").selectOption("hours");
    await button("Keeping data").click();
    await field("Keep failed deliveries for").fill("91");
    await sees("The most is 90 days.");
    await field("Keep failed deliveries for").fill("30");
    await button("Widget").click();
    await field("Door code").fill("open sesame");
    await sees("Set on the server", group("Shelves"));
    await field("Shelves").fill("3");
    await button("Shop window").click();
    assert.equal(await field("Colour").first().getAttribute("type"), "color");
    await button("Save").click();
    await group("Shelves").getByRole("alert").waitFor();
    assert.equal((await setting("support.office_hours")).value, "");
    assert.doesNotMatch(await page.locator("main").innerText(), /WIDGET_|widget\./);
    await inspect("settings");

    await go("Team");
    await button("Cancel", dialog).click();
    await field("Shelves").fill("8");
    await save();
    const ids = ["office_hours", "holidays", "time_zone", "sla_minutes"];
    assert.deepEqual(
      await Promise.all(ids.map(async (id) => (await setting(`support.${id}`)).value)),
      ["Mon-Fri 09:00-18:00; Sat 09:00-14:00", "12-31..01-02", "Europe/Berlin", 90],
    );
    await sees("Set, and never shown", group("Door code"));
    assert.equal(await field("Door code").inputValue(), "");
    await button("Reset", group("Shelves")).click();
    assert.equal(await field("Shelves").inputValue(), "4");
    await save();
    assert.equal((await setting("widget.shelves")).source, "env");
  });

  await t.step("switching the web app off asks first", async () => {
    await field("Find a setting").fill("serve web");
    await page.getByRole("switch").click();
    await button("Save").click();
    await sees("/config web.enabled yes", dialog);
    await button("Cancel", dialog).click();
    await button("Discard").click();
    assert.equal((await setting("web.enabled")).value, true);
  });

  await t.step("a built-in text is reworded", async () => {
    await go("Bot's messages");
    const { label } = (await items("/texts")).find(({ id }) => id === "receipt");
    await field(label).fill("Got it, {nickname}");
    await button("Save").click();
    await sees("{nickname}", group(label).getByRole("alert"));
    await field(label).fill("Got it: #");
    await button("Ticket number", group(label)).click();
    await save();
    await inspect("texts");
  });

  await t.step("a project shares out its tickets, and a macro acts", async () => {
    await go("Projects");
    await button("Edit").click();
    await field("New tickets go to").selectOption({ label: "Each member in turn" });
    await group("Members").getByRole("checkbox").first().click();
    await field("Each next reply within").fill("2");
    await inspect("project");
    await save();
    await bot.customer.send("Where is my parcel?");
    assert.ok(bot.replies(101).some(({ text }) => text.includes("Got it: #1")));
    const [{ members, next_sla_minutes }] = await items("/projects");
    assert.deepEqual([(await api.get("/tickets/1")).body.assignee_id, next_sla_minutes], [members[0], 120]);

    await button("Macros").click();
    await button("New macro").click();
    await field("Name", dialog).fill("later");
    await button("Add an action").click();
    await field("Action").selectOption("snooze");
    await field("For how long").fill("3");
    await inspect("macro");
    await save();
    await sees("Snooze: 3 hours");
    assert.deepEqual((await items("/macros"))[0].actions, [{ action: "snooze", params: { until: "180m" } }]);
    await page.keyboard.press("Escape");
  });

  await t.step("a project is made from a template, archived and deleted", async () => {
    await button("New project").click();
    await dialog.getByRole("radio", { name: /Billing.*High.*2 hours.*receipt, refund/ }).check();
    await field("Name", dialog).fill("Card payments");
    await button("Create").click();
    const card = page.locator(".card").filter({ hasText: "Card payments" });
    await button("Archive", card).click();
    await sees("Archived", card);
    assert.partialDeepStrictEqual((await items("/projects"))[1], { id: "card-payments", sla_minutes: 120 });
    await button("Delete", card).click();
    await button("Delete", dialog).click();
    await card.waitFor({ state: "hidden" });
  });

  await t.step("an agent goes away and turns a notice off", async () => {
    await go("Team");
    await sees("1 ticket");
    const stored = () => page.waitForResponse((response) => /PUT|PATCH/.test(response.request().method()));
    await Promise.all([stored(), page.getByRole("switch", { name: "I am away" }).click()]);
    await Promise.all([stored(), page.getByRole("switch", { name: /mentions me/ }).click()]);
    await sees(/^Away$/);
    const { settings } = await users.get(bot.db("support"), 1);
    assert.partialDeepStrictEqual(settings.support, { agent_away: true, notice_mention: false });
    await inspect("team");
  });

  await t.step("a timed rule names a project and a person, and is moved by keyboard", async () => {
    await api.post("/projects", { slug: "bugs", name: "Bug reports" });
    await api.post("/rules", { name: "First", trigger: "ticket.created", actions: [{ name: "close" }] });
    await open("/admin/rules/new", { key: api });
    await field("Name").fill("Chase");
    await field("What happens").selectOption("ticket.no_staff_reply");
    await field("For how long").fill("16");
    await page.getByRole("switch", { name: "Count only office hours" }).click();
    for (const [at, name] of ["Project", "Assignee"].entries()) {
      await button("Add a condition").click();
      await field("What to check", group(`Condition ${at + 1}`)).selectOption({ label: name });
    }
    await field("Value", group("Condition 1")).selectOption({ label: "Bug reports" });
    await button("Any of these").click();
    const [agent] = await items("/agents");
    await field("Assignee").selectOption({ label: agent.name });
    await button("Add an action").click();
    await field("Action", group("Action 2")).selectOption("notify");
    await field("Whom").selectOption({ label: "Admins and the owner" });
    await button("Move up", group("Action 2")).click();
    await inspect("rule");
    await save();
    await sees("Project is “Bug reports”");
    await sees("16 hours of working time");
    await button("Move up").last().focus();
    await Promise.all([page.waitForResponse(/reorder/), page.keyboard.press("Enter")]);
    assert.equal(await page.locator(".card:focus-within h2").innerText(), "Chase");
    assert.partialDeepStrictEqual((await items("/rules"))[0], {
      after_s: 57_600,
      working_time: true,
      match: "any",
      conditions: [{ field: "project", value: "bugs" }, { field: "assignee_id", value: null }],
      actions: [{ name: "notify", params: { role: "admin" } }, { name: "assign", params: { assignee_id: agent.id } }],
    });
    await inspect("rules");
  });

  await t.step("the pages speak Russian", async () => {
    await bot.user(1).send("/lang ru");
    const pages = {
      settings: "Язык чата сотрудников",
      projects: "Участникам по очереди",
      team: "Сообщать, когда",
      texts: "Вставить",
    };
    for (const [name, text] of Object.entries(pages)) {
      await open(`/admin/${name}`, { key: api });
      await sees(text);
      await inspect(`${name}-ru`, [[380, "light"], [1360, "dark"]]);
    }
  });
}, { extra: { widget: () => Promise.resolve({ default: widget }) }, env: { WIDGET_SHELVES: "4" } });
