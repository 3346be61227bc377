import assert from "node:assert/strict";
import { CommandGroup } from "@grammyjs/commands";
import { conversations, createConversation } from "@grammyjs/conversations";
import { hydrateFiles } from "@grammyjs/files";
import { hydrate } from "@grammyjs/hydrate";
import { Menu } from "@grammyjs/menu";
import { b, fmt } from "@grammyjs/parse-mode";
import { Composer, InputFile, session } from "grammy";
import { storageAdapter } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";

function wrap(build, rest = {}) {
  const middleware = new Composer();
  build(middleware);
  return testBot({ modules: [{ name: "wrapped", middleware, ...rest }] });
}
const texts = (bot, chat?) => bot.replies(chat).map(({ text }) => text);
const counting = (composer) => {
  composer.lazy((ctx) => session({ initial: () => ({ n: 0 }), storage: storageAdapter(ctx.db, "session") }));
  composer.on("message", (ctx, next) => ctx.reply(`${++ctx.session.n}`).then(next));
};
const talking = (talk) => (composer) => {
  composer.lazy((ctx) => conversations({ storage: storageAdapter(ctx.db, "talk") }));
  composer.use(createConversation(talk, "talk"));
  composer.command("talk", (ctx) => ctx.conversation.enter("talk"));
};

Deno.test("session: simultaneous updates on two instances all count", async () => {
  await using bot = await wrap(counting);
  await bot.addInstance();
  await Promise.all(Array.from({ length: 20 }, () => bot.user().send("hi")));
  assert.deepEqual(await bot.db("wrapped").getJSON("session/101"), { n: 20 });
  assert.equal(new Set(texts(bot)).size, 20);
  assert.equal(texts(bot).length, 20);
});

Deno.test("session: an update that fails after its middleware counts once", async () => {
  await using bot = await wrap(counting, { updates: [{ on: "message", handler: (ctx) => ctx.getChat() }] });
  bot.telegram.fail({ method: "getChat", network: true, times: 1 });
  await bot.user().send("hi");
  await bot.post(bot.telegram.lastUpdate);
  assert.equal(bot.telegram.callsTo("getChat").length > 0, true);
  assert.deepEqual(texts(bot), ["1"]);
  assert.deepEqual(await bot.db("wrapped").getJSON("session/101"), { n: 1 });
});

for (const fault of [{ status: 429, retryAfter: 1 }, { network: true }, { status: 502 }]) {
  Deno.test(`conversations: go on after ${JSON.stringify(fault)}`, async () => {
    await using bot = await wrap(talking(async (conversation, ctx) => {
      await ctx.reply("Name?");
      await ctx.reply(`Hello, ${await conversation.form.text()}`);
    }));
    await bot.user().send("/talk");
    bot.telegram.fail({ method: "sendMessage", times: 1, ...fault });
    await bot.user().send("Ada");
    await bot.post(bot.telegram.lastUpdate);
    assert.deepEqual(texts(bot), ["Name?", "Hello, Ada"]);
    assert.ok(!JSON.stringify(bot.logs).includes(bot.telegram.token));
  });
}

Deno.test("conversations: upload files, and an unchanged edit is no error", async () => {
  await using bot = await wrap(talking(async (_conversation, ctx) => {
    await ctx.replyWithDocument(new InputFile(new Uint8Array([1, 2]), "a.bin"));
    await ctx.api.editMessageText(ctx.chatId, (await ctx.reply("same")).message_id, "same");
    await ctx.reply("done");
  }));
  await bot.user().send("/talk");
  assert.equal(bot.replies()[0].document.file_name, "a.bin");
  assert.equal(bot.lastReply().text, "done");
});

Deno.test("menu: each user sees their own buttons", async () => {
  const menu = new Menu("m").text((ctx) => `For ${ctx.from.id}`, (ctx) => ctx.reply(`Tapped by ${ctx.from.id}`));
  await using bot = await wrap((composer) => composer.use(menu, (ctx) => ctx.reply("Menu", { reply_markup: menu })));
  await Promise.all([1, 2, 3].map((id) => bot.user(id).send("hi")));
  for (const id of [1, 2, 3]) {
    await bot.user(id).tap(bot.lastReply(id), `For ${id}`);
    assert.equal(bot.lastReply(id).text, `Tapped by ${id}`);
  }
});

Deno.test("hydrate, parse-mode and commands", async () => {
  const group = new CommandGroup();
  group.command("go", "Go", async (ctx) => {
    const { text, entities } = fmt`${b}<done>${b}`;
    await (await ctx.reply("wait")).editText(text, { entities });
  });
  await using bot = await wrap((composer) => composer.use(hydrate(), group));
  await bot.user().send("/go");
  assert.equal(bot.lastReply().text, "<done>");
  assert.deepEqual(bot.lastReply().entities, [{ type: "bold", offset: 0, length: 6 }]);
});

Deno.test("files: a file's address is under the configured root", async () => {
  let url, root;
  await using bot = await wrap((composer) =>
    composer.use(async (ctx) => {
      root = ctx.api.options.apiRoot;
      ctx.api.config.use(hydrateFiles(ctx.api.token, { apiRoot: root }));
      url = (await ctx.getFile()).getUrl();
    })
  );
  await bot.user().sendFile({ kind: "document" });
  assert.ok(url.startsWith(`${root}/file/bot`));
  assert.equal((await bot.telegram.fetch(url)).status, 200);
});
