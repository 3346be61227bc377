import assert from "node:assert/strict";
import { incidents } from "../../../bot/mod.ts";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

webTest("the console follows the desk by its pulse", async ({ page, bot, open, t }) => {
  const link = (name) => page.getByRole("link", { name });
  const inspect = async (name) => (await checkAccessibility(page), await screenshot(page, name));
  await page.clock.install();
  await page.addInitScript(() => {
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (at) {
      localStorage.notes = Number(localStorage.notes ?? 0) + 1;
      start.call(this, at);
    };
  });
  const requests = [];
  page.on("request", (request) => requests.push(new URL(request.url()).pathname));
  async function nextBeat(ms = 5000) {
    const answered = page.waitForResponse(/\/api\/pulse/);
    await page.clock.fastForward(ms);
    await (await answered).finished();
  }

  await t.step("a message shows on any page, in the menu and the title, with one sound", async () => {
    await open("/admin/alerts", { user: 1 });
    await page.getByText("Play a sound").click();
    await page.evaluate(() => localStorage.notes = 0);
    await bot.customer.send("My order is late");
    await nextBeat();
    await link(/Inbox.*1.*unread/).waitFor();
    await page.waitForFunction(() => document.title.startsWith("(1) Alerts") && localStorage.notes === "2");
    await inspect("alerts");
  });

  await t.step("an idle tab asks for the pulse alone, and seldom when hidden", async () => {
    requests.length = 0;
    for (let beat = 0; beat < 3; beat++) await nextBeat();
    await nextBeat(120_000);
    assert.deepEqual([...new Set(requests)], ["/api/pulse"]);
    const hide = (hidden) =>
      page.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }, hidden);
    await hide(true);
    requests.length = 0;
    await page.clock.fastForward(20_000);
    assert.deepEqual(requests, []);
    await nextBeat(10_000);
    await hide(false);
  });

  await t.step("the overview leads to the set-up and to a badly rated ticket", async () => {
    await bot.staff.send("Sorry", bot.topic());
    await bot.staff.send("/close", bot.topic());
    assert.equal((await (await bot.as(101)).post("/me/tickets/1/rating", { rating: 1 })).status, 200);
    await link("Overview").click();
    await page.getByText("3 of 5 done").waitFor();
    assert.match(await link("#1 My order is late").getAttribute("href"), /\/admin\/inbox\/1$/);
    await inspect("overview");
  });

  await t.step("trouble marks the menu, and is explained", async () => {
    bot.telegram.fail({ chatId: 101, status: 400, description: "Bad Request: chat not found" });
    await bot.db("util").transaction((tx) => tx.send("sendMessage", { chat_id: 101, text: "Your parcel is here" }));
    await bot.db("support").transaction((tx) => incidents.open(tx, "chat", { text: "setup-absent-fix" }));
    await bot.advance(1000);
    await nextBeat();
    await link(/Health.*2/).click();
    await page.getByText("Add the bot to the group").waitFor();
    await page.getByText("could not reach the chat").waitFor();
    await inspect("health");
  });

  await t.step("on a phone, in the dark, in Russian: retrying and dismissing", async () => {
    await bot.user(1).send("/lang ru");
    await open("/admin/health", { user: 1, width: 380, dark: true });
    const retry = page.getByRole("button", { name: "Повторить" });
    await retry.waitFor();
    await inspect("health-phone");
    await retry.click();
    await page.getByText("Сбоев нет").waitFor();
    assert.equal(bot.lastReply(101).text, "Your parcel is here");
    await open("/admin", { user: 1, width: 380, dark: true });
    await link("#1 My order is late").waitFor();
    await inspect("overview-phone");
    await page.getByRole("button", { name: "Скрыть" }).click();
    await page.getByText("Настройка:").waitFor({ state: "detached" });
  });
});
