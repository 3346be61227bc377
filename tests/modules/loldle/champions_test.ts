import assert from "node:assert/strict";
import { champions } from "../../../modules/loldle/champion_table.ts";
import { parseChampions } from "../../../modules/loldle/champions.ts";

const ashe = {
  name: "Ashe",
  gender: "female",
  species: ["human", "iceborn"],
  range: ["ranged"],
  resource: "mana",
  regions: ["freljord"],
  positions: ["bottom"],
  year: 2009,
};

Deno.test("the table holds at least 160 valid champions", () => {
  assert.ok(champions.length >= 160);
});

Deno.test("a bad row is refused by champion and field", () => {
  assert.throws(() => parseChampions([{ ...ashe, regions: ["paris"] }]), /Ashe, regions: .*champions\.json/);
  assert.throws(() => parseChampions([{ ...ashe, positions: [] }]), /Ashe, positions:/);
  assert.throws(() => parseChampions([{ ...ashe, range: ["melee", "melee"] }]), /Ashe, range: List each value once/);
  assert.throws(() => parseChampions([ashe, null]), /Row 2/);
});

Deno.test("twins are refused whatever the order of their sets", () => {
  const twin = { ...ashe, name: "Avarosa", species: ["iceborn", "human"] };
  assert.throws(() => parseChampions([ashe, twin]), /Ashe and Avarosa are alike/);
  assert.equal(parseChampions([ashe, { ...twin, year: 2010 }]).length, 2);
});

Deno.test("names that differ only in case or punctuation are refused", () => {
  assert.throws(() => parseChampions([ashe, { ...ashe, name: "A'She", year: 2010 }]), /A'She is listed twice/);
});
