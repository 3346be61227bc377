// @ts-check
// The messages. A row is drawn again only if it changed, so that focus, selection and pictures stay.
/** @import { Button, Config, Conversation, Message } from "../protocol.ts" */
/** @import { Outbox, Pending } from "./outbox.js" */
import { el } from "./common.js";
import { fileLabel, fileView } from "./files.js";
import { richText } from "./rich_text.js";
import { dayOf, t, timeOf } from "./texts.js";

/**
 * @typedef {object} Actions
 * @property {(action: string) => void} press
 * @property {(pending: Pending) => void} rewrite
 * @property {(text: string) => void} complain
 */
/** @typedef {[identity: unknown, draw: () => HTMLElement]} Row */

const GROUP_MS = 5 * 60_000;
const NEAR_END_PX = 60;

/** @param {Message} message */
export const authorOf = ({ from, author }) => from === "visitor" ? t("you") : author ?? t("staff");

/** @param {string} label @param {() => void} onclick */
const choice = (label, onclick) => el("button", { type: "button", onclick }, label);

export class Thread {
  #list = el("div", { class: "rows" });
  // New messages are read out by the page's own live region, without the history.
  node = el("div", { class: "thread", role: "log", "aria-live": "off", tabindex: "0" }, this.#list);
  /** @type {Map<string, HTMLElement>} */
  #drawn = new Map();
  following = true;
  #redraw = () => {};
  /** @type {string | undefined} */
  #lastKey;
  /**
   * An opened offer is in no history, so it lasts as long as the page.
   * @type {{ words: object, after?: string, node: HTMLElement } | undefined}
   */
  #offer;

  /** @param {Outbox} outbox @param {Actions} actions */
  constructor(outbox, actions) {
    this.outbox = outbox;
    this.actions = actions;
    const { node } = this;
    node.setAttribute("aria-label", t("messages"));
    let top = 0;
    node.addEventListener("scroll", () => {
      const atEnd = node.scrollHeight - node.scrollTop - node.clientHeight < NEAR_END_PX;
      if (atEnd || node.scrollTop < top) this.following = atEnd;
      top = node.scrollTop;
    });
    const resized = new ResizeObserver(() => this.following && node.scrollTo(0, node.scrollHeight));
    for (const each of [node, this.#list]) resized.observe(each);
  }

  /** @param {Config} config @param {Conversation} conversation */
  draw(config, conversation) {
    this.#redraw = () => this.draw(config, conversation);
    const { messages, rate, rateText, status } = conversation;
    this.#lastKey = messages.findLast(({ from }) => from !== "desk")?.key;
    if (this.#offer && status === "closed") this.following = true;
    if (status === "closed") this.#offer = undefined;
    const welcome = config.welcome ?? t("welcome");
    /** @type {Row[]} */
    const rows = [];
    if (!messages.some(({ text }) => text === welcome)) {
      rows.push([
        welcome,
        () => el("div", { class: "row desk last" }, el("div", { class: "bubble" }, richText(welcome))),
      ]);
    }
    // The receipt leaves the history when staff answer, so an offer keeps its place by a message that stays.
    let offerAt = messages.findIndex(({ key }) => key === this.#offer?.after);
    while (messages[offerAt + 1]?.from === "desk") offerAt++;
    for (const [index, message] of messages.entries()) {
      const [before, next] = [messages[index - 1], messages[index + 1]];
      const day = dayOf(message.at);
      if (!before || dayOf(before.at) !== day) rows.push([day, () => el("p", { class: "day" }, day)]);
      const last = !next || next.from !== message.from || next.author !== message.author ||
        next.at - message.at > GROUP_MS;
      const buttons = message.buttons?.filter(({ action }) => !rate?.some((each) => each.action === action));
      rows.push([[message, buttons, last], () => this.#message({ ...message, buttons }, last)]);
      const offer = this.#offer;
      if (offer && index === offerAt) rows.push([offer.words, () => offer.node]);
    }
    for (const item of this.outbox.items) {
      rows.push([[item.message.id, item.failure?.message], () => this.#pending(item)]);
    }
    if (rate?.length) rows.push([[rate, rateText], () => this.#rating(rate, rateText)]);
    this.#place(rows);
  }

  /**
   * Shows what a button of the receipt offered, from its start.
   * @param {Pick<Message, "text" | "format" | "buttons">} words
   */
  showOffer(words) {
    const node = this.#message({ ...words, key: "offer", from: "desk", at: Date.now() }, true);
    this.#offer = { words: { ...words, at: Date.now() }, after: this.#lastKey, node };
    this.following = false;
    this.#redraw();
    node.tabIndex = -1;
    node.focus({ preventScroll: true });
    this.node.scrollTo(0, node.offsetTop);
  }

  /** @param {Row[]} rows */
  #place(rows) {
    const before = this.#drawn;
    this.#drawn = new Map(rows.map(([identity, draw]) => {
      const key = JSON.stringify(identity);
      return [key, before.get(key) ?? draw()];
    }));
    for (const [key, node] of before) if (!this.#drawn.has(key)) node.remove();
    let place = this.#list.firstChild;
    for (const node of this.#drawn.values()) {
      if (node === place) place = node.nextSibling;
      else this.#list.insertBefore(node, place);
    }
  }

  /** @type {Map<string, HTMLElement>} */
  #files = new Map();

  /** @param {NonNullable<Message["file"]>} file */
  #file(file) {
    const view = this.#files.get(file.path) ?? fileView(file, this.actions.complain);
    this.#files.set(file.path, view);
    return view;
  }

  /** @param {Message} message @param {boolean} last */
  #message(message, last) {
    const { from, at, text, format, file, buttons, author, edited } = message;
    const facts = [from === "staff" && author, timeOf(at), edited && t("edited")].filter(Boolean).join(" · ");
    const choices = buttons?.map(({ label, action }) => choice(label, () => this.actions.press(action))) ?? [];
    return el(
      "div",
      { class: `row ${from}${last ? " last" : ""}` },
      el("span", { class: "unseen" }, `${authorOf(message)}:`),
      el("div", { class: "bubble" }, file && this.#file(file), text && richText(text, format)),
      choices.length > 0 && el("div", { class: "choices" }, ...choices),
      (last || edited) && el("p", { class: "facts" }, facts),
    );
  }

  /** @param {Pending} pending */
  #pending(pending) {
    const { message: { text }, file, failure } = pending;
    const attached = file && el("div", { class: "file" }, ...fileLabel(file.name, file.size));
    return el(
      "div",
      { class: `row visitor last ${failure ? "failed" : "sending"}` },
      el("div", { class: "bubble" }, attached, text && richText(text)),
      el(
        "p",
        { class: "facts", role: failure && "alert" },
        failure ? `${t("not-sent")} ${failure.message}` : t("sending"),
      ),
      failure && el(
        "div",
        { class: "choices" },
        choice(t("retry"), () => this.outbox.resume(pending)),
        // One that may have arrived must keep its id and its words.
        failure.refused && choice(t("rewrite"), () => this.actions.rewrite(pending)),
        choice(t("discard"), () => this.outbox.remove(pending)),
      ),
    );
  }

  /** @param {Button[]} buttons */
  #rating(buttons, title = t("rate")) {
    const stars = buttons.map(({ action }, index) => {
      const label = t("stars", { score: index + 1, best: buttons.length });
      return el("button", { type: "button", "aria-label": label, onclick: () => this.actions.press(action) }, "★");
    });
    return el(
      "div",
      { class: "rating", role: "group", "aria-label": title },
      el("p", {}, title),
      el("div", {}, ...stars),
    );
  }
}
