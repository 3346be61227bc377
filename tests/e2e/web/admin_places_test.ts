import assert from "node:assert/strict";
import { checkAccessibility, screenshot, webTest } from "../../support/web.ts";

webTest("groups ahead, a key's reads, a ticket's address and a paused broadcast", async ({ page, bot, open }) => {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const see = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();
  async function inspect(name) {
    for (const [width, colorScheme] of [[380, "dark"], [1360, "light"]]) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ colorScheme });
      await screenshot(page, `${name}-${width}`);
    }
    await checkAccessibility(page);
  }
  const api = await bot.withKey();
  await bot.user(101).send("My parcel is late");

  await open("/admin/groups", { key: api });
  await button("Add a group").click();
  await page.getByLabel("Group ID").fill("-100777");
  await button("Continue").click();
  await button("Add a topic").click();
  await page.getByLabel("Topic ID").fill("7");
  await button("Continue").click();
  await button("Save").click();
  await see("No modules");
  await inspect("group-ahead");
  await page.keyboard.press("Escape");
  await page.getByRole("searchbox").fill("nowhere");
  await see("No such group");

  const [{ id }] = (await api.get("/api-keys")).body.items;
  await open(`/admin/audit?key=${id}`, { key: api });
  await see("/groups/{id}/threads");
  await inspect("key-reads");

  await page.goto(new URL("/admin/tickets/1", page.url()).href);
  await page.waitForURL(/\/app\/admin\/inbox\/1$/);
  await see("My parcel is late");

  await page.getByRole("link", { name: "Broadcasts" }).click();
  await page.getByLabel("Message", { exact: true }).fill("Closed on Friday");
  await button("Preview").click();
  await button("Send to everyone").click();
  await button("Pause").click();
  await see(/^Paused$/);
  await bot.advance(15_000);
  assert.notEqual((await api.get("/broadcasts")).body.items[0].status, "done");
  await button("Resume").click();
  await see(/^(Sending|Finished)$/);
  for (let step = 0; step < 3; step++) await bot.advance(5000);
  await see("Finished");
  assert.equal(bot.replies(101).filter(({ text }) => text === "Closed on Friday").length, 1);
});
