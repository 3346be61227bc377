import assert from "node:assert/strict";
import { personalData } from "../../../bot/mod.ts";
import { faqBot, labelsOf } from "./kit.ts";

const titlesOf = ({ items }) => items.map(({ title }) => title);

Deno.test("without the desk, articles are written, found, paged and read, and drafts stay hidden", async () => {
  await using bot = await faqBot("api,faq");
  assert.equal((await bot.write("Доставка", "Три дня", { language: "ru" })).code, 201);
  for (let n = 1; n <= 9; n++) await bot.write(`Printer ${n}`, "Turn it **off**. ".repeat(n === 9 ? 600 : 1));
  await bot.write("Printer secrets", "Soon", { state: "draft", tags: ["Later"] });
  assert.deepEqual(titlesOf(await bot.call("GET /articles?search=print&tag=later")), ["Printer secrets"]);
  assert.equal((await bot.call("GET /articles", undefined, 101)).code, 403);
  assert.equal((await bot.call("GET /me/articles/11", undefined, 101)).code, 404);
  assert.equal((await bot.request("/faq/articles/11")).status, 404);
  assert.equal((await (await bot.request("/faq/articles?search=secrets")).json()).items.length, 0);
  assert.equal(titlesOf(await (await bot.request("/faq/articles?language=ru")).json()).length, 10);

  await bot.customer.send("/faq printers");
  await bot.customer.tap(bot.lastReply(), "Next ›");
  const second = bot.replies(101).at(-1);
  assert.deepEqual(labelsOf(second), ["Printer 1", "‹ Previous"]);
  await bot.customer.tap(second, "Printer 1");
  assert.equal(bot.lastReply().text, "Printer 1\n\nTurn it off.");
  assert.deepEqual(bot.lastReply().entities.map(({ type }) => type), ["bold", "bold"]);
  assert.equal((await bot.call("PATCH /articles/2", { state: "draft" })).views, 1);
  const before = bot.replies(101).length;
  await bot.customer.tap(second, "Printer 1");
  assert.equal(bot.replies(101).length, before);
  await bot.customer.send("/faq 9");
  await bot.customer.tap(bot.lastReply(), "Printer 9");
  assert.equal(bot.replies(101).length, before + 3);
  assert.equal((await bot.call("DELETE /articles/1")).code, 200);
  assert.deepEqual(titlesOf(await bot.call("GET /articles?search=доставка")), []);
});

Deno.test("no markup gets through, and nesting is bounded", async () => {
  await using bot = await faqBot("api,faq");
  const body = "<script>x</script> [a](javascript:x) [b](https://example.com) ![c](data:text/html,x)";
  const [{ spans }] = (await bot.call("POST /articles/preview", { body })).blocks;
  assert.equal(spans.map(({ text }) => text).join(""), "<script>x</script> a b c");
  assert.deepEqual(spans.flatMap(({ href }) => href ?? []), ["https://example.com/"]);
  assert.equal((await bot.write("Deep", `${"- ".repeat(7)}x`)).code, 201);
  for (const body of [`${">".repeat(5000)} x`, `[a]: https://e.com/${"x".repeat(1900)}\n\n${"[a] ".repeat(4000)}`]) {
    assert.equal((await bot.write("Bad", body)).code, 422);
  }
});

Deno.test("an import reads titles, updates on a repeat, and names bad files", async () => {
  await using bot = await faqBot("api,faq");
  const files = [
    { name: "a.md", text: "\ufeff---\r\ntitle: 'One: two'\r\ntags:\r\n  - x\r\ndraft: true\r\n---\r\nText" },
    { name: "b.md", text: "# The *second*\n\nText" },
    { name: "help/third-one.md", text: "Text" },
    { name: "bad.md", text: "---\ntitle: [\n---\nText" },
  ];
  const first = await bot.call("POST /articles/import", { files });
  assert.deepEqual([first.created, first.failed], [3, 1]);
  assert.match(first.files[3].error, /YAML/);
  assert.equal((await bot.call("POST /articles/import", { files })).updated, 3);
  assert.deepEqual((await bot.call("GET /articles")).items.map(({ title, body, state }) => [title, body, state]), [
    ["third one", "Text", "published"],
    ["The second", "Text", "published"],
    ["One: two", "Text", "draft"],
  ]);
});

Deno.test("searches that found nothing are counted, erased and forgotten; strangers are limited", async () => {
  await using bot = await faqBot("api,faq");
  const missed = async () => (await bot.call("GET /articles/figures")).missed_searches.map(({ query }) => query).sort();
  await bot.customer.send("/faq Zeb");
  await bot.customer.send("/faq Zebra");
  await bot.request("/faq/articles?search=yak");
  assert.deepEqual(await missed(), ["yak", "zebra"]);
  await bot.db("faq").transaction((tx) => personalData.erase(tx, 101));
  await bot.advance(60_000);
  assert.deepEqual(await missed(), ["yak"]);
  await bot.advance(31 * 86_400_000);
  assert.deepEqual(await missed(), []);
  for (let n = 0; n < 120; n++) assert.equal((await bot.request("/faq/articles")).status, 200);
  assert.equal((await bot.request("/faq/articles")).status, 429);
});
