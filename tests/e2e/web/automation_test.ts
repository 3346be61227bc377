import assert from "node:assert/strict";
import { createWebhooks } from "../../../modules/webhooks/mod.ts";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

const MARKUP = "<i>R&D</i>";

// Both are fakes, so that nothing is looked up or connected to.
const net = { status: 204, posts: [] };
const webhooks = createWebhooks({
  resolve: (host) => Promise.resolve(host === "hooks.example" ? ["93.184.216.34"] : []),
  transport: (post) => Promise.resolve(net.posts.push(post) && net.status),
});

webTest("rules, webhooks and broadcasts in the console", async ({ page, bot, open, t }) => {
  const api = await bot.withKey();
  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const field = (name, within = page) => within.getByLabel(name, { exact: true });
  const group = (name) => page.getByRole("group", { name, exact: true });
  const sees = (text, within = page) => within.getByText(text).first().waitFor();
  const dialog = page.getByRole("dialog");
  const lastTo = (id) => bot.replies(id).at(-1).text;

  /** Checks the page as it stands: dark on a phone, then light on a desktop. */
  async function inspect(name) {
    for (const [width, colorScheme] of [[360, "dark"], [1280, "light"]]) {
      await page.setViewportSize({ width, height: 860 });
      await page.emulateMedia({ colorScheme });
      await checkAccessibility(page);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} overflows`);
      await screenshot(page, `${name}-${width}`);
    }
  }

  await t.step("a rule is built, corrected and tried on a ticket", async () => {
    await bot.customer.send("Where is my parcel?");
    await open("/admin/rules", { key: api });
    await sees("No rules yet");
    await page.getByRole("link", { name: "New rule" }).click();
    await field("Name").fill(MARKUP);
    await button("Add a condition").click();
    await field("What to check", group("Condition 1")).selectOption("message_text");
    await field("Value", group("Condition 1")).fill("refund");
    await button("Add a condition").click();
    const second = group("Condition 2");
    await field("What to check", second).selectOption("priority");
    const operators = await field("Comparison", second).locator("option").allTextContents();
    assert.deepEqual(operators, ["is", "is not", "is one of", "is none of"]);
    await field("Comparison", second).selectOption("in");
    await field("Normal", second).check();
    await field("Action", group("Action 1")).selectOption("tag");
    await field("Tag").fill("not a tag!");
    await button("Add an action").click();
    await field("Action", group("Action 2")).selectOption("reply");
    await field("Text").fill(`${MARKUP} will refund you.`);
    await field("Do not repeat for").fill("1");
    await button("Save").click();
    await sees("A tag is one word", group("Action 1"));
    assert.equal(await field("Tag").getAttribute("aria-invalid"), "true");
    await field("Tag").fill("billing");

    await field("Ticket number").fill("99");
    await button("Try it").click();
    await sees("There is no ticket #99.");
    await field("Ticket number").fill("1");
    await button("Try it").click();
    await sees("The rule would not run.");
    await sees("Found: “Where is my parcel?”");
    assert.deepEqual(await page.locator(".rule-verdict .badge").allTextContents(), ["Not met", "Met"]);
    await inspect("rule-builder");
    await field("Message text").fill("A refund, please");
    await button("Try it").click();
    await sees("The rule would run.");
    assert.deepEqual((await api.get("/tickets/1")).body.tags, []);
    await button("Save").click();
    await sees("Never run");
    await sees("Priority is one of “Low”, “Normal”");
  });

  await t.step("it fires on a real DM", async () => {
    await bot.user(102).send("I want a REFUND");
    assert.deepEqual((await api.get("/tickets/2")).body.tags, ["billing"]);
    assert.ok(bot.replies(102).some(({ text }) => text.includes(`${MARKUP} will refund you.`)));
    await page.reload();
    await sees("1 run");
    await page.getByRole("heading", { name: MARKUP }).waitFor();
  });

  await t.step("an edit keeps the rest, and a failed run is shown", async () => {
    await page.getByRole("link", { name: "Edit" }).click();
    await button("Remove", group("Condition 1")).click();
    await field("Action", group("Action 2")).selectOption("reopen");
    await button("Save").click();
    await sees("1 run");
    const { conditions, cooldown_s } = (await api.get("/rules/1")).body;
    assert.deepEqual([conditions, cooldown_s], [[{ field: "priority", op: "in", value: ["low", "normal"] }], 60]);
    await bot.user(103).send("Hello");
    await page.reload();
    await sees(/Last error.*ticket #3\. Reopen/);
    await inspect("rules");
  });

  await t.step("a key that only reads rules gets no controls", async () => {
    await open("/admin/rules", { key: ["rules:read"] });
    assert.ok(await page.getByRole("switch").isDisabled());
    assert.equal(await button("Delete").or(page.getByRole("link", { name: /New rule|Edit/ })).count(), 0);
  });

  await t.step("a rule is switched off and deleted", async () => {
    await open("/admin/rules", { key: api });
    await page.getByRole("switch").click();
    await sees(/^Off$/);
    assert.equal((await api.get("/rules/1")).body.enabled, false);
    await button("Delete").click();
    await button("Delete", dialog).click();
    await sees("No rules yet");
  });

  await t.step("a webhook is created, and its secret shown once", async () => {
    await page.getByRole("link", { name: "Webhooks" }).click();
    await button("New webhook").click();
    await field("Address").fill("https://typo.example/in");
    await field("Name (optional)").fill(MARKUP);
    await button("Create").click();
    await sees("Tick at least one event.");
    await page.getByRole("checkbox", { name: "Ticket opened" }).check();
    await button("Create").click();
    await sees("The host name could not be resolved");
    await inspect("webhook-new");
    await field("Address").fill("https://hooks.example/in");
    await button("Create").click();
    await sees(/^whsec_/, dialog);
    await inspect("webhook-secret");
    await button("Done").click();
    await page.getByRole("heading", { name: MARKUP }).waitFor();
    assert.doesNotMatch(await page.content(), /whsec_/);
    await inspect("webhooks");
  });

  await t.step("a delivery is sent again, and the webhook switched off and deleted", async () => {
    await bot.user(104).send("Hello");
    await button("Deliveries").click();
    await sees(/^Delivered$/, dialog);
    await inspect("webhook-deliveries");
    net.status = 503;
    await button("Redeliver").click();
    await sees("HTTP 503", dialog);
    assert.equal(net.posts.length, 2);
    assert.equal(net.posts[1].headers["webhook-id"], net.posts[0].headers["webhook-id"]);
    await page.keyboard.press("Escape");
    await page.getByRole("switch").click();
    await sees("Switched off.");
    await button("Delete").click();
    await button("Delete", dialog).click();
    await sees("No webhooks yet");
  });

  await t.step("a broadcast is previewed, confirmed and followed to its end", async () => {
    await page.getByRole("link", { name: "Broadcasts" }).click();
    await field("Message").fill(`${MARKUP} is closed\non Friday.`);
    await button("Preview").click();
    await sees(MARKUP, dialog);
    await inspect("broadcast-preview");
    assert.doesNotMatch(lastTo(101), /Friday/);
    await button("Send to everyone").click();
    await sees(/^Sending$/);
    for (let step = 0; step < 3; step++) await bot.advance(5000);
    await sees("Finished");
    await sees("Sent: 5 · Failed: 0");
    assert.equal(lastTo(101), `${MARKUP} is closed\non Friday.`);
  });

  await t.step("a broadcast is stopped", async () => {
    await field("Message").fill("Sent by mistake");
    await button("Preview").click();
    await button("Send to everyone").click();
    await button("Stop").waitFor();
    await inspect("broadcasts");
    await button("Stop").click();
    await button("Stop", dialog).click();
    await sees("Stopped");
    assert.equal((await api.get("/broadcasts")).body.items[0].status, "cancelled");
  });

  await t.step("the builder speaks Russian", async () => {
    await bot.user(1).send("/lang ru");
    await open("/admin/rules/new", { key: api });
    await button("Добавить условие").click();
    await field("Что проверить").selectOption({ label: "Приоритет" });
    await field("Значение").selectOption({ label: "Высокий" });
    await inspect("rule-builder-ru");
  });
}, { extra: { webhooks: () => Promise.resolve({ default: webhooks }) } });
