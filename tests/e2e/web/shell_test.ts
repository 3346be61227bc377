import assert from "node:assert/strict";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

const NIGHT = { bg_color: "#17212b", secondary_bg_color: "#232e3c", text_color: "#f5f5f5", button_color: "#2b5278" };

webTest("the shell signs people in and follows Telegram", async ({ page, bot, open, origin, t }) => {
  const user = bot.customer;
  await user.send("My video will not play");
  await user.sendFile({ kind: "video", size: 30 << 20 });
  await page.addInitScript(() => {
    globalThis.posted = [];
    globalThis.TelegramWebviewProxy = { postEvent: (type, data) => globalThis.posted.push([type, JSON.parse(data)]) };
  });
  const receive = (...event) => page.evaluate((event) => globalThis.Telegram.WebView.receiveEvent(...event), event);
  const style = (selector, name) => page.locator(selector).evaluate((node, name) => getComputedStyle(node)[name], name);
  const backButtonIs = (shown) =>
    page.waitForFunction(
      (shown) => globalThis.posted.findLast(([type]) => type === "web_app_setup_back_button")?.[1].is_visible === shown,
      shown,
    );
  async function launch(fields) {
    await page.goto("about:blank");
    const hash = new URLSearchParams({ tgWebAppData: await user.initData(), tgWebAppVersion: "8.0", ...fields });
    await page.goto(`${origin}/app/#${hash}`);
  }

  await t.step("a browser at / is sent to the app, which refuses a wrong key", async () => {
    await page.goto(origin);
    assert.equal(page.url(), `${origin}/app/`);
    for (const key of ["xtv_wrong", "ключ"]) {
      await page.getByLabel("API key").fill(key);
      await page.keyboard.press("Enter");
      await page.getByText("That key is wrong").waitFor();
    }
    await checkAccessibility(page);
    await screenshot(page, "shell-sign-in");
  });

  await t.step("a revoked key signs out", async () => {
    const key = await bot.withKey();
    await open("/", { key });
    await page.getByRole("button", { name: "Sign out" }).waitFor();
    assert.match(page.url(), /\/app\/admin/);
    const [{ id }] = (await key.get("/api-keys")).body.items;
    assert.equal((await (await bot.as(1)).delete(`/api-keys/${id}`)).status, 200);
    // Coming back to the tab makes the page ask again.
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange", { bubbles: true })));
    await page.getByText("has been revoked").waitFor();
    assert.doesNotMatch(await page.evaluate(() => JSON.stringify(sessionStorage)), /xtv_/);
  });

  await t.step("a deep link survives a refresh, and a 30 MB video says it is too large", async () => {
    await open("/tickets/1", { user, width: 360 });
    await page.getByRole("log").waitFor();
    assert.equal(page.url(), `${origin}/app/tickets/1`);
    await page.reload();
    await page.getByText("Too large to show").waitFor();
    assert.equal(await page.getByRole("button", { name: /^Download/ }).count(), 0);
  });

  await t.step("safe areas pad the page and the tab bar", async () => {
    await receive("safe_area_changed", { top: 40, bottom: 30, left: 0, right: 0 });
    await receive("content_safe_area_changed", { top: 20, bottom: 0, left: 0, right: 0 });
    assert.equal(await style("main", "paddingTop"), "76px");
    assert.equal(await style("nav", "paddingBottom"), "30px");
    await screenshot(page, "shell-safe-areas");
  });

  await t.step("the back button climbs to home, and hides there", async () => {
    for (const heading of ["Your tickets", "Hello, Kim"]) {
      await backButtonIs(true);
      await receive("back_button_pressed", null);
      await page.getByRole("heading", { name: heading }).waitFor();
    }
    await backButtonIs(false);
  });

  await t.step("the theme comes from the launch, and then from events", async () => {
    await launch({ tgWebAppThemeParams: JSON.stringify(NIGHT) });
    await page.getByText("My video").waitFor();
    assert.ok(await page.evaluate(() => globalThis.posted.some(([type]) => type === "web_app_ready")));
    assert.deepEqual([await style("body", "backgroundColor"), await style("html", "colorScheme")], [
      "rgb(35, 46, 60)",
      "dark",
    ]);
    await screenshot(page, "shell-theme");
    await receive("theme_changed", { theme_params: { bg_color: "#ffffff", secondary_bg_color: "#f1f1f1" } });
    assert.deepEqual([await style("body", "backgroundColor"), await style("html", "colorScheme")], [
      "rgb(241, 241, 241)",
      "light",
    ]);
  });

  await t.step("a plain user gets no console, and a way back", async () => {
    await open("/admin", { user, width: 360 });
    await page.getByText("You do not have access").waitFor();
    await screenshot(page, "shell-no-console");
    await page.getByRole("link", { name: "Home" }).click();
    await page.getByRole("heading", { name: "Hello, Kim" }).waitFor();
    assert.equal(await page.getByRole("link", { name: "Console" }).count(), 0);
  });

  await t.step("initData 25 hours old says to reopen the app", async () => {
    const now = Number(new URLSearchParams(await user.initData()).get("auth_date"));
    await launch({ tgWebAppData: await user.initData({ auth_date: `${now - 25 * 3600}` }) });
    await page.getByText("open it again from the chat").waitFor();
    await checkAccessibility(page);
  });

  await t.step("an old client is told to use the chat", async () => {
    await launch({ tgWebAppVersion: "6.0" });
    await page.getByText("write to the bot in the chat").waitFor();
  });
});
