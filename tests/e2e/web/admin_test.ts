import assert from "node:assert/strict";
import * as z from "zod";
import { users } from "../../../bot/mod.ts";
import { apiBot } from "../../modules/api/client.ts";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

const MARKUP = "<img src=x> Kim";
const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
const vault = {
  name: "vault",
  settings: {
    code: { schema: z.string().default(""), label: "Door code", secret: true },
    shelves: { schema: z.int().multipleOf(2).default(2), label: "Shelves" },
  },
  features: [
    { name: "vault", label: "Vault", description: "Opens the vault" },
    { name: "reports", label: "Reports", description: "Reads reports", role: "moderator" },
  ],
};

/** Checks what is on screen in light on a desktop and in dark on a phone. */
async function inspect(page, name) {
  for (const [width, colorScheme] of [[360, "dark"], [1280, "light"]]) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await checkAccessibility(page);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} is too wide`);
    await screenshot(page, `admin-${name}-${width}`);
  }
}

webTest("the console manages people, groups, settings and keys", async ({ page, bot, open, t }) => {
  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const see = (text, within = page) => within.getByText(text).filter({ visible: true }).first().waitFor();
  const go = (name) => page.getByRole("link", { name, exact: true }).click();
  const dialog = page.getByRole("dialog").last();
  const rows = page.locator("tbody tr");
  const api = await bot.withKey();
  await bot.user(102, { first_name: MARKUP, username: "kim" }).send("/info");
  await bot.staff.send("/info", { chat: bot.chat });
  bot.staff.setPhoto(Uint8Array.fromBase64(PIXEL));
  await bot.setRole(201, "admin");
  // The page works out when a ban or grant ends, so it needs the bot's time.
  await page.clock.setFixedTime(bot.clock.now());

  await t.step("users", async () => {
    const photos = [];
    page.on("request", (request) => photos.push(...request.url().match(/\d+\/photo$/) ?? []));
    await open("/admin/users", { key: api });
    await page.locator("tbody .avatar img").waitFor();
    assert.deepEqual(photos, ["201/photo"]);
    await inspect(page, "users");
    await page.getByLabel("Filter by role").selectOption("admin");
    await button(MARKUP).waitFor({ state: "detached" });
    await page.getByLabel("Filter by role").selectOption("");
    await page.getByRole("searchbox").fill("@kim");
    await button("Sasha").waitFor({ state: "detached" });
    await button(MARKUP).click();
    await dialog.getByLabel("Role", { exact: true }).selectOption("moderator");
    await button("Change role").click();
    await see("By role", dialog);
    await dialog.getByLabel("New grants last").selectOption("7 days");
    await button("Grant: Vault").click();
    await see("Granted until", dialog);
    await inspect(page, "user");
    await button("Ban…").click();
    await button("Ban").click();
    await see("Banned until", dialog);
    await button("Lift the ban").click();
    await button("Ban…").waitFor();
    assert.equal((await api.get("/users/102")).body.role, "moderator");
    await page.keyboard.press("Escape");
  });

  await t.step("permissions", async () => {
    await go("Permissions");
    const row = rows.filter({ hasText: MARKUP });
    await see("By role", row);
    await page.getByLabel("Grant Vault to Sasha").click();
    await see("Granted", rows.filter({ hasText: "Sasha" }));
    await inspect(page, "permissions");
    await row.getByRole("checkbox", { name: /Vault/ }).click();
    await row.getByText("Granted").waitFor({ state: "detached" });
    assert.deepEqual((await api.get("/users/102")).body.grants, []);
  });

  await t.step("groups", async () => {
    await go("Groups");
    await see("Forum");
    await inspect(page, "groups");
    await rows.getByRole("button").click();
    await dialog.getByRole("switch", { name: "wordle" }).click();
    await dialog.getByRole("switch", { name: "wordle", checked: false }).waitFor();
    await button("Edit the policy of General").click();
    await dialog.getByLabel("What works in this topic").selectOption("deny");
    await dialog.getByRole("checkbox", { name: "loldle" }).check();
    await inspect(page, "policy");
    await button("Save").click();
    await see("All but: LoLdle");
    await inspect(page, "group");
    await dialog.getByRole("switch", { name: "The bot works" }).click();
    await see("Disabled", rows);
    const { enabled, modules } = (await api.get(`/groups/${bot.chat.id}`)).body;
    assert.deepEqual([enabled, modules.wordle], [false, false]);
    await page.keyboard.press("Escape");
  });

  await t.step("settings", async () => {
    await go("Settings");
    await button("Vault").click();
    await page.getByLabel("Door code").and(page.locator("input")).fill("open sesame");
    await button("Save").click();
    await see("Set, and never shown");
  });

  await t.step("keys", async () => {
    await go("API keys");
    await button("New key").click();
    await dialog.getByLabel("Name", { exact: true }).fill("<b>CRM</b>");
    await dialog.getByLabel("users:read").waitFor();
    await button("Create").click();
    await see("Tick at least one thing");
    await dialog.getByLabel("users:read").check();
    await inspect(page, "new-key");
    await button("Create").click();
    const headers = { authorization: `Bearer ${await dialog.locator(".secret code").textContent()}` };
    assert.equal((await api.get("/users", undefined, headers)).status, 200);
    await inspect(page, "secret");
    await button("Done").click();
    await button("Revoke", rows.filter({ hasText: "<b>CRM</b>" })).click();
    await button("Revoke", dialog).click();
    await see("Revoked", rows);
    assert.equal((await api.get("/users", undefined, headers)).status, 401);
    await inspect(page, "keys");
  });

  await t.step("audit log", async () => {
    for (let shelves = 2; shelves <= 20; shelves += 2) await api.put("/bot-settings/vault.shelves", { value: shelves });
    await go("Audit log");
    await button("Show more").click();
    await see(`Role changed ${MARKUP}`);
    assert.ok(!(await page.content()).includes("open sesame"));
    await inspect(page, "audit");
    await page.getByLabel("Key", { exact: true }).selectOption("<b>CRM</b>");
    await button("Clear filters").click();
    await page.getByLabel("Who", { exact: true }).selectOption("Sasha");
    await see("Nothing matches");
  });

  await t.step("an admin reads the settings in Russian, and cannot change them", async () => {
    await bot.db("api").transaction((tx) => users.setLanguage(tx, 201, "ru"));
    await open("/admin/settings", { user: 201 });
    await see("Менять настройки может только владелец");
    await button("Vault").click();
    assert.equal(await page.getByRole("spinbutton", { name: "Shelves" }).inputValue(), "20");
    assert.equal(await page.locator(".setting :is(input, select, textarea, button):enabled").count(), 0);
    await inspect(page, "settings-ru");
  });

  await t.step("with no features, the page explains the roles", async () => {
    await page.route("**/api/v1/features", async (route) => {
      await using plain = await apiBot();
      await route.fulfill({ json: (await (await plain.withKey()).get("/features")).body });
    });
    await go("Права");
    await see("Здесь всё решают роли");
    await inspect(page, "no-features-ru");
  });
}, { extra: { vault: () => Promise.resolve({ default: vault }) }, env: { VAULT_SHELVES: "4" } });

Deno.test("a list asks Telegram about a photo once a day, and outlives a failure", async () => {
  await using bot = await apiBot();
  const api = await bot.withKey();
  const hasPhoto = async (query = "?photos=true") => (await api.get(`/users${query}`)).body.items[0].has_photo;
  assert.equal(await hasPhoto(""), undefined);
  bot.telegram.fail({ method: "getUserProfilePhotos", status: 500 });
  assert.equal(await hasPhoto(), null);
  assert.equal(await hasPhoto(), false);
  bot.user(1).setPhoto(Uint8Array.fromBase64(PIXEL));
  assert.equal(await hasPhoto(), false);
  await bot.advance(86_401_000);
  assert.equal(await hasPhoto(), true);
});
