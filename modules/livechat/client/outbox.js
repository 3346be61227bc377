// @ts-check
// What the visitor has written, until the conversation shows it. A message keeps its id, so it applies once.
/** @import { Message, NewMessage, Sent } from "../protocol.ts" */
/** @import { Unsent } from "./types.ts" */
/** @import { Failure } from "./server.js" */
import { randomId } from "./common.js";
import { save } from "./host.js";
import { call, failureOf } from "./server.js";

/** @typedef {{ message: Unsent, file?: File, failure?: Failure, sent?: Sent }} Pending */

const RETRY_AFTER_MS = [1000, 3000];

/** @param {Pending} pending */
function post({ message: { id, text, name, email }, file }) {
  const fields = { id, text, name, email };
  if (!file) return call("POST messages", fields);
  const form = new FormData();
  for (const [key, value] of Object.entries(fields)) if (value !== undefined) form.set(key, value);
  form.set("file", file);
  return call("POST files", form);
}

export class Outbox {
  /** @type {Pending[]} */
  items = [];
  #sending = false;

  /** @param {{ changed(): void, sent(): void }} listener */
  constructor(listener) {
    this.listener = listener;
  }

  /** @param {Omit<NewMessage, "id"> & { id?: string }} message @param {File} [file] */
  add(message, file) {
    this.items.push({ message: { id: randomId(), ...message, fileName: file?.name }, file });
    this.resume();
  }

  /** Tries again, in order, `chosen` and whatever failed without being refused. @param {Pending} [chosen] */
  resume(chosen) {
    for (const item of this.items) if (item === chosen || !item.failure?.refused) item.failure = undefined;
    this.#changed();
    this.#flush();
  }

  /** @param {Pending} pending */
  remove(pending) {
    this.items = this.items.filter((item) => item !== pending);
    this.#changed();
  }

  /**
   * Forgets what the conversation has, even if its own answer was lost, and what was `sent` before that was asked for.
   * @param {Message[]} messages
   * @param {Pending[]} sent
   */
  settle(messages, sent) {
    const arrived = new Set(messages.map(({ id }) => id));
    const rest = this.items.filter((item) => !arrived.has(item.message.id) && !sent.includes(item));
    if (rest.length === this.items.length) return;
    this.items = rest;
    this.#changed();
  }

  #changed() {
    save({ unsent: this.items.filter(({ sent }) => !sent).map(({ message }) => message) });
    this.listener.changed();
  }

  async #flush() {
    if (this.#sending) return;
    this.#sending = true;
    for (let next; (next = this.items.find(({ sent, failure }) => !sent && !failure));) {
      await this.#send(next);
      this.#changed();
      if (next.sent) this.listener.sent();
    }
    this.#sending = false;
  }

  /** @param {Pending} pending */
  async #send(pending) {
    for (const waitMs of [...RETRY_AFTER_MS, 0]) {
      if (!this.items.includes(pending)) return;
      try {
        pending.sent = await post(pending);
        return;
      } catch (error) {
        const failure = failureOf(error);
        if (failure.refused) return void (pending.failure = failure);
        if (waitMs) await new Promise((resolve) => setTimeout(resolve, waitMs));
        // Those behind it fail too, or they would overtake it.
        else for (const item of this.items) if (!item.sent) item.failure ??= failure;
      }
    }
  }
}
