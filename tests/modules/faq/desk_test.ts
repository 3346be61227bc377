import assert from "node:assert/strict";
import { save } from "../../../modules/faq/editing.ts";
import { receiptOffers } from "../../../modules/support/mod.ts";
import { discordBot } from "../discord/support.ts";
import { ok, visitorOn } from "../livechat/chat.ts";
import { faqBot, labelsOf } from "./kit.ts";

const ARTICLES = {
  "How to reset your password": "Forgot your password? Choose Forgot password on the login page and we email a link.",
  "Refunds": "You get your money back within 14 days of an order. A refund goes to the card that you paid with.",
  "Track your order": "Each parcel has a tracking number, in the email that confirms your order. It shows where it is.",
  "Cancel your subscription": "Open Billing and choose Cancel. Your plan runs until the end of the month.",
  "Change your email address": "Open Settings, type the new address and confirm it with your password.",
  "Delete your account": "Open Settings and choose Delete. All your data is removed in 30 days.",
  "Shipping times and costs": "Delivery takes 3 to 5 days, and is free for an order over 50 euros.",
  "Payment methods": "We accept cards, PayPal and bank transfer. You can pay in euros or dollars.",
  "Download an invoice": "Open Billing. Each invoice is a PDF with VAT.",
  "Two-factor authentication": "Turn it on in Settings and scan the code with an app on your phone.",
  "The app crashes on start": "Update the app, then restart your phone.",
  "Как вернуть товар": "Вернуть товар можно в течение 14 дней. Деньги придут на карту.",
};
/** Model-labelled. */
const QUESTIONS = {
  "Hi, I forgot my password, can you help?": "How to reset your password",
  "I would like a refund for my last order please": "Refunds",
  "Where can I track my order 5512?": "Track your order",
  "Hello! I moved abroad last week and no longer use the service, so please cancel my subscription":
    "Cancel your subscription",
  "how do i change my email": "Change your email address",
  "Please delete my account and all data": "Delete your account",
  "How much does shipping cost?": "Shipping times and costs",
  "Can I pay with PayPal?": "Payment methods",
  "I need an invoice": "Download an invoice",
  "app keeps crashing since yesterday": "The app crashes on start",
  "Здравствуйте, хочу вернуть товар": "Как вернуть товар",
  "Hello": null,
  "Good morning, I need help please": null,
  "Привет": null,
  "Thanks!": null,
  "Cancel my order": null,
  "My order arrived broken": null,
  "Someone hacked my account": null,
  "Can I change the colour of the sofa?": null,
  "What is your phone number?": null,
  "Do you have a job for me? I sent an email": null,
  "Is there an app for Linux?": null,
};
const RESET = "How to reset your password";

Deno.test("a receipt offers what really matches, and nothing else", async () => {
  await using bot = await faqBot();
  for (const entry of Object.entries(ARTICLES)) await bot.write(...entry);
  await bot.write("Reset your password, new", "Forgot password", { state: "draft" });
  const offered = {};
  for (const [at, question] of Object.keys(QUESTIONS).entries()) {
    await bot.user(500 + at).send(question);
    offered[question] = labelsOf(bot.replies(500 + at)[0]).join() || null;
  }
  assert.deepEqual(offered, QUESTIONS);
});

Deno.test("That solved it closes their own ticket, counts once, and tells staff why", async () => {
  await using bot = await faqBot();
  await bot.write(RESET, ARTICLES[RESET]);
  await bot.customer.send("reset password");
  await bot.customer.tap(bot.replies(101)[0], RESET);
  const article = bot.replies(101).at(-1);
  const choice = { module: "faq", id: "1" };
  assert.deepEqual((await bot.call("GET /me/tickets/1", undefined, 101)).offers, [{ ...choice, label: RESET }]);
  assert.equal((await bot.call("POST /me/tickets/1/solved", choice, 102)).code, 404);
  await bot.customer.tap(article, "That solved it");
  assert.equal((await bot.call("GET /tickets/1")).status, "closed");
  assert.match(bot.seenByStaff().map(({ text }) => text).join("\n"), /Solved by “How to reset/);
  await bot.staff.send("/reopen", bot.topic());
  assert.equal((await bot.call("POST /me/tickets/1/solved", choice, 101)).status, "closed");
  const { views, solved } = await bot.call("GET /articles/figures");
  assert.deepEqual([views, solved], [1, 1]);
});

Deno.test("the website chat carries offers, and withdraws one that becomes a draft", async () => {
  await using bot = await faqBot("support,api,faq,livechat");
  await bot.write(RESET, ARTICLES[RESET]);
  const visitor = visitorOn((path, init) => bot.request(`/livechat/${path}`, init));
  await ok(visitor.send("reset password"));
  const offers = async () => (await visitor.conversation()).messages.flatMap(({ buttons = [] }) => buttons);
  const [{ action }] = await offers();
  await bot.call("PATCH /articles/1", { state: "draft" });
  assert.deepEqual([await offers(), (await visitor.post("press", { action })).ok], [[], false]);
  await bot.call("PATCH /articles/1", { state: "published" });
  const { text, buttons: [solved] } = await ok(visitor.post("press", { action }));
  assert.match(text, /login page/);
  await ok(visitor.post("press", { action: solved.action }));
  assert.equal((await visitor.conversation()).status, "closed");
});

Deno.test("a module whose offers fail does not lose the receipt", async () => {
  const provides = [receiptOffers({ find: () => Promise.reject(new Error("broken")) })];
  const extra = { broken: () => Promise.resolve({ default: { name: "broken", uses: ["support"], provides } }) };
  await using bot = await faqBot("support,broken", { extra });
  await bot.customer.send("reset password");
  assert.match(bot.replies(101)[0].text, /#1/);
});

Deno.test("agents send an article with its formatting, but never a draft", async () => {
  await using bot = await faqBot();
  await bot.write("Refunds", `In **14** days. ${"More words. ".repeat(500)}`);
  await bot.write("Secret", "Soon", { state: "draft" });
  await bot.customer.send("Hello");
  for (const words of ["2", "secret", "", "days"]) await bot.staff.send(`/article ${words}`, bot.topic());
  assert.match(bot.seenByStaff().at(-1).text, /1 — Refunds/);
  assert.equal(bot.replies(101).length, 1);
  await bot.staff.send("/article refund", bot.topic());
  const [, first, second] = bot.replies(101);
  assert.match(first.text, /Refunds\n\nIn 14 days/);
  assert.deepEqual(first.entities.map(({ type }) => type), ["bold", "bold"]);
  assert.match(second.text, /More words\.$/);
  await bot.customer.send("/article 5 of your terms is odd");
  assert.match(bot.seenByStaff().at(-1).text, /of your terms/);
});

Deno.test("Discord carries an offer, however long, and its button", async () => {
  await using bot = await discordBot({ env: { MODULES: "util,admin,support,discord,faq" } });
  const article = { title: "Refunds", body: "Money * back. ".repeat(400) };
  await bot.db("faq").transaction((tx) => save(tx, { id: 1, role: "owner", surface: "api" }, article));
  await bot.done(bot.dana.support({ message: "refund please" }));
  await bot.advance(5000);
  const { answer } = await bot.done(bot.dana.press(bot.dana.messages().at(-1), "Refunds"));
  assert.match(answer.content, /Money/);
  await bot.done(bot.dana.press({ ...answer, id: "1" }, "That solved it"));
  assert.match(bot.staffText(), /Solved by “Refunds”/);
});
