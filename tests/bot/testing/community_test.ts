import assert from "node:assert/strict";
import { Api, InputFile } from "grammy/web";
import { ALL_PERMISSIONS } from "../../../bot/testing/simulator/permissions.ts";
import { TelegramSimulator } from "../../../bot/testing/simulator/mod.ts";

function setUp() {
  const clock = { now: 1_800_000_000_000 };
  const sim = new TelegramSimulator({ now: () => clock.now });
  const updates = [];
  sim.onUpdate = (update) => void updates.push(update);
  const kinds = async () => (await sim.idle(), updates.splice(0).map((update) => Object.keys(update)[1]));
  const chat = sim.group({ owner: 1, admins: [2] });
  const api = new Api(sim.token, { fetch: sim.fetch });
  return { sim, api, chat, ann: sim.user({ id: 7 }), updates, kinds, clock, inAMinute: clock.now / 1000 + 60 };
}

Deno.test("simulator: bans and restrictions silence a user until they end", async () => {
  const { api, chat, ann, kinds, clock, inAMinute } = setUp();
  await ann.join(chat);
  assert.deepEqual(await kinds(), ["chat_member", "message"]);
  assert.equal(await api.getChatMemberCount(chat.id), 4);
  await api.restrictChatMember(chat.id, 7, { can_send_messages: true }, { until_date: inAMinute });
  await ann.send("text is allowed", { chat });
  await ann.leave(chat);
  await ann.join(chat);
  await assert.rejects(ann.sendFile({ kind: "photo" }, { chat }), /lack can_send_photos/);
  clock.now += 60_000;
  await ann.sendFile({ kind: "photo" }, { chat });
  await api.restrictChatMember(chat.id, 7, {});
  await assert.rejects(ann.send("hi", { chat }), /restricted/);
  await api.restrictChatMember(chat.id, 7, ALL_PERMISSIONS);
  await api.unbanChatMember(chat.id, 7, { only_if_banned: true });
  assert.equal(chat.member(ann).status, "member");
  await api.banChatMember(chat.id, 7);
  await assert.rejects(ann.send("hi", { chat }), /banned/);
  await assert.rejects(ann.join(chat), /banned/);
  await api.unbanChatMember(chat.id, 7);
  assert.equal((await api.getChatMember(chat.id, 7)).status, "left");
});

