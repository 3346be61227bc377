import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ignoredHint, score } from "../../../modules/wordle/score.ts";
import { deal, gamesBot, say } from "../games/support.ts";

const word = fc.string({ unit: fc.constantFrom(..."abcd"), minLength: 5, maxLength: 5 });

Deno.test("the nth misplaced copy of a letter is yellow if the answer has n unmatched copies", () => {
  const agrees = fc.property(word, word, (guess, answer) => {
    const open = [0, 1, 2, 3, 4].filter((at) => guess[at] !== answer[at]);
    const expected = [...guess].map((letter, at) => {
      if (!open.includes(at)) return "exact";
      const nth = open.filter((other) => other <= at && guess[other] === letter).length;
      return nth <= open.filter((other) => answer[other] === letter).length ? "elsewhere" : "absent";
    });
    assert.deepEqual(score(guess, answer), expected);
    assert.equal(ignoredHint(answer, [guess], answer), undefined);
  });
  fc.assert(agrees, { seed: 1, numRuns: 3000 });
});

Deno.test("case and spaces are ignored; a bad or repeated guess costs no try and says why", async () => {
  await using bot = await gamesBot();
  await deal(bot, "wordle", "abbey");
  assert.match(await say(bot, "/wordle   Ba bES "), /🟨🟨🟩🟩⬜\n\sB A B E S.*possible: A B C .* R T U/s);
  const reasons = { babes: /already/, zzzzz: /not in the word list/, "<b>": /five letters/, слово: /five letters/ };
  for (const [input, reason] of Object.entries(reasons)) assert.match(await say(bot, `/wordle ${input}`), reason);
  assert.match(await say(bot, `/wordle ${"a".repeat(4000)}`), /64 characters/);
  assert.match(await say(bot, "/wordle"), /5 tries left/);
});

Deno.test("hard mode demands earlier hints until it is turned off", async () => {
  await using bot = await gamesBot();
  await deal(bot, "wordle", "crane");
  assert.match(await say(bot, "/konami"), /is on/);
  await say(bot, "/wordle cider");
  assert.match(await say(bot, "/wordle birds"), /letter 1 must be C/);
  assert.match(await say(bot, "/wordle crown"), /must contain E/);
  assert.match(await say(bot, "/wordle creek"), /2\/6/);
  await say(bot, "/konami");
  assert.match(await say(bot, "/wordle birds"), /3\/6/);
});
