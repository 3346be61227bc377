import assert from "node:assert/strict";
import { createReadStream, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { conversations, createConversation } from "@grammyjs/conversations";
import * as node from "grammy";
import * as web from "grammy/web";
import * as ours from "../../../bot/mod.ts";
import { createApi } from "../../../bot/telegram/client.ts";
import { readPathsWith } from "../../../bot/telegram/input_file.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import { tempFolder } from "../../support/temp.ts";

const BUILDS = [node, web, ours];
const bytes = (text) => new TextEncoder().encode(text);

/** A client whose uploads are kept as text. */
function recording(answer = () => Response.json({ ok: true, result: true })) {
  const bodies = [];
  async function fetch(url, init) {
    if (url.startsWith("http://files.test")) return new Response("CONTENT", { status: /gone/.test(url) ? 404 : 200 });
    bodies.push(await new Response(init.body).text());
    return answer();
  }
  return { bodies, api: createApi({ token: "1:secret", apiRoot: "http://telegram.test" }, { fetch }) };
}

Deno.test("every source of every build is uploaded, and one that cannot be read says why", async () => {
  await using _host = await testBot({ modules: [{ name: "files" }] });
  using folder = tempFolder();
  const path = `${folder.path}/a note.txt`;
  writeFileSync(path, "CONTENT");
  const { api, bodies } = recording();
  for (const { InputFile } of BUILDS) {
    const send = (source) => api.sendDocument(5, new InputFile(source, "note.txt"));
    const stream = new Blob(["CONTENT"]).stream();
    const urls = [new URL("http://files.test/a"), { url: "http://files.test/a" }, pathToFileURL(path)];
    for (const source of [bytes("CONTENT"), stream, createReadStream(path), path, () => path, ...urls]) {
      await send(source);
      assert.match(bodies.pop(), /filename=note.txt\r\n.*\r\n\r\nCONTENT\r\n/);
    }
    for (
      const [source, words] of [
        [stream, /can be sent once/],
        [`${path}.missing`, /cannot read .*ENOENT/],
        ["https://files.test/a", /pass new URL/],
        [new URL("http://files.test/gone?key=1"), /from files.test, which answered 404/],
        [{}, /takes a Uint8Array/],
      ]
    ) await assert.rejects(send(source), (error) => words.test(error.message) && !ours.isPassingFault(error));
  }
  readPathsWith(undefined);
  await assert.rejects(api.sendDocument(5, new ours.InputFile(path)), /this host has no files/);
});

Deno.test("files are found in albums, thumbnails and edits, and one file may be used twice", async () => {
  const { api, bodies } = recording();
  const [a, b, c] = BUILDS.map(({ InputFile }, at) => new InputFile(bytes(`FILE${at}`)));
  await api.sendMediaGroup(5, [{ type: "video", media: a, thumbnail: b }, { type: "video", media: c, thumbnail: b }]);
  await api.editMessageMedia(5, 1, { type: "photo", media: a });
  const attached = (body) =>
    [...body.matchAll(/attach:\/\/(\w+)/g)].map(([, id]) => new RegExp(`name="${id}".*?FILE(\\d)`, "s").exec(body)[1]);
  assert.deepEqual(bodies.map(attached), [["0", "1", "2", "1"], ["0"]]);
});

Deno.test("errors are instances of either build's class, and of no other", async () => {
  const failure = (answer) => recording(answer).api.sendMessage(5, "x").catch((error) => error);
  const refused = await failure(() => Response.json({ ok: false, error_code: 400, description: "no" }));
  const lost = await failure(() => Promise.reject(new Error("reset")));
  const theirs = new node.HttpError("lost", lost);
  for (const { GrammyError, HttpError } of BUILDS) {
    const errors = [refused, lost, theirs, Object.assign(new Error(), { name: "HttpError" }), null];
    assert.deepEqual(errors.map((error) => error instanceof GrammyError), [true, false, false, false, false]);
    assert.deepEqual(errors.map((error) => error instanceof HttpError), [false, true, true, false, false]);
    assert.ok(!(refused instanceof class extends GrammyError {}));
  }
});

Deno.test("a conversation uploads the files of every build", async () => {
  const middleware = new ours.Composer();
  middleware.use(
    conversations(),
    createConversation(async (_, ctx) => {
      for (const [at, { InputFile }] of BUILDS.entries()) {
        await ctx.replyWithDocument(new InputFile(bytes("x"), `${at}`));
      }
    }, "files"),
  );
  middleware.on("message", (ctx) => ctx.conversation.enter("files"));
  await using bot = await testBot({ modules: [{ name: "files", middleware }] });
  await bot.user().send("go");
  assert.deepEqual(bot.telegram.messages(101).slice(-3).map(({ document }) => document?.file_name), ["0", "1", "2"]);
});

Deno.test("a file cannot be queued, and the remedy works", async () => {
  const { default: z } = await import("zod");
  const upload = ours.defineDelivery({
    name: "upload",
    data: z.number(),
    prepare: (_, chat) => ({ chat, run: (ctx) => ctx.api.sendDocument(chat, new node.InputFile(bytes("x"), "a.txt")) }),
  });
  await using bot = await testBot({ modules: [{ name: "files", deliveries: [upload] }] });
  await bot.user().send("/start");
  const db = bot.db("files");
  for (const { InputFile } of BUILDS) {
    const payload = { chat_id: 101, media: [{ type: "photo", media: new InputFile(bytes("x")) }] };
    for (const way of ["send", "trySend"]) {
      await assert.rejects(db.transaction((tx) => tx[way]("sendMediaGroup", payload)), /cannot be queued.*file_id/);
    }
  }
  await db.transaction((tx) => tx.deliver(101, upload.with(101)));
  await bot.user().send("hello");
  assert.ok(bot.telegram.messages(101).some(({ document }) => document?.file_name === "a.txt"));
});
