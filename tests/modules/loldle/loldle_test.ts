import assert from "node:assert/strict";
import { champions } from "../../../modules/loldle/champion_table.ts";
import { rulesFor } from "../../../modules/loldle/rules.ts";
import { deal, gamesBot, say } from "../games/support.ts";

async function translator(bot, language) {
  let t;
  await bot.db("loldle").transaction(async (tx) => void (t = await tx.translator(language)));
  return t;
}

Deno.test("every value in the champion table has a name", async () => {
  await using bot = await gamesBot();
  const t = await translator(bot, "en");
  const { detail, answers } = rulesFor(champions);
  for (const name of answers) assert.doesNotMatch(detail(name, name, t), /[a-z]-[a-z]/);
});

Deno.test("traits compare as exact, partial or wrong, with an arrow towards the year", async () => {
  await using bot = await gamesBot();
  const t = await translator(bot, "en");
  const a = {
    name: "A",
    gender: "male",
    species: ["human", "mage"],
    range: ["melee"],
    resource: "mana",
    regions: ["shadow-isles"],
    positions: ["top"],
    year: 2010,
  };
  const b = { ...a, name: "B", gender: "female", species: ["mage", "human"], positions: ["top", "jungle"], year: 2015 };
  const rules = rulesFor([a, b]);
  assert.equal(rules.squares("A", "B"), "🟥🟩🟩🟩🟥🟩🟨");
  assert.equal(rules.row("A", "B", "", t), "🟥🟩🟩🟩⬆️🟩🟨 A");
  assert.match(rules.detail("A", "B", t), /📅⬆️ Year: 2010\n🌍🟩 Regions: Shadow Isles\n📍🟨 Positions: Top/);
  assert.match(rules.detail("B", "A", t), /⬇️ Year: 2015/);
});

Deno.test("/lvalues lists each value in the table once, in the player's language", async () => {
  await using bot = await gamesBot();
  bot.user(102, { language_code: "ru" });
  const counts = ["species", "positions", "regions", "resource"]
    .map((trait) => new Set(champions.flatMap((champion) => champion[trait])).size);
  for (const [user, sample] of [[101, /Positions\nBottom, Jungle, Middle/], [102, /Позиции\nБот, Лес, Мид/]]) {
    const text = await say(bot, "/lvalues", { user });
    assert.match(text, sample);
    assert.deepEqual(text.split("\n\n").slice(0, 4).map((list) => list.split(", ").length), counts);
  }
});

Deno.test("names match loosely, and an exact name beats a prefix", () => {
  const { resolve, answers } = rulesFor(champions);
  for (const name of answers) assert.equal(resolve(name.toUpperCase()), name);
  const typed = {
    "kai’ sa": "Kai'Sa",
    vi: "Vi",
    mundo: "Dr. Mundo",
    heim: "Heimerdinger",
    "nunu and willump": "Nunu & Willump",
  };
  for (const [input, name] of Object.entries(typed)) assert.equal(resolve(input), name);
  for (const input of ["?!", "Ари", "qqqqqq"]) assert.equal(resolve(input).reason, "unknown-champion");
});

Deno.test("a typo or ambiguous prefix offers buttons, and a double tap is one guess", async () => {
  await using bot = await gamesBot();
  await deal(bot, "loldle", "Kayle");
  await say(bot, "/loldle ahir");
  const offer = bot.lastReply();
  await bot.user().tap(offer, "Ahri");
  assert.match((await bot.user().tap(offer, "Ahri")).text, /already been guessed/);
  assert.match(await say(bot, "/loldle kay"), /2 champions match/);
  await bot.user().tap(bot.lastReply(), "Kayle");
  assert.match(bot.lastReply().text, /Solved in 2 tries: Kayle/);
});

Deno.test("/ggwp concedes; a round whose champion has gone restarts without penalty", async () => {
  await using bot = await gamesBot();
  assert.match(await say(bot, "/ggwp"), /No round is open/);
  await deal(bot, "loldle", "Kayle");
  await say(bot, "/loldle ahri");
  await deal(bot, "loldle", "Retired");
  assert.match(await say(bot, "/loldle zed"), /starts afresh.*0\/8/s);
  assert.match(await say(bot, "/lstats"), /Played: 0/);
  assert.match(await say(bot, "/ggwp"), /well played. The answer was/);
  assert.match(await say(bot, "/lstats"), /Played: 1/);
});
