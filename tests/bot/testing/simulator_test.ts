import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Api, InlineKeyboard, InputFile, Keyboard } from "grammy/web";
import { TelegramSimulator } from "../../../bot/testing/simulator/mod.ts";

async function setUp(options = {}) {
  const clock = { now: 1_800_000_000_000 };
  const sim = new TelegramSimulator({ now: () => clock.now, ...options });
  const api = new Api(sim.token, { fetch: sim.fetch });
  const ann = sim.user({ id: 7, first_name: "Ann", language_code: "pt-br" });
  const updates = [];
  sim.onUpdate = (update) => void updates.push(update);
  const hello = await ann.send("hello");
  updates.length = 0;
  return { sim, api, ann, updates, hello, clock };
}

const refused = (call, description, error_code = 400) => assert.rejects(call, { description, error_code });
const html = { parse_mode: "HTML" };
const button = (data) => ({ reply_markup: new InlineKeyboard().text("Go", data) });

Deno.test("simulator: routes by token and method, and reads query strings", async () => {
  const { sim } = await setUp();
  const get = (path) => sim.handle(new Request(`http://localhost/${path}`));
  assert.equal((await get("bot1:wrong/getMe")).status, 401);
  assert.equal((await get(`bot${sim.token}/sendTelegraph`)).status, 404);
  assert.equal((await get(`bot${sim.token}/sendMessage?chat_id=7&text=x&entities=5`)).status, 400);
  assert.equal((await get(`bot${sim.token}/SENDMESSAGE?chat_id=7&text=42`)).status, 200);
  assert.deepEqual(sim.callsTo("sendMessage"), [{ chat_id: 7, text: "42" }]);
});

