// Random conversations, with a marker of its own in every text, held to two rules: nothing leaks, and nothing is
// dropped in silence.
import assert from "node:assert/strict";
import * as fc from "fast-check";

import { isShownToCustomer } from "../../../modules/support/core/inbox.ts";
import { entries, tickets } from "../../../modules/support/core/records.ts";
import { deskBot, STAFF_CHAT } from "./desk.ts";

const CUSTOMERS = [101, 102, 103];
const AGENTS = [50, 51];
const file = { file_id: "f", file_unique_id: "f" };
const FORMS = {
  text: (text) => ({ text }),
  photo: (caption) => ({ photo: [file], caption }),
  document: (caption) => ({ document: file, caption }),
  rich: (text) => ({ rich_message: { blocks: [{ type: "paragraph", text }] } }),
  unknown: (caption) => ({ hologram: {}, caption }),
};
const FORWARDED = { forward_origin: { type: "hidden_user", sender_user_name: "Someone", date: 1 } };
const SETTINGS = [
  "support.contact require",
  "support.contact off",
  "support.flood_limit 2",
  "support.flood_limit 20",
  "support.footer Bye",
  "support.reopen_hours 0",
  "bot.new_groups off",
  "bot.approval on",
];

const shows = (value, marker) => JSON.stringify(value).includes(marker);

class Conversation {
  #markers = 0;
  /** Marker to the one customer who may see it, or 0 for none. */
  allowed = new Map();
  written = [];

  constructor(bot, forum) {
    Object.assign(this, { bot, forum });
  }

  mark(customer = 0) {
    const marker = `m${++this.#markers}x`;
    this.allowed.set(marker, customer);
    return marker;
  }

  tickets() {
    return Array.fromAsync(tickets.all(this.bot.db("support")));
  }

  history() {
    return Array.fromAsync(entries.all(this.bot.db("support")));
  }

  /** Where an agent writes to a ticket: in its topic, or under its card. */
  placeOf({ id }) {
    const card = this.bot.replies(STAFF_CHAT).findLast(({ text }) => text?.startsWith(`#${id} ·`));
    return this.forum ? this.bot.topic(id) : { chat: this.bot.chat, replyTo: card };
  }