Deno.test("simulator: moderation checks the bot's rights and the target's rank", async () => {
  const { sim, api, chat, ann } = setUp();
  await ann.join(chat);
  await assert.rejects(api.banChatMember(chat.id, 1), /can't remove chat owner/);
  await assert.rejects(api.banChatMember(chat.id, 2), /user is an administrator/);
  await api.setChatPermissions(chat.id, {});
  await assert.rejects(ann.send("hi", { chat }), /restricted/);
  await api.promoteChatMember(chat.id, 7, { can_pin_messages: true });
  await api.setChatAdministratorCustomTitle(chat.id, 7, "Host");
  assert.partialDeepStrictEqual(chat.member(ann), { custom_title: "Host", can_restrict_members: false });
  const [first, second] = [await ann.send("a", { chat }), await ann.send("b", { chat })];
  for (const { message_id } of [first, second]) await api.pinChatMessage(chat.id, message_id);
  await api.unpinChatMessage(chat.id);
  assert.equal((await api.getChat(chat.id)).pinned_message.text, "a");
  await api.deleteMessages(chat.id, [first.message_id, 999]);
  assert.equal(sim.message(chat.id, first.message_id), undefined);
  chat.configure({ rights: { can_restrict_members: false } });
  await assert.rejects(api.banChatMember(chat.id, 7), /not enough rights/);
  await assert.rejects(api.promoteChatMember(chat.id, 7, { can_restrict_members: true }), /RIGHT_FORBIDDEN/);
  chat.configure({ bot: "member" });
  await assert.rejects(api.sendMessage(chat.id, "hi"), /not enough rights to send text messages/);
});

Deno.test("simulator: invite links run out, and a join request opens the private chat briefly", async () => {
  const { sim, api, chat, ann, clock } = setUp();
  const { invite_link: single } = await api.createChatInviteLink(chat.id, { member_limit: 1 });
  await sim.user({ id: 8 }).join(chat, { link: single });
  await assert.rejects(ann.join(chat, { link: single }), /used up/);
  const primary = await api.exportChatInviteLink(chat.id);
  await api.revokeChatInviteLink(chat.id, primary);
  await assert.rejects(ann.join(chat, { link: primary }), /revoked/);
  await api.editChatInviteLink(chat.id, single, { creates_join_request: true });
  await assert.rejects(api.approveChatJoinRequest(chat.id, 7), /HIDE_REQUESTER_MISSING/);
  await ann.join(chat, { link: single });
  await api.sendMessage(7, "Who are you?");
  clock.now += 301_000;
  await assert.rejects(api.sendMessage(7, "Hello?"), /can't initiate/);
  await api.approveChatJoinRequest(chat.id, 7);
  await assert.rejects(api.declineChatJoinRequest(chat.id, 7), /USER_ALREADY_PARTICIPANT/);
});

Deno.test("simulator: Stars are charged only if the bot agrees in time, and refunded once", async () => {
  const { sim, api, ann, clock } = setUp();
  const price = { label: "x", amount: 5 };
  await assert.rejects(api.createInvoiceLink("T", "D", "p", "", "XTR", [price, price]), /STARS_INVOICE_INVALID/);
  const link = await api.createInvoiceLink("T", "D", "p", "", "XTR", [price]);
  const payWith = (answer) => {
    sim.onUpdate = ({ pre_checkout_query: query }) => query && answer(query.id);
    return ann.pay(link);
  };
  const declined = await payWith((id) => api.answerPreCheckoutQuery(id, false, { error_message: "Sold out" }));
  assert.deepEqual(declined, { ok: false, error: "Sold out" });
  const late = (id) => (clock.now += 10_001, assert.rejects(api.answerPreCheckoutQuery(id, true), /too old/));
  assert.equal((await payWith(late)).ok, false);
  const { chargeId } = await payWith((id) => api.answerPreCheckoutQuery(id, true));
  assert.equal((await api.getMyStarBalance()).amount, 5);
  await assert.rejects(api.refundStarPayment(1, chargeId), /CHARGE_NOT_FOUND/);
  await api.refundStarPayment(7, chargeId);
  await assert.rejects(api.refundStarPayment(7, chargeId), /CHARGE_ALREADY_REFUNDED/);
  const { transactions: [paid, refunded] } = await api.getStarTransactions();
  assert.deepEqual([paid.source.user.id, refunded.receiver.user.id], [7, 7]);
});

Deno.test("simulator: polls count votes, and name voters only if not anonymous", async () => {
  const { api, chat, ann, kinds } = setUp();
  await ann.vote(await api.sendPoll(chat.id, "Tea?", ["Yes", "No"]), 0);
  assert.deepEqual(await kinds(), ["poll"]);
  const poll = await api.sendPoll(chat.id, "Tea?", ["Yes", "No"], { is_anonymous: false });
  await ann.vote(poll, "Yes");
  assert.deepEqual(await kinds(), ["poll", "poll_answer"]);
  await ann.vote(poll, "No");
  await assert.rejects(ann.vote(poll, 0, 1), /one answer/);
  const { options } = await api.stopPoll(chat.id, poll.message_id);
  assert.deepEqual(options.map((option) => option.voter_count), [0, 1]);
  await assert.rejects(ann.vote(poll, 0), /closed/);
  await assert.rejects(api.stopPoll(chat.id, poll.message_id), /already been closed/);
});

Deno.test("simulator: dice, stickers, places, contacts, and albums that go whole or not at all", async () => {
  const { sim, api, chat: { id } } = setUp();
  const file = () => new InputFile(new Uint8Array([1]));
  const photo = (media = file()) => ({ type: "photo", media });
  await assert.rejects(api.sendMediaGroup(id, [photo(), photo("unknown")]), /wrong file identifier/);
  await assert.rejects(api.sendMediaGroup(id, [photo(), { type: "audio", media: file() }]), /can't be mixed/);
  await assert.rejects(api.sendLocation(id, 91, 0), /wrong location/);
  assert.deepEqual(sim.messages(id), []);
  const album = await api.sendMediaGroup(id, [photo(), photo()]);
  assert.ok(album[0].media_group_id && album[0].media_group_id === album[1].media_group_id);
  sim.loadDice(4);
  assert.equal((await api.sendDice(id, "🎲")).dice.value, 4);
  assert.equal((await api.sendSticker(id, file())).sticker.type, "regular");
  assert.equal((await api.sendVenue(id, 1, 2, "Cafe", "Street")).location.longitude, 2);
  assert.equal((await api.sendContact(id, "123", "Ann")).contact.phone_number, "123");
});

Deno.test("simulator: an unknown method's refusal says how to stub it", async () => {
  const { sim, api } = setUp();
  const remove = sim.stub("getStickerSet", ({ name }) => ({ name }));
  assert.deepEqual(await api.getStickerSet("cats"), { name: "cats" });
  remove();
  await assert.rejects(api.getStickerSet("cats"), /bot\.telegram\.stub\("getStickerSet"/);
  assert.deepEqual(sim.callsTo("getStickerSet"), [{ name: "cats" }]);
});
