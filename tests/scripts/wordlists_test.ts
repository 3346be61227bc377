import assert from "node:assert/strict";
import { buildWordlists, DATA_DIRECTORY } from "../../scripts/wordlists.ts";

const read = (name) => Deno.readTextFile(new URL(name, DATA_DIRECTORY));
const readWords = async (name) => (await read(name)).trimEnd().split("\n");

Deno.test("the committed word lists are what the script writes", async () => {
  for (const [name, text] of Object.entries(await buildWordlists())) {
    assert.ok(await read(name) === text, `${name} is stale: run deno task wordlists`);
  }
});

Deno.test("about 2,000 answers are among about 13,000 five-letter guesses", async () => {
  const answers = await readWords("answers.txt");
  const guesses = new Set(await readWords("guesses.txt"));
  assert.ok(Math.abs(answers.length - 2_000) < 100, `${answers.length} answers`);
  assert.ok(Math.abs(guesses.size - 13_000) < 200, `${guesses.size} guesses`);
  assert.deepEqual(answers.filter((word) => !guesses.has(word)), []);
  assert.deepEqual([...guesses].filter((word) => !/^[a-z]{5}$/.test(word)), []);
});

Deno.test("answers leave out plurals, past tenses, names and insults, but keep lookalikes", async () => {
  const answers = new Set(await readWords("answers.txt"));
  for (const word of ["books", "baked", "cried", "peter", "moron"]) assert.ok(!answers.has(word), word);
  for (const word of ["chess", "bleed", "abyss", "focus"]) assert.ok(answers.has(word), word);
});

Deno.test("recent words are guesses", async () => {
  const guesses = new Set(await readWords("guesses.txt"));
  const recent = ["emoji", "popup", "elven", "vapes", "vaped", "vlogs", "memes", "inbox", "login", "ramen", "phish"];
  assert.deepEqual(recent.filter((word) => !guesses.has(word)), []);
});

Deno.test("the notice keeps every licence", async () => {
  assert.match(await read("NOTICE.txt"), /Kevin Atkinson([^]*?MIT License){3}/);
});