  /** Rule 7: by the end, the words have got where `arrived` looks, or their author has heard back. */
  async expect(marker, chat, act, arrived) {
    const before = this.bot.replies(chat).length;
    const message = await act();
    await this.bot.advance(6000);
    const answers = this.bot.replies(chat).slice(before);
    const told = answers.some(({ text, reply_to_message: under }) =>
      chat > 0
        ? !/we have your message/.test(text)
        : text && (under?.message_id === message.message_id || /^(⚠️|#\d+|The )/.test(text))
    );
    assert.ok(told || await arrived(), `${marker} was dropped in silence`);
    return message;
  }

  async customerWrites(id, content, marker, act = () => this.bot.user(id).send(content)) {
    // A refusal is repeated at a bounded rate, so one that is still on the screen counts.
    const stillTold = () => /banned|blocked|approve|minute|phone/i.test(this.bot.replies(id).at(-1)?.text ?? "");
    const heard = async () => shows([this.bot.replies(STAFF_CHAT), await this.history()], marker) || stillTold();
    return await this.expect(marker, id, act, heard);
  }

  async agentWrites(agent, content, where, marker, act = () => this.bot.user(agent).send(content, where)) {
    const customer = this.allowed.get(marker);
    const arrived = async () => shows(customer ? this.bot.replies(customer) : await this.history(), marker);
    const message = await this.expect(marker, STAFF_CHAT, act, arrived);
    this.written.push({ author: agent, message, where, customer });
    return message;
  }

  /** Rule 6. */
  async checkForLeaks() {
    const [all, history] = [await this.tickets(), await this.history()];
    for (const id of CUSTOMERS) {
      const own = history.filter((entry) =>
        isShownToCustomer(entry) && all.find((ticket) => ticket.id === entry.ticket).customerId === id
      );
      for (const marker of JSON.stringify([this.bot.replies(id), own]).match(/m\d+x/g) ?? []) {
        assert.equal(this.allowed.get(marker), id, `${marker} reached customer ${id}`);
      }
    }
  }
}

const pick = (list, n) => list[n % list.length];

/** Each takes the conversation and the step's random choices. */
const MOVES = {
  async ask(talk, { customer, form, n }) {
    const marker = talk.mark(customer);
    const content = { ...form(marker), ...n % 5 === 0 && FORWARDED };
    const message = await talk.customerWrites(customer, content, marker);
    if (message.text ?? message.caption) talk.written.push({ author: customer, message, customer });
  },
  async askWithSlash(talk, { customer, n }) {
    const marker = talk.mark(customer);
    await talk.customerWrites(
      customer,
      `${pick(["/refund", "/close", "/status", "/note", "/tmp"], n)} ${marker}`,
      marker,
    );
  },
  async answer(talk, { agent, ticket, form }) {
    const marker = talk.mark(ticket.customerId);
    await talk.agentWrites(agent, form(marker), talk.placeOf(ticket), marker);
  },
  async note(talk, { agent, ticket, form, n }) {
    const marker = talk.mark();
    const text = `${pick(["/note", " /note", "/Note", "／note", "/ntoe", "\\note"], n)} ${marker}`;
    await talk.agentWrites(agent, form(text), talk.placeOf(ticket), marker);
  },
  async longNote(talk, { agent, ticket, n }) {
    const where = talk.placeOf(ticket);
    await talk.bot.user(agent).send(`${pick(["/note", "/ntoe", "/info"], n)} ${talk.mark()} `.padEnd(4096, "y"), where);
    const marker = talk.mark();
    await talk.bot.user(agent).send(marker, where);
    await talk.bot.advance(6000);
    const asked = talk.bot.replies(STAFF_CHAT).slice(-4).some(({ text }) => /Not sent/.test(text));
    assert.ok(asked || shows(await talk.history(), marker), `${marker} was dropped in silence`);
  },
  async noteInAlbum(talk, { agent, ticket, n }) {
    const captions = [talk.mark(), talk.mark(), talk.mark()].map((marker, at) =>
      at === n % 3 ? `/note ${marker}` : marker
    );
    await talk.bot.user(agent).sendAlbum(captions.map((caption) => ({ kind: "photo", caption })), talk.placeOf(ticket));
  },
  async answerNote(talk, { agent, ticket, form }) {
    const where = talk.placeOf(ticket);
    const note = await talk.bot.user(50).send(`/note ${talk.mark()}`, where);
    await talk.bot.advance(6000);
    const marker = talk.mark();
    await talk.agentWrites(agent, form(marker), { ...where, replyTo: note }, marker);
  },
  async answerOtherCard(talk, { agent, ticket, other }) {
    const where = talk.placeOf(ticket);
    const command = await talk.bot.user(agent).send(`/status #${other.id}`, where);
    await talk.bot.advance(6000);
    const card = talk.bot.replies(STAFF_CHAT).findLast(({ text }) => text?.startsWith(`#${other.id} ·`));
    if (card.message_id < command.message_id) return;
    const marker = talk.mark(other.customerId);
    await talk.agentWrites(agent, marker, { ...where, replyTo: card }, marker);
  },
  async forward(talk, { agent, ticket }) {
    const marker = talk.mark();
    await talk.agentWrites(agent, { text: marker, ...FORWARDED }, talk.placeOf(ticket), marker);
  },
  async chat(talk, { agent, form }) {
    await talk.bot.user(agent).send(form(talk.mark()), { chat: talk.bot.chat });
  },
  async edit(talk, { n }) {
    const { author, message, customer } = pick(talk.written, n) ?? {};
    if (!(message?.text ?? message?.caption) || message.forward_origin) return;
    const intoNote = author < 100 && n % 4 === 0;
    const marker = talk.mark(intoNote ? 0 : customer);
    const act = () => talk.bot.user(author).edit(message, intoNote ? `/note ${marker}` : marker).then(() => message);
    if (author > 100) return await talk.customerWrites(author, undefined, marker, act);
    const asked = talk.bot.replies(STAFF_CHAT).some(({ reply_markup, reply_to_message: under }) =>
      reply_markup && under?.message_id === message.message_id
    );
    const arrived = async () =>
      asked || shows([await talk.history(), CUSTOMERS.map((id) => talk.bot.replies(id))], marker);
    await talk.expect(marker, STAFF_CHAT, act, arrived);
  },
  async command(talk, { agent, ticket, n }) {
    const text = pick(["/close", `/close ${talk.mark()}`, "/reopen", "/history", "/block", "/unblock"], n);
    await talk.bot.user(agent).send(text, talk.placeOf(ticket));
  },
  async configure(talk, { n }) {
    await talk.bot.user(1).send(`/config ${pick(SETTINGS, n)}`);
  },
};

const step = fc.record({
  move: fc.constantFrom("ask", "answer", ...Object.keys(MOVES)),
  customer: fc.constantFrom(...CUSTOMERS),
  agent: fc.constantFrom(...AGENTS),
  form: fc.constantFrom(...Object.keys(FORMS)),
  n: fc.nat(999),
  ticket: fc.nat(99),
  other: fc.nat(99),
});

for (const forum of [true, false]) {
  Deno.test(`${forum ? "forum" : "plain group"}: random conversations leak nothing and drop nothing`, async () => {
    const conversations = fc.noBias(fc.array(step, { minLength: 40, maxLength: 40 }));
    const property = fc.asyncProperty(conversations, async (steps) => {
      await using bot = await deskBot({ forum });
      const talk = new Conversation(bot, forum);
      for (const id of CUSTOMERS.slice(0, 2)) await bot.user(id).send("hello");
      for (const { move, form, ticket, other, ...rest } of steps) {
        const all = await talk.tickets();
        await MOVES[move](talk, { ...rest, form: FORMS[form], ticket: pick(all, ticket), other: pick(all, other) })
          .catch((error) => Promise.reject(new Error(`${move} (${form}, ${rest.n}): ${error.message}`)));
        await bot.advance(6000);
      }
      await talk.checkForLeaks();
      assert.doesNotMatch(bot.logs.join("\n"), / ERROR /);
    });
    await fc.assert(property, { seed: 14, numRuns: Number(Deno.env.get("CONVERSATIONS") ?? 6), endOnFailure: true });
  });
}
