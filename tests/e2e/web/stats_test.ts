import assert from "node:assert/strict";
import { FRIENDS_ID } from "../../../scripts/dev/demo/cast.ts";
import { DEMO_SPAN_MS } from "../../../scripts/dev/demo/part.ts";
import { stats } from "../../../scripts/dev/demo/stats.ts";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

webTest("a group's dashboard shows its demo data and exports it", async ({ page, bot, open }) => {
  bot.telegram.group({ id: FRIENDS_ID, title: "Friends" });
  const russian = bot.user(300, { first_name: "Юлия", language_code: "ru" });
  let left = DEMO_SPAN_MS;
  const scenes = stats.scenes({ owner: 1, customer: 101, russian: 300, user: (id, profile) => bot.user(id, profile) });
  for (const { ago, play } of scenes.sort((a, b) => b.ago - a.ago).slice(-50)) {
    if (ago < left) await bot.advance(left - ago);
    left = ago;
    await play();
  }
  await open("/admin/stats", { key: true });
  await page.getByRole("table", { name: "Messages by weekday and hour" }).waitFor();
  await checkAccessibility(page);
  await screenshot(page, "stats");
  await page.getByRole("button", { name: "Export CSV" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "By day" }).click();
  assert.equal((await download).suggestedFilename(), "stats-days.csv");

  await bot.setRole(300, "moderator");
  await open("/admin/stats?days=7", { user: russian, width: 380, dark: true });
  await page.getByRole("cell", { name: "Юлия" }).waitFor();
  assert.equal(await page.getByRole("button", { name: "Экспорт в CSV" }).count(), 0);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await checkAccessibility(page);
  await screenshot(page, "stats-phone");
});
