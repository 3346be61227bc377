import assert from "node:assert/strict";
import * as z from "zod";
import { defineModule, defineRoute } from "../../../bot/mod.ts";
import { apiBot } from "./client.ts";

/** A schema, a value that it refuses, and what an English reader is told. */
const CASES = {
  missing: [z.string(), undefined, /^A value is required/],
  blank: [z.string().regex(/\S/), " ", /^A value is required/],
  pattern: [z.string().regex(/^[a-z]+$/), "A1", /^This is not in the expected format/],
  nan: [z.number(), NaN, /^Enter a number\.$/],
  coerced: [z.coerce.number(), "many", /^Enter a number\.$/],
  whole: [z.int(), 1.5, /^Enter a whole number/],
  small: [z.number().min(5), 1, /5 or more/],
  positive: [z.number().positive(), 0, /above 0/],
  long: [z.string().max(3), "four", /at most 3 characters/],
  many: [z.array(z.int()).max(1), [1, 2], /at most 1\./],
  choice: [z.enum(["1", "2"]), "3", /one of: 1, 2/],
  url: [z.url(), "nowhere", /full web address/],
  either: [z.union([z.int(), z.boolean()]), "x", /does not fit/],
  own: [z.string().refine(() => false, "must rhyme"), "orange", /^must rhyme$/],
  translated: [z.string().refine(() => false, "Must be a colour"), "x", /^Must be a colour$/],
};
const each = (at) => Object.fromEntries(Object.entries(CASES).map(([name, entry]) => [name, entry[at]]));

const forms = defineModule({
  name: "forms",
  locales: { ru: "misfit-must-be-a-colour = Нужен цвет." },
  settings: { size: { label: "Size", schema: z.int().max(9).default(1) } },
  routes: [defineRoute({
    method: "POST",
    path: "/forms",
    summary: "Take a form",
    access: "user",
    body: z.object(each(0)),
    output: z.object({}),
    handler: () => ({}),
  })],
});

Deno.test("what a schema refuses is said in plain words, in the caller's language", async () => {
  await using bot = await apiBot({ extra: { forms }, env: { MODULES: "api,forms" } });
  bot.user(102, { language_code: "ru" });
  async function refusals(user) {
    const { status, body } = await (await bot.as(user)).post("/forms", each(1));
    assert.equal(status, 422);
    assert.deepEqual(body.detail.map(({ field }) => field), Object.keys(CASES));
    return body.detail;
  }
  for (const { field, message } of await refusals(101)) assert.match(message, CASES[field][2]);
  const russian = await refusals(102);
  for (const { message } of russian) assert.doesNotMatch(message.replace("https://example.com", ""), /[a-z]/i);
  assert.deepEqual(russian.at(-1), { field: "translated", message: "Нужен цвет." });

  const setting = await (await bot.as(1)).put("/bot-settings/forms.size", { value: "10" });
  assert.deepEqual(setting.body.detail, [{ field: "value", message: "Enter a number that is 9 or less." }]);
});
