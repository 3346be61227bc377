import assert from "node:assert/strict";
import { denoCommand, script, startProcess } from "../support/process.ts";
import { browserTest } from "../support/browser.ts";
import { tempFolder } from "../support/temp.ts";

browserTest("a support conversation runs from set-up to rating in the dev chat", async (page, t) => {
  // An empty folder has no .env to read.
  using folder = tempFolder();
  await using dev = await startProcess(
    denoCommand(script("scripts/dev.ts", "--port", "0"), { cwd: folder.path, env: { SUPPORT_REOPEN_HOURS: "0" } }),
  );
  await page.goto(/Chat with the bot at (\S+)/.exec(dev.output())[1]);
  await page.getByText("Bot running").waitFor();
  const direct = page.getByRole("region", { name: "Direct chat" });
  const group = page.getByRole("region", { name: "Group chat" });
  const message = (pane, text) => pane.getByRole("article").filter({ hasText: text }).last();
  const press = (within, name) => within.getByRole("button", { name }).click();
  async function become(name) {
    const people = page.getByRole("navigation", { name: "Chat as" });
    await press(people, name);
    await people.getByRole("button", { name, pressed: true }).waitFor();
  }
  async function say(pane, text) {
    const box = pane.getByRole("textbox", { name: "Message" });
    await box.fill(text);
    await box.press("Enter");
    await message(pane, text).waitFor();
  }
  async function useTool(target, name) {
    await target.hover();
    await press(target, name);
  }

  for (const [kind, ticket] of [["Forum", 1], ["Plain group", 2]]) {
    await t.step(kind, async () => {
      await become("Alice");
      await press(group.locator("header"), kind);
      await say(group, "/start");
      await press(group, "Make this the staff chat");
      await message(group, "tickets arrive here").waitFor();

      await become("Bob");
      await say(direct, "/start");
      await message(direct, "Write your question").waitFor();
      await say(direct, `Parcel ${ticket} is lsot`);
      await message(direct, `ticket #${ticket}`).waitFor();
      await useTool(message(direct, "is lsot"), "Edit");
      await say(direct, `Parcel ${ticket} is lost`);

      await become("Alice");
      if (kind === "Forum") await press(group, `#${ticket} Bob`);
      await press(group, "Take");
      await message(group, "Assignee: Alice").waitFor();
      for (const text of ["/note Third time this week", `Parcel ${ticket} is found`]) {
        if (kind !== "Forum") await useTool(message(group, /is lost.*edited/), "Reply");
        await say(group, text);
      }
      await message(group, /is found.*👌/).waitFor();
      await press(group, /^Close$/);

      await become("Bob");
      await message(direct, `Parcel ${ticket} is found`).waitFor();
      await press(direct, "5 ★");
      await message(direct, new RegExp(`#${ticket} is closed.*★★★★★`, "s")).waitFor();
      await message(group, "Rating: ★★★★★").waitFor();
      assert.doesNotMatch(await direct.getByRole("log").textContent(), /Third time|Alice/);
    });
  }
});