Deno.test("simulator: HTML becomes entities, and broken HTML is refused", async () => {
  const { api } = await setUp();
  const source =
    '😀<b>a<i>&lt;</i></b><a href="https://e.com/?a&amp;b">l</a><pre><code class="language-ts">c</code></pre>';
  const { text, entities } = await api.sendMessage(7, source, html);
  assert.equal(text, "😀a<lc");
  assert.deepEqual(entities, [
    { type: "bold", offset: 2, length: 2 },
    { type: "italic", offset: 3, length: 1 },
    { type: "text_link", offset: 4, length: 1, url: "https://e.com/?a&b" },
    { type: "pre", offset: 5, length: 1, language: "ts" },
  ]);
  for (const broken of ["1 < 2", "<b>x", "x</b>", "<b><i>x</b></i>", "<br>", "<span>x</span>", "<b", '<a href="x>y']) {
    await refused(api.sendMessage(7, broken, html), /can't parse entities/);
  }
  await refused(api.sendMessage(7, "*x*", { parse_mode: "MarkdownV2" }), /not simulated/);
});

Deno.test("simulator: escaped text survives HTML parsing", async () => {
  const { api } = await setUp();
  const unit = fc.constantFrom("<", ">", "&", "&amp;", "b", "/", '"', "😀", "#60;", " ");
  const survives = fc.asyncProperty(fc.string({ unit }), async (text) => {
    const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    assert.equal((await api.sendMessage(7, `[${escaped}]`, html)).text, `[${text}]`);
  });
  await fc.assert(survives, { seed: 1 });
});

Deno.test("simulator: lengths count after parsing, and entities must fit", async () => {
  const { api } = await setUp();
  await api.sendMessage(7, `<b>${"😀".repeat(4096)}</b>`, html);
  await refused(api.sendMessage(7, "x".repeat(4097)), /message is too long/);
  await refused(api.sendMessage(7, "<b> </b>", html), /message text is empty/);
  await refused(api.sendPhoto(7, "any", { caption: "x".repeat(1025) }), /caption is too long/);
  const bold = (length) => ({ entities: [{ type: "bold", offset: 0, length }] });
  await refused(api.sendMessage(7, "😀", bold(3)), /after the end/);
  await refused(api.sendMessage(7, "😀", bold(1)), /middle of a UTF-16/);
});

Deno.test("simulator: checks keyboards", async () => {
  const { sim, api } = await setUp();
  await api.sendMessage(7, "x", button("é".repeat(32)));
  await refused(api.sendMessage(7, "x", button("é".repeat(33))), /BUTTON_DATA_INVALID/);
  const app = (url) => ({ reply_markup: new InlineKeyboard().webApp("Open", url) });
  await api.sendMessage(7, "x", app("https://e.com"));
  await refused(api.sendMessage(7, "x", app("http://e.com")), /Only HTTPS/);
  await refused(api.sendMessage(sim.group().id, "x", app("https://e.com")), /BUTTON_TYPE_INVALID/);
  assert.equal((await api.sendMessage(7, "x", { reply_markup: new Keyboard().text("A") })).reply_markup, undefined);
  assert.deepEqual(sim.replyKeyboard(7).keyboard, [[{ text: "A" }]]);
});

Deno.test("simulator: edits, reactions, pins and deletions follow Telegram's rules", async () => {
  const { sim, api, hello, clock } = await setUp();
  const { message_id: id } = await api.sendMessage(7, "one", button("a"));
  await refused(api.editMessageText(7, id, "one", button("a")), /message is not modified/);
  assert.equal((await api.editMessageText(7, id, "two")).reply_markup, undefined);
  await refused(api.editMessageReplyMarkup(7, id), /message is not modified/);
  await refused(api.editMessageCaption(7, id, { caption: "c" }), /no caption/);
  await refused(api.editMessageText(7, hello.message_id, "mine"), /can't be edited/);
  await refused(api.setMessageReaction(7, id, [{ type: "emoji", emoji: "✅" }]), /REACTION_INVALID/);
  await api.setMessageReaction(7, id, [{ type: "emoji", emoji: "✍" }]);
  assert.deepEqual(sim.messages(7).at(-1).reactions, [{ userId: sim.me.id, emoji: "✍" }]);
  await api.pinChatMessage(7, id);
  assert.equal((await api.getChat(7)).pinned_message.text, "two");
  await api.deleteMessage(7, id);
  await refused(api.editMessageText(7, id, "three"), /message to edit not found/);
  clock.now += 49 * 3600_000;
  await refused(api.deleteMessage(7, hello.message_id), /can't be deleted/);
});

Deno.test("simulator: replies need their message and quote", async () => {
  const { api } = await setUp();
  const reply = (reply_parameters) => api.sendMessage(7, "x", { reply_parameters });
  assert.deepEqual((await reply({ message_id: 1, quote: "ell" })).quote, { text: "ell", position: 1, is_manual: true });
  await refused(reply({ message_id: 1, quote: "bye" }), /QUOTE_TEXT_INVALID/);
  await refused(reply({ message_id: 99 }), /message to be replied not found/);
  assert.equal((await reply({ message_id: 99, allow_sending_without_reply: true })).reply_to_message, undefined);
});

Deno.test("simulator: a query takes one answer, in time", async () => {
  const { sim, api, ann, clock } = await setUp();
  const message = await api.sendMessage(7, "x", button("go"));
  await ann.tap(message, /G/);
  clock.now += 151_000;
  await refused(api.answerCallbackQuery(sim.lastUpdate.callback_query.id), /query is too old/);
  sim.onUpdate = ({ callback_query: query }) => api.answerCallbackQuery(query.id, { text: query.data });
  assert.deepEqual(await ann.tap(message, "Go"), { text: "go" });
  await refused(api.answerCallbackQuery(sim.lastUpdate.callback_query.id), /query is too old/);
  const results = [{ type: "article", id: "1", title: "T", input_message_content: { message_text: "x" } }];
  sim.onUpdate = (update) => api.answerInlineQuery(update.inline_query.id, results);
  assert.deepEqual(await ann.inline("q"), results);
});

Deno.test("simulator: refuses chats the bot cannot reach", async () => {
  const { sim, api, ann, updates } = await setUp();
  await refused(api.sendMessage(8, "x"), /chat not found/);
  await refused(api.sendMessage(sim.user({ id: 8 }).id, "x"), /can't initiate/, 403);
  await ann.block();
  assert.equal(updates[0].my_chat_member.new_chat_member.status, "kicked");
  await refused(api.sendMessage(7, "x"), /blocked by the user/, 403);
  const group = sim.group({ type: "group", admins: [7] });
  const oldId = group.id;
  const migrate_to_chat_id = await group.migrate(ann);
  await assert.rejects(api.sendMessage(oldId, "x"), { parameters: { migrate_to_chat_id } });
  assert.equal((await api.getChatMember(group.id, 7)).status, "administrator");
  assert.equal((await api.getChatAdministrators(group.id)).length, 2);
  await group.removeBot(ann);
  await refused(api.sendMessage(group.id, "x"), /kicked from the supergroup/, 403);
  await group.addBot(ann);
  await api.leaveChat(group.id);
  await refused(api.sendMessage(group.id, "x"), /not a member/, 403);
});

Deno.test("simulator: topics", async () => {
  const { sim, api, ann, updates } = await setUp();
  const { id: chat } = sim.group({ forum: true });
  const { message_thread_id: thread } = await api.createForumTopic(chat, "x".repeat(200));
  const sendTo = (message_thread_id) => api.sendMessage(chat, "x", { message_thread_id });
  assert.deepEqual(sim.topics(chat), [{ id: thread, name: "x".repeat(128), closed: false }]);
  assert.equal((await ann.send("hi", { chat, thread })).reply_to_message.message_id, thread);
  await refused(sendTo(1), /message thread not found/);
  await api.editForumTopic(chat, thread, { name: "New" });
  await api.closeForumTopic(chat, thread);
  await refused(api.closeForumTopic(chat, thread), /TOPIC_NOT_MODIFIED/);
  await sendTo(thread);
  await api.reopenForumTopic(chat, thread);
  await sim.idle();
  assert.equal(updates.filter(({ message }) => message.from.is_bot && message.message_thread_id === thread).length, 4);
  await api.deleteForumTopic(chat, thread);
  await refused(sendTo(thread), /message thread not found/);
  assert.deepEqual(sim.messages(chat), []);
  await refused(api.createForumTopic(sim.group().id, "x"), /not a forum/);
  sim.group({ id: chat, rights: { can_manage_topics: false } });
  await refused(api.createForumTopic(chat, "x"), /not enough rights/);
});

Deno.test("simulator: a call does not wait for the update it causes, but idle() does", async () => {
  const { sim, api } = await setUp();
  const handling = Promise.withResolvers();
  sim.onUpdate = () => handling.promise;
  await api.createForumTopic(sim.group({ forum: true }).id, "x");
  handling.reject(new Error("handler broke"));
  await assert.rejects(sim.idle(), /handler broke/);
});

Deno.test("simulator: privacy mode and allowed_updates hide updates", async () => {
  const { sim, api, ann, updates, hello } = await setUp();
  const chat = sim.group({ bot: "member" });
  for (const text of ["chatter", "/a@other_bot", "/a@switchboard_bot"]) await ann.send(text, { chat });
  await ann.send("reply", { chat, replyTo: await api.sendMessage(chat.id, "x") });
  await api.setWebhook("https://e.com", { allowed_updates: ["message"] });
  await ann.edit(hello, "edited");
  await ann.react(hello, "👍");
  assert.deepEqual(updates.map((update) => update.message?.text), ["/a@switchboard_bot", "reply"]);
  assert.deepEqual(updates[0].message.entities, [{ type: "bot_command", offset: 0, length: 18 }]);
});

Deno.test("simulator: files go up, come down and can be replaced", async () => {
  const { sim, api, ann } = await setUp();
  const bytes = Uint8Array.from({ length: 256 }, (_, index) => index);
  const { document, caption, message_id } = await api.sendDocument(7, new InputFile(bytes, "é b.csv"), {
    caption: "1",
  });
  assert.deepEqual([document.file_name, caption], ["é b.csv", "1"]);
  const { file_path } = await api.getFile(document.file_id);
  assert.deepEqual(await (await sim.fetch(`http://localhost/file/bot${sim.token}/${file_path}`)).bytes(), bytes);
  const edited = await api.editMessageMedia(7, message_id, { type: "photo", media: new InputFile(bytes) });
  assert.deepEqual([edited.document, sim.file(edited.photo[0].file_id).bytes], [undefined, bytes]);
  const big = await ann.sendFile({ kind: "video", size: 21 * 1024 * 1024 });
  await refused(api.getFile(big.video.file_id), /file is too big/);
  await api.sendVideo(7, big.video.file_id);
  await refused(api.sendPhoto(7, "unknown"), /wrong file identifier/);
  ann.setPhoto(bytes);
  assert.deepEqual(sim.file((await api.getUserProfilePhotos(7)).photos[0][0].file_id).bytes, bytes);
});

Deno.test("simulator: copies keep albums and skip what is missing", async () => {
  const { sim, api, ann } = await setUp();
  const { id } = sim.group();
  await ann.sendAlbum([{ kind: "photo", caption: "old" }, { kind: "photo" }]);
  assert.deepEqual(await api.copyMessages(id, 7, [2, 3, 99]), [{ message_id: 1 }, { message_id: 2 }]);
  await refused(api.copyMessages(id, 7, [3, 2]), /strictly increasing/);
  await api.copyMessage(id, 7, 2, { caption: "new" });
  const [first, second, single] = sim.messages(id);
  assert.ok(first.media_group_id && first.media_group_id === second.media_group_id);
  assert.deepEqual([first.caption, single.caption, single.media_group_id], ["old", "new", undefined]);
  assert.equal((await api.forwardMessage(id, 7, 1)).forward_origin.sender_user.id, 7);
});

Deno.test("simulator: the menu follows scope, then language", async () => {
  const { sim, api } = await setUp();
  const set = (command, options) => api.setMyCommands([{ command, description: "d" }], options);
  const shown = (chatId) => sim.commandsFor(chatId, 7)[0].command;
  const { id } = sim.group({ admins: [7] });
  const scope = { type: "all_chat_administrators" };
  await set("plain");
  await set("portuguese", { language_code: "pt" });
  await set("admin", { scope });
  assert.deepEqual([shown(7), shown(id)], ["portuguese", "admin"]);
  await api.deleteMyCommands({ scope });
  assert.equal(shown(id), "portuguese");
  await refused(set("Upper"), /BOT_COMMAND_INVALID/);
  await refused(set("x", { language_code: "pt-br" }), /invalid language code/);
  const menu_button = { type: "web_app", text: "Help", web_app: { url: "https://e.com" } };
  await api.setChatMenuButton({ menu_button });
  assert.deepEqual(await api.getChatMenuButton({ chat_id: 7 }), menu_button);
});

Deno.test("simulator: webhooks and long polling exclude each other", async () => {
  const { sim, api, ann } = await setUp();
  sim.onUpdate = undefined;
  await refused(api.setWebhook("http://e.com"), /HTTPS/);
  await refused(api.setWebhook("https://e.com", { secret_token: "a=" }), /unallowed characters/);
  await api.setWebhook("https://e.com");
  sim.setWebhookStatus({ last_error_message: "Connection timed out" });
  assert.equal((await api.getWebhookInfo()).last_error_message, "Connection timed out");
  await refused(api.getUpdates(), /webhook is active/, 409);
  await api.deleteWebhook();
  const displaced = refused(api.getUpdates({ timeout: 30 }), /terminated by other getUpdates/, 409);
  const polling = api.getUpdates({ timeout: 30 });
  await displaced;
  await ann.send("wake");
  const [update] = await polling;
  assert.deepEqual(await api.getUpdates(), [update]);
  assert.deepEqual(await api.getUpdates({ offset: update.update_id + 1 }), []);
  const url = `http://localhost/bot${sim.token}/getUpdates?timeout=30`;
  await assert.rejects(sim.fetch(url, { signal: AbortSignal.timeout(1) }), { name: "TimeoutError" });
});

Deno.test("simulator: injected faults", async () => {
  const { sim, api } = await setUp();
  sim.fail({ method: "sendMessage", chatId: 7, status: 429, retryAfter: 3 });
  sim.fail({ network: true });
  sim.fail({ delayMs: 1 });
  await assert.rejects(api.sendMessage(7, "a"), { error_code: 429, parameters: { retry_after: 3 } });
  await assert.rejects(api.sendMessage(7, "b"), ({ error }) => /Connection refused/.test(error.cause.message));
  await api.sendMessage(7, "c");
  const remove = sim.fail({ hang: true, accepted: true, times: Infinity });
  const abort = new AbortController();
  sim.onChange(() => abort.abort());
  await assert.rejects(api.sendMessage(7, "d", {}, abort.signal), { name: "HttpError" });
  remove();
  await api.sendMessage(7, "e");
  assert.deepEqual(sim.messages(7).map(({ text }) => text), ["hello", "c", "d", "e"]);
  assert.deepEqual(sim.calls.map(({ ok }) => ok), [false, false, true, true, true]);
});

Deno.test("simulator: keeps only as many calls and messages as asked", async () => {
  const { sim, api } = await setUp({ keep: 2, keepMessages: 3 });
  for (const text of "abcdef") await api.sendMessage(7, text);
  assert.deepEqual(sim.callsTo("sendMessage").map(({ text }) => text), ["e", "f"]);
  assert.deepEqual(sim.messages(7).map(({ text }) => text), ["d", "e", "f"]);
});
