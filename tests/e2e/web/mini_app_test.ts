import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==";

/** Axe and a screenshot, light on a phone and dark on a desktop. */
async function inspect(page, name) {
  for (const [colorScheme, width] of [["dark", 1280], ["light", 360]]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 760 });
    await checkAccessibility(page);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} overflows`);
    await screenshot(page, `mini-${name}-${width}`);
  }
}

webTest("a customer uses the Mini App from first message to rating", async ({ page, bot, open, t }) => {
  const user = bot.user(102, { first_name: "<b>Kim</b>" });
  const staff = await bot.withKey();
  const button = (name) => page.getByRole("button", { name, exact: true });
  const tab = (name) => page.getByRole("navigation").getByRole("link", { name });
  const message = page.getByLabel("Message", { exact: true });
  const log = page.getByRole("log");
  const painted = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const texts = async () => (await staff.get("/tickets/1/history")).body.items.map(({ text }) => text);
  assert.equal((await staff.post("/projects", { slug: "billing", name: "Billing" })).status, 201);

  await t.step("home greets them, and its shortcut opens a ticket in that project", async () => {
    await open("/", { user, width: 360 });
    await page.getByRole("heading", { name: "Hello, <b>Kim</b>" }).waitFor();
    await page.getByText("No tickets yet").waitFor();
    assert.deepEqual(await tab().allInnerTexts(), ["Home", "New", "Tickets", "Help", "Settings"]);
    await page.getByRole("link", { name: "Billing" }).click();
    assert.ok(await page.getByRole("radio", { name: "Billing" }).isChecked());
    await message.fill(`I was charged twice ${MARKUP}`);
    await inspect(page, "new");
    await button("Send").click();
    await log.getByText(MARKUP).waitFor();
    assert.equal((await staff.get("/tickets/1")).body.project, "billing");
  });

  await t.step("replies and edits arrive, formatted and with safe links only; notes do not", async () => {
    await bot.idle();
    await staff.post("/tickets/1/notes", { text: "Between us" });
    const first = await bot.staff.send("One moment", bot.topic());
    await bot.staff.send({
      text: "Refunded today. See the terms or this.",
      entities: [
        { type: "bold", offset: 0, length: 14 },
        { type: "italic", offset: 9, length: 10 },
        { type: "text_link", offset: 24, length: 5, url: "https://example.com/terms" },
        { type: "text_link", offset: 33, length: 4, url: "javascript:alert(1)" },
      ],
    }, bot.topic());
    await log.getByText("Refunded today. See the terms or this.").waitFor();
    assert.equal(await log.locator("strong em").innerText(), "today");
    assert.deepEqual(await log.locator("a").evaluateAll((all) => all.map((a) => a.href)), [
      "https://example.com/terms",
    ]);
    await bot.staff.edit(first, "Let me check");
    await log.getByText("Let me check").waitFor();
    assert.ok((await texts()).includes("Between us"));
    assert.equal(await page.getByText("Between us").count(), 0);
  });

  await t.step("a send whose answer is lost keeps the draft over a reload, and goes once", async () => {
    await page.route("**/reply", async (route) => {
      const request = route.request();
      const init = { method: "POST", headers: request.headers(), body: request.postData() };
      await (await bot.request(new URL(request.url()).pathname, init)).text();
      await route.abort();
    }, { times: 1 });
    await message.fill("Thank you");
    await button("Send").click();
    await page.getByRole("alert").getByText("Not sent").waitFor();
    await page.reload();
    assert.equal(await message.inputValue(), "Thank you");
    await message.press("Control+Enter");
    await page.waitForFunction(() => document.querySelector("textarea").value === "");
    assert.equal((await texts()).filter((text) => text === "Thank you").length, 1);
  });

  await t.step("a picture shows inline, and another file downloads", async () => {
    const attach = async (name, mimeType, buffer) => {
      await page.locator("input[type=file]").setInputFiles({ name, mimeType, buffer });
      await button("Send").click();
      await button(`Remove ${name}`).waitFor({ state: "detached" });
    };
    await attach("screen.png", "image/png", Buffer.from(PIXEL, "base64"));
    await log.getByRole("img", { name: /^screen\.(png|jpg)$/ }).evaluate((image) => image.decode());
    await attach("receipt.txt", "text/plain", Buffer.from("paid"));
    const download = page.waitForEvent("download");
    await button("Download receipt.txt").click();
    assert.equal(await Deno.readTextFile(await (await download).path()), "paid");
    await inspect(page, "ticket");
  });

  await t.step("the thread follows new messages unless the reader has scrolled up", async () => {
    const reply = async (text) => {
      await bot.staff.send(`${text}${"\n.".repeat(20)}`, bot.topic());
      await log.getByText(text).waitFor();
      await painted();
    };
    await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
    await reply("First list");
    assert.ok(await page.evaluate(() => scrollY + innerHeight >= document.body.scrollHeight - 1));
    await page.evaluate(() => scrollTo(0, 0));
    await reply("Second list");
    assert.equal(await page.evaluate(() => scrollY), 0);
  });

  await t.step("closing asks first, and then for a rating", async () => {
    await button("Close ticket").click();
    await inspect(page, "close");
    await page.getByRole("dialog").getByRole("button", { name: "Close ticket" }).click();
    await button("4 stars").click();
    await page.getByText("You rated us 4 out of 5").waitFor();
    assert.equal((await staff.get("/tickets/1")).body.rating, 4);
    await inspect(page, "closed");
  });

  await t.step("the chips filter the list", async () => {
    await (await bot.as(102)).post("/me/tickets", { message: "How do I change my email?" });
    await tab("Tickets").click();
    await page.getByText("How do I change").waitFor();
    await inspect(page, "tickets");
    await page.getByRole("button", { name: "Closed" }).click();
    await page.getByText("How do I change").waitFor({ state: "detached" });
    assert.match(await page.getByRole("listitem").innerText(), /charged twice/);
  });

  await t.step("earlier messages load on demand, and the reader keeps their place", async () => {
    for (let count = 1; count <= 60; count++) await staff.post("/tickets/2/reply", { message: `Step ${count}.` });
    await open("/tickets/2", { user, width: 360 });
    await log.getByText("Step 60.").waitFor();
    assert.equal(await log.getByText("Step 10.").count(), 0);
    await button("Show earlier messages").click();
    await log.getByText("How do I change").waitFor();
    await painted();
    const { y } = await log.getByText("Step 11.").boundingBox();
    assert.ok(y > 0 && y < 760, `it is at ${y}`);
  });

  await t.step("settings save as they change, and the language applies at once", async () => {
    await tab("Settings").click();
    await page.getByRole("switch", { name: "Send replies" }).uncheck();
    await page.getByRole("switch", { name: /announcements/i }).uncheck();
    await page.getByLabel("Buttons in the chat").selectOption("hybrid");
    await page.getByLabel("Language").selectOption("ru");
    await page.getByRole("heading", { name: "Настройки" }).waitFor();
    await inspect(page, "settings");
    const { body } = await (await bot.as(102)).get("/me/settings");
    const broadcasts = body.settings.find(({ id }) => id === "admin.broadcasts").value;
    assert.deepEqual([body.notifications, broadcasts, body.ui_pref], [false, false, "hybrid"]);
    await tab("Главная").click();
    await page.getByText("How do I change").waitFor();
    await inspect(page, "home");
  });
}, { allowErrors: /ERR_FAILED/ });
