import assert from "node:assert/strict";
import { start } from "../support.ts";

Deno.test("inline handlers go by priority, prefix, pattern and catch-all, until one takes the query", async () => {
  const asked = [];
  const entry = (id, rest) => ({
    ...rest,
    handler(ctx) {
      asked.push(`${id}(${ctx.match})`);
      const result = { type: "article", id, title: id, input_message_content: { message_text: id } };
      return ctx.match === id && ctx.answerInlineQuery([result]);
    },
  });
  const inline = [
    entry("any"),
    entry("pattern", { pattern: /\d/g }),
    entry("short", { prefix: "g" }),
    entry("long", { prefix: "go" }),
    entry("staff", { priority: 9, access: "admin" }),
    entry("first", { priority: 1 }),
  ];
  await using bot = await start({ modules: [{ name: "demo", inline }] });
  assert.deepEqual(await bot.user().inline("GO 1"), []);
  assert.deepEqual(asked.splice(0), ["first(GO 1)", "long(1)", "short(O 1)", "pattern(GO 1)", "any(GO 1)"]);
  assert.equal((await bot.user().inline("go long"))[0].id, "long");
  assert.deepEqual(asked, ["first(go long)", "long(long)"]);
  assert.deepEqual(await bot.user().inline("staff"), []);
  assert.equal((await bot.user(1).inline("staff"))[0].id, "staff");
  assert.equal(bot.telegram.callsTo("answerInlineQuery").at(-1).is_personal, true);
  assert.deepEqual(bot.telegram.callsTo("sendMessage"), []);
});
