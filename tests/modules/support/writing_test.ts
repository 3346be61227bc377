import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseMarkup, toMarkup } from "../../../modules/support/pages/thread/markup.ts";
import { apiBot } from "../api/client.ts";

const BOLD = [{ type: "bold", offset: 0, length: 3 }];
const plain = (value) => JSON.parse(JSON.stringify(value));

function test(name, run) {
  Deno.test(name, async () => {
    await using bot = await apiBot();
    const first = await bot.customer.send("My parcel is lost");
    await run(bot, await bot.withKey(), first);
  });
}

async function lastSeen(bot) {
  await bot.idle();
  return bot.replies(101).at(-1);
}

function picture(fields = {}) {
  const form = new FormData();
  form.set("file", new File(["pixels"], "shot.png", { type: "image/png" }));
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  return form;
}

test("format arrives as entities, can be edited, and text without it stays plain", async (bot, api) => {
  await api.post("/tickets/1/reply", { message: "**as typed**" });
  assert.deepEqual([(await lastSeen(bot)).text, (await lastSeen(bot)).entities], ["**as typed**", undefined]);
  const { body } = await api.post("/tickets/1/reply", { message: "Yes, today", format: BOLD });
  assert.deepEqual((await lastSeen(bot)).entities, BOLD);
  const format = [{ type: "italic", offset: 5, length: 5 }];
  await api.post("/tickets/1/edit-reply", { seq: body.entry.id, text: "Yes, today", format });
  assert.deepEqual((await lastSeen(bot)).entities, format);
  assert.equal((await api.post("/tickets/1/notes", { text: "Why", format: BOLD })).body.entry.format[0].type, "bold");
  const script = [{ type: "text_link", offset: 0, length: 1, url: "javascript:alert(1)" }];
  for (const [message, format] of [["No", BOLD], ["ab😀", BOLD], ["Link", script]]) {
    assert.equal((await api.post("/tickets/1/reply", { message, format })).status, 422, message);
  }
});

test("a quote arrives as a reply, and a note cannot be quoted", async (bot, api, first) => {
  await api.post("/tickets/1/reply", { message: "Which one?", reply_to: 1, quote: "parcel" });
  const { reply_to_message, quote } = await lastSeen(bot);
  assert.deepEqual([reply_to_message.message_id, quote.text], [first.message_id, "parcel"]);
  const { body } = await api.post("/tickets/1/notes", { text: "Between us" });
  assert.equal((await api.post("/tickets/1/reply", { message: "Hm", reply_to: body.entry.id })).status, 422);
});

test("last_seen stops a reply for the customer's or a colleague's message, and for nothing else", async (bot, api) => {
  const reply = (message, last_seen) => api.post("/tickets/1/reply", { message, last_seen });
  await api.post("/tickets/1/notes", { text: "A note" });
  assert.equal((await reply("One", 1)).status, 200);
  const own = await reply("Two", 1);
  await bot.idle();
  await bot.staff.send("From a colleague", bot.topic());
  assert.equal((await reply("Stale", own.body.entry.id)).status, 409);
  assert.equal((await api.post("/tickets/1/attachments", picture({ last_seen: "1" }))).status, 409);
  assert.equal((await lastSeen(bot)).text, "From a colleague");
  const newest = (await api.get("/tickets/1/history")).body.items[0].id;
  const once = async () => {
    const headers = { ...api.credentials, "content-type": "application/json", "idempotency-key": "a" };
    const body = JSON.stringify({ message: "Fresh", last_seen: newest });
    return (await bot.request("/api/v1/tickets/1/reply", { method: "POST", headers, body })).status;
  };
  assert.equal(await once(), 200);
  await bot.customer.send("Hello?");
  assert.equal((await reply("Stale", newest)).status, 409);
  assert.equal(await once(), 200, "a repeat gets its first answer");
  await bot.idle();
  assert.deepEqual(bot.replies(101).map(({ text }) => text).filter((text) => /Fresh|Stale/.test(text)), ["Fresh"]);
});

test("a macro's actions run with the reply, or neither does", async (bot, api) => {
  await api.post("/macros", { name: "done", text: "Canned", actions: [{ action: "tag", params: { tag: "solved" } }] });
  await api.post("/macros", { name: "broken", actions: [{ action: "reopen" }] });
  const { body } = await api.post("/tickets/1/reply", { message: "Reworded", macro: "done" });
  assert.deepEqual(body.tags, ["solved"]);
  assert.equal((await api.post("/tickets/1/reply", { message: "Never", macro: "broken" })).status, 409);
  assert.equal((await lastSeen(bot)).text, "Reworded");
});

test("a picture goes as a photo when asked, and as a document if Telegram refuses that", async (bot, api) => {
  const send = async (fields) => {
    assert.equal((await api.post("/tickets/1/attachments", picture(fields))).status, 201);
    return [await lastSeen(bot), bot.seenByStaff().at(-1)];
  };
  assert.ok((await send()).every(({ document }) => document));
  const sent = await send({ as_photo: "true", message: "a\r\nb", format: JSON.stringify(BOLD) });
  assert.ok(sent.every(({ photo }) => photo));
  assert.deepEqual([sent[0].caption, sent[0].caption_entities], ["a\nb", BOLD]);
  const description = "Bad Request: PHOTO_INVALID_DIMENSIONS";
  bot.telegram.fail({ method: "sendPhoto", status: 400, description, times: Infinity });
  assert.ok((await send({ as_photo: "true" })).every(({ document }) => document?.file_name === "shot.png"));
});

Deno.test("marks become spans, and ordinary signs stay as typed", () => {
  assert.deepEqual(plain(parseMarkup("**a _b_** [c](https://x.org/(y)) `**d**`\n> e\n> f")), {
    text: "a b c **d**\ne\nf",
    format: [
      { type: "bold", offset: 0, length: 3 },
      { type: "italic", offset: 2, length: 1 },
      { type: "text_link", offset: 4, length: 1, url: "https://x.org/(y)" },
      { type: "code", offset: 6, length: 5 },
      { type: "blockquote", offset: 12, length: 3 },
    ],
  });
  const ordinary = ["a_b_c @_x_", "https://x.org/_a_/**b**", "****1234 or ****5678", "C++ or C++", "2 * 3", "__init__"];
  for (const text of ordinary) assert.deepEqual(parseMarkup(text), { text, format: [] });
});

Deno.test("any words survive being put in the composer", () => {
  const signs = fc.constantFrom("a", " ", "\n", "**", "_", "`", "```", "> ", "\\", "~~", "||", "++", "[a](https://b)");
  fc.assert(
    fc.property(fc.array(signs, { maxLength: 12 }), (parts) => {
      const text = parts.join("").trim();
      assert.equal(parseMarkup(toMarkup({ text, format: [] })).text, text);
      const words = parseMarkup(text);
      assert.equal(parseMarkup(toMarkup(words)).text, words.text);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
