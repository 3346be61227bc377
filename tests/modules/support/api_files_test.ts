import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { personalData } from "../../../bot/mod.ts";
import { withUpload } from "../../../modules/support/core/uploads.ts";
import { apiBot } from "../api/client.ts";

function form(bytes, message = "see this") {
  const data = new FormData();
  data.set("file", new File([bytes], "счёт 1.html", { type: "text/html" }));
  data.set("message", message);
  return data;
}

const chunks = async (bot) => (await bot.db("support").list({ prefix: "upload" })).keys;
const documents = (messages) => messages.filter(({ document }) => document);

async function download(bot, { credentials }, { attachment }) {
  const response = await bot.request(attachment.url, { headers: credentials });
  assert.equal(response.status, 200);
  return Buffer.from(await response.bytes());
}

function test(name, run, env = {}) {
  Deno.test(name, async () => {
    await using bot = await apiBot({ env });
    await bot.customer.send("Help");
    await run(bot, await bot.as(101), await bot.withKey());
  });
}

test("a 10 MiB upload reaches staff once, and Telegram's copy replaces ours", async (bot, me, staff) => {
  const bytes = randomBytes(10 << 20);
  const { status, body } = await me.post("/me/tickets/1/attachments", form(bytes));
  assert.equal(status, 201);
  await bot.idle();
  const sent = documents(bot.seenByStaff());
  assert.deepEqual(sent.map(({ caption, document }) => [caption, document.file_name]), [["see this", "счёт 1.html"]]);
  assert.deepEqual(await chunks(bot), []);
  assert.ok(bytes.equals(await download(bot, me, body.entry)));
  assert.equal((await staff.get("/tickets/1/attachments/2")).headers.get("content-type"), "application/octet-stream");
});

test("a staff upload reaches the customer and the topic, once however often it is repeated", async (bot, _, staff) => {
  for (const _ of [1, 2]) {
    assert.equal((await staff.post("/tickets/1/attachments", form("abc", ""), { "idempotency-key": "k" })).status, 201);
  }
  await bot.idle();
  assert.deepEqual([documents(bot.replies(101)).length, documents(bot.seenByStaff()).length], [1, 1]);
  assert.equal((await staff.get("/tickets/1")).body.history.items[0].delivery, "delivered");
  assert.deepEqual(await chunks(bot), []);
});

test("staff learn that an upload did not reach a customer who blocked the bot", async (bot, me, staff) => {
  await bot.customer.block();
  await staff.post("/tickets/1/attachments", form("abc"));
  await bot.idle();
  assert.match(bot.seenByStaff().at(-1).text, /blocked the bot/);
  assert.equal((await me.get("/me/tickets/1/attachments/2")).status, 404);
});

test("an upload outlasts a restart and a staff chat that is locked", async (bot, me) => {
  await bot.chat.removeBot(bot.staff);
  const { body } = await me.post("/me/tickets/1/attachments", form("abc"));
  await bot.restart();
  await bot.advance(16 * 60_000);
  assert.equal(`${await download(bot, me, body.entry)}`, "abc");
  const next = bot.telegram.group({ forum: true });
  await bot.user(1).send(`/config support.chat_id ${next.id}`);
  await bot.advance(11 * 60_000);
  assert.equal(documents(bot.replies(next.id)).length, 1);
  assert.deepEqual(await chunks(bot), []);
});

test("erasure removes uploads that are still waiting", async (bot, me) => {
  for (let count = 0; count < 12; count++) await me.post("/me/tickets/1/attachments", form("abc"));
  assert.equal((await chunks(bot)).length, 12);
  await bot.db("support").transaction((tx) => personalData.erase(tx, 101));
  await bot.advance(1000);
  assert.deepEqual(await chunks(bot), []);
}, { SUPPORT_CHAT_ID: undefined });

test("a request that is refused, or dies, leaves no chunks", async (bot, me) => {
  assert.equal((await me.post("/me/tickets/1/attachments", form(""))).status, 422);
  await me.post("/me/tickets/1/close");
  assert.equal((await me.post("/me/tickets/1/attachments", form("abc"))).status, 409);
  assert.deepEqual(await chunks(bot), []);
  await new Promise((stored) =>
    withUpload({ db: bot.db("support") }, new Uint8Array(3), () => new Promise(() => stored()))
  );
  assert.equal((await chunks(bot)).length, 2);
  await bot.advance(16 * 60_000);
  assert.deepEqual(await chunks(bot), []);
});

test("Telegram's files come through our own route, and a 30 MB video is marked", async (bot, me, staff) => {
  await bot.customer.sendFile({ kind: "photo" });
  await bot.customer.sendFile({ kind: "video", size: 30 << 20 });
  await bot.idle();
  const { items } = (await staff.get("/tickets/1/history")).body;
  const [video, photo] = items;
  assert.deepEqual([video.attachment.too_large, photo.attachment.too_large], [true, false]);
  assert.ok(!JSON.stringify(items).includes(bot.seenByStaff().at(-1).video.file_id));
  assert.equal((await download(bot, staff, photo)).length, photo.attachment.size);
  const refused = await me.get("/me/tickets/1/attachments/3");
  assert.equal(refused.status, 409);
  assert.match(refused.body.detail, /20/);
});

Deno.test("a self-hosted server's files come from TELEGRAM_FILES_DIR, and from nowhere else", async () => {
  const root = await Deno.makeTempDir();
  await using _ = { [Symbol.asyncDispose]: () => Deno.remove(root, { recursive: true }) };
  async function fetchPhoto(env, serverFolder, prepare = () => {}) {
    await using bot = await apiBot({ env });
    bot.telegram.keepFilesIn(serverFolder);
    const { photo } = await bot.customer.sendFile({ kind: "photo" });
    const folder = `${root}/files/${bot.telegram.token}/photos`;
    await Deno.mkdir(folder, { recursive: true });
    await prepare(`${folder}/${photo[0].file_id}`);
    const response = await bot.request("/api/v1/tickets/1/attachments/1", {
      headers: (await bot.withKey()).credentials,
    });
    const text = await response.text();
    assert.ok(!text.includes(bot.telegram.token));
    return `${response.headers.get("content-disposition")} ${text}`;
  }
  const env = { TELEGRAM_FILES_DIR: `${root}/files` };
  assert.match(await fetchPhoto({}, "/srv/api"), /Set TELEGRAM_FILES_DIR/);
  assert.match(await fetchPhoto(env, "/srv/api"), /not in TELEGRAM_FILES_DIR/);
  const write = (path) => Deno.writeTextFile(path, "pixels");
  for (const folder of ["/srv/api", `${root}/files`]) {
    assert.match(await fetchPhoto(env, folder, write), /photo-1-1\.jpg pixels$/);
  }
  await write(`${root}/elsewhere`);
  const link = (path) => Deno.remove(path).then(() => Deno.symlink(`${root}/elsewhere`, path));
  assert.match(await fetchPhoto(env, "/srv/api", link), /outside TELEGRAM_FILES_DIR/);
});
