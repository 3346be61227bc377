import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { champions } from "../../modules/loldle/champion_table.ts";
import { rulesFor } from "../../modules/loldle/rules.ts";
import { loadRules } from "../../modules/wordle/rules.ts";
import { denoCommand, projectPath, startProcess } from "../../scripts/support/process.ts";
import { browserTest } from "../support/browser.ts";

/** Plays a round from the board's squares alone, and returns the last board. */
async function playRound(pane, game, rules, toWin) {
  const box = pane.getByRole("textbox", { name: "Message" });
  const boards = pane.getByRole("article").filter({ hasText: /· \d\/\d/ });
  let possible = rules.answers;
  for (let turn = 0;; turn++) {
    const guess = toWin ? possible[0] : rules.answers[turn];
    const next = boards.nth(await boards.count());
    await box.fill(`/${game} ${guess}`);
    await box.press("Enter");
    const board = await next.textContent();
    if (!board.includes("left. Reply")) return board;
    const width = [...rules.squares(guess, guess)].length;
    const shown = board.replace(/[⬆⬇]/gu, "🟥").match(/[🟩🟨🟥⬜]/gu).slice(turn * width, (turn + 1) * width).join("");
    possible = possible.filter((answer) => rules.squares(guess, answer) === shown);
  }
}

browserTest("both games are won and lost in the dev chat, alone and in a group", async (page) => {
  // A copy of the project has no .env to read.
  const cwd = Deno.makeTempDirSync();
  using _ = { [Symbol.dispose]: () => Deno.removeSync(cwd, { recursive: true }) };
  for (const name of ["deno.json", "deno.lock", "bot", "kv", "modules", "scripts"]) {
    cpSync(projectPath(name), join(cwd, name), { recursive: true });
  }
  const env = { MODULES: "util,wordle,loldle,misc" };
  await using dev = await startProcess(denoCommand(["run", "-A", "scripts/dev.ts", "--port", "0"], { cwd, env }));
  await page.goto(/Chat with the bot at (\S+)/.exec(dev.output())[1]);
  await page.getByText("Bot running").waitFor();

  const games = { wordle: await loadRules(), loldle: rulesFor(champions) };
  for (const [game, rules] of Object.entries(games)) {
    for (const name of ["Direct chat", "Group chat"]) {
      const pane = page.getByRole("region", { name });
      for (const [toWin, ending] of [[true, /🎉/], [false, /Out of tries/]]) {
        // Answers are random, so a round can go the other way.
        let board = "";
        for (let round = 0; round < 8 && !ending.test(board); round++) {
          board = await playRound(pane, game, rules, toWin);
        }
        assert.match(board, ending);
      }
    }
  }
});
