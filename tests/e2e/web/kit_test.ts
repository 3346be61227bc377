import assert from "node:assert/strict";
import { defineModule } from "../../../bot/mod.ts";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

const source = new URL("./kit_page/page.tsx", import.meta.url);
const menu = { icon: "star", order: 900, group: "people" };
const extra = {
  kit: defineModule({ name: "kit", pages: [{ name: "kit", path: "/admin/kit", title: "Kit", source, menu }] }),
};

webTest("the kit's controls and the console's frame", async ({ page, open, t }) => {
  const { keyboard } = page;
  const role = (role, name) => page.getByRole(role, { name, exact: true });
  const chosen = (value) => page.getByText(`Chosen: [${value}]`).waitFor();
  const look = async (name) => (await screenshot(page, `kit-${name}`), await checkAccessibility(page));
  await open("/admin/kit", { user: 1 });
  await page.locator(".menu-group", { hasText: "People" }).getByRole("link", { name: "Kit" }).waitFor();

  await t.step("a combo box filters, and typing in it runs no shortcut", async () => {
    await role("combobox", "Fruit").click();
    await keyboard.type("che");
    await page.locator("[data-active-item]", { hasText: "Cherry" }).waitFor();
    await look("combo");
    await keyboard.press("Enter");
    await chosen("cherry");
    await role("combobox", "Fruit").fill("no such");
    await role("heading", "Kit").click();
    assert.equal(await role("combobox", "Fruit").inputValue(), "Cherry");
  });

  await t.step("a menu opens a dialog, where Escape closes one thing at a time", async () => {
    await role("button", "More").click();
    await role("menuitem", "Ask").click();
    await role("dialog", "Asking").getByRole("combobox").click();
    await role("listbox", "Fruit").getByText("Banana").click();
    await keyboard.press("ArrowDown");
    await role("listbox", "Fruit").waitFor();
    await keyboard.press("Escape");
    await role("listbox", "Fruit").waitFor({ state: "hidden" });
    assert.ok(await role("dialog", "Asking").isVisible());
    await keyboard.press("Escape");
    await chosen("banana");
    await page.locator(":focus").and(role("button", "More")).waitFor();
  });

  await t.step("a shortcut works in a Russian layout, and its toast undoes it", async () => {
    await page.dispatchEvent("body", "keydown", { key: "у", code: "KeyE" });
    await chosen("");
    await role("button", "Undo").click();
    await chosen("banana");
  });

  await t.step("the palette finds a page's command, whose picker takes arrows and new values", async () => {
    await keyboard.press("Control+k");
    await role("option", "Inbox").waitFor();
    await look("palette");
    await keyboard.type("choose\n");
    await role("dialog", "Which").waitFor();
    await keyboard.press("ArrowDown");
    await keyboard.press("ArrowDown");
    await keyboard.press("Enter");
    await chosen("cherry");
    await keyboard.type("ffig\n");
    await chosen("fig");
    await keyboard.press("?");
    await role("dialog", "Keyboard shortcuts").getByText("Eat the fruit").waitFor();
    await look("sheet");
    await keyboard.press("Escape");
  });

  await t.step("an optimistic change shows before the answer, and is taken back with the reason", async () => {
    const held = Promise.withResolvers();
    await page.route("**/me/settings", (route) => held.promise.then(() => route.continue()), { times: 1 });
    await page.getByRole("button", { name: /^Name:/ }).click();
    await page.getByText("Name: Renamed").waitFor();
    held.resolve();
    await page.getByText("Too long: use at most 35 characters.").waitFor();
    await page.getByText("Name: Renamed").waitFor({ state: "hidden" });
  });

  await t.step("unsaved changes stop a shortcut's navigation and the browser's Back", async () => {
    await keyboard.type("gu");
    await page.waitForURL(/users$/);
    await role("link", "Kit").click();
    await role("switch", "Changed").click();
    await keyboard.type("gs");
    await role("dialog", "Leave without saving?").getByText("Cancel").click();
    await page.evaluate(() => history.back());
    await role("dialog", "Leave without saving?").waitFor();
    assert.match(page.url(), /kit$/);
    await role("button", "Leave").click();
    await page.waitForURL(/users$/);
  });

  await t.step("the theme and the language are remembered, and the menu works on a phone", async () => {
    await role("link", "Kit").click();
    for (const choice of ["Dark theme", "Русский"]) {
      await role("button", "Theme and language").click();
      await role("menuitemradio", choice).click();
    }
    await role("button", "Тема и язык").waitFor();
    await page.setViewportSize({ width: 380, height: 760 });
    await page.reload();
    await role("switch", "Changed").click();
    assert.equal(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme), "dark");
    await look("phone");
    await role("button", "Меню").click();
    await role("button", "Тема и язык").click();
    await role("menuitemradio", "English").waitFor();
    await look("phone-menu");
  });
}, { extra });
