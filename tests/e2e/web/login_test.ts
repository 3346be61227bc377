import assert from "node:assert/strict";
import { users } from "../../../bot/mod.ts";
import { createWebhooks } from "../../../modules/webhooks/mod.ts";
import { checkAccessibility, loginHash, screenshot, webTest } from "../../support/web.ts";

/** Nothing leaves the process. */
const webhooks = createWebhooks({
  resolve: () => Promise.resolve(["93.184.215.14"]),
  transport: () => Promise.resolve(204),
});

webTest(
  "staff sign in as themselves, invite colleagues and see who did what",
  async ({ page, bot, open, origin, t }) => {
    const button = (name, within = page) => within.getByRole("button", { name, exact: true });
    const see = (text, within = page) => within.getByText(text).filter({ visible: true }).first().waitFor();
    const dialog = page.getByRole("dialog").last();
    async function inspect(name) {
      await checkAccessibility(page);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} is too wide`);
      await screenshot(page, `login-${name}`);
    }
    const api = await bot.withKey();
    await bot.customer.send("Where is my parcel?");
    await bot.staff.send("/info", { chat: bot.chat });

    await t.step("a link signs in every tab, once, and ending the sign-in signs them all out", async () => {
      await open("/admin/sign-ins");
      await see("/login");
      await inspect("gate");
      const link = `${origin}/app/admin/sign-ins${await loginHash(bot, 1)}`;
      await page.goto(link);
      await see("This browser");
      assert.doesNotMatch(page.url(), /login=/);
      await inspect("sign-ins");
      const [tab] = await Promise.all([
        page.waitForEvent("popup"),
        page.evaluate((url) => void globalThis.open(url), link),
      ]);
      await see("This browser", tab);
      await tab.getByRole("button", { name: /^End: / }).click();
      await see("Sign in to the console");
      await tab.close();
      await page.goto(link);
      await see("That link has been used");
    });

    await t.step("an invitation is made, used and logged", async () => {
      await open("/admin/users", { login: 1 });
      await button("Invite a colleague").click();
      await dialog.getByLabel("Who is it for?").fill("<b>Kim</b>");
      await button("Make a link").click();
      const url = await dialog.locator(".secret code").textContent();
      await button("Done").click();
      await see("<b>Kim</b>");
      await inspect("users");
      await bot.user(401, { first_name: "Kim" }).send(`/start ${new URL(url).searchParams.get("start")}`);
      await page.getByRole("link", { name: "Audit log" }).click();
      await see("Invitation accepted");
      await inspect("audit");
      await page.getByLabel("Action", { exact: true }).selectOption("People: roles");
      await page.getByText("Invitation accepted").waitFor({ state: "detached" });
      await page.getByRole("link", { name: "Kim" }).click();
      await see("Console sign-ins", dialog);
      await inspect("colleague");
    });

    await t.step("a webhook is tested", async () => {
      await api.post("/webhooks", { url: "https://hooks.example.com/in", events: ["ticket.created", "ticket.rated"] });
      await page.goto(`${origin}/app/admin/webhooks`);
      await button("Send a test").click();
      await see("Test event", dialog);
      await see("Delivered", dialog);
      await inspect("webhook-test");
    });

    await t.step("the pages fit a dark phone in Russian", async () => {
      await bot.db("api").transaction((tx) => users.setLanguage(tx, 1, "ru"));
      await open("/admin/users?user=101", { login: 1, width: 380, dark: true });
      await dialog.locator('a[href$="/admin/inbox?user_id=101"]').first().waitFor();
      await inspect("customer-ru");
      const pages = [
        ["audit", "Приглашение принято"],
        [`groups?group=${bot.chat.id}`, "/wordle"],
        ["permissions", "Просмотр статистики групп"],
        ["keys", "Чтение обращений", "Новый ключ"],
        ["webhooks", "Клиент начал новое обращение", "Новый вебхук"],
      ];
      for (const [path, text, press] of pages) {
        await page.goto(`${origin}/app/admin/${path}`);
        if (press) await button(press).click();
        await see(text);
        await inspect(`${path.split("?")[0]}-ru`);
      }
    });
  },
  { extra: { webhooks: () => Promise.resolve({ default: webhooks }) } },
);
