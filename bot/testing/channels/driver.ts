import assert from "node:assert/strict";
import type { Message } from "grammy/types";
import { bindingOf } from "../../engine/binding.ts";
import { PLATFORM } from "../../module/platform.ts";
import * as users from "../../people/users.ts";
import { set } from "../../settings/settings.ts";
import type { SimUser } from "../simulator/mod.ts";
import { type TestBot, testBot, type TestBotOptions } from "../test_bot.ts";

const STAFF_CHAT = -1001234567890;
export const OWNER = { role: "owner", surface: "system" } as const;

/** A customer. `id` is a few digits: make the channel's own id of it. */
export interface Person {
  id: string;
  name: string;
}

/** What a customer sends. One with the `once` of an earlier one is that message, delivered again. */
export interface Written {
  once: string;
  text: string;
  file?: { bytes: Uint8Array<ArrayBuffer>; name: string; type: string };
}

/** Something that the desk has shown a customer. */
export interface Heard {
  text: string;
  file?: Uint8Array;
}

/** How the suite plays a channel's customers. `modules` holds `support` and the channel's own. */
export interface ChannelDriver extends TestBotOptions {
  /** Sends as this person, under their name. If the channel refuses at once, resolves to what it tells them. */
  write(bot: TestBot, person: Person, message: Written): unknown;
  /** The replies and notices that this person has, as they now stand, oldest first. Not their own messages. */
  heard(bot: TestBot, person: Person): Heard[] | Promise<Heard[]>;
  /** Rates the ticket that has just been closed. */
  rate?(bot: TestBot, person: Person, score: number): unknown;
  /** What the channel does without. The cases then ask less: that staff hear of a file that cannot go, say. */
  without?: ("files" | "notices")[];
  /** Runs once the bot has started, before each case. */
  begin?(bot: TestBot): unknown;
  /** Runs after each case. */
  end?(): unknown;
}

const textOf = ({ text, caption }: Message) => text ?? caption ?? "";

/** A desk with a forum for its staff, and a channel to it. */
export class Stage {
  #written = 0;
  readonly #refusals = new Map<string, string[]>();

  private constructor(readonly bot: TestBot, readonly driver: ChannelDriver) {}

  static async play(driver: ChannelDriver, scene: (stage: Stage) => Promise<void>): Promise<void> {
    const { modules, env, backend, timing, fetch, seed } = driver;
    const own = { OWNER_ID: "1", ...env, SUPPORT_CHAT_ID: `${STAFF_CHAT}` };
    try {
      await using bot = await testBot({ modules, env: own, backend, timing, fetch, seed });
      bot.telegram.group({ id: STAFF_CHAT, forum: true });
      await driver.begin?.(bot);
      await scene(new Stage(bot, driver));
    } finally {
      await driver.end?.();
    }
  }

  /** Long enough for a retry or an album, and too short for any deadline. */
  settle(): Promise<void> {
    return this.bot.advance(2000);
  }

  async configure(values: Record<string, unknown>): Promise<void> {
    await this.bot.db(PLATFORM).transaction(async (tx) => {
      for (const [name, value] of Object.entries(values)) await set(tx, OWNER, name, value);
    });
    await this.settle();
  }

  async write(person: Person, text: string, rest: Partial<Written> = {}): Promise<void> {
    const refusal = await this.driver.write(this.bot, person, { once: `${9000 + ++this.#written}`, text, ...rest });
    if (typeof refusal === "string") this.#refusals.set(person.id, [...this.#refusals.get(person.id) ?? [], refusal]);
    await this.settle();
  }

  /** All that they have been told. */
  async heard(person: Person): Promise<string> {
    const texts = (await this.driver.heard(this.bot, person)).map(({ text }) => text);
    return [...texts, ...this.#refusals.get(person.id) ?? []].join("\n");
  }

  async userId({ name }: Person): Promise<number> {
    const found = (await users.page(this.bot.db(PLATFORM))).items.find((user) => user.name.startsWith(name));
    assert.ok(found, `no user is called ${name}: pass the person's name to the desk`);
    return found.id;
  }

  /** Every key with its value. */
  async stored(): Promise<string[]> {
    const records = bindingOf(this.bot.db(PLATFORM)).work.engine.database.scanAll({ prefix: "" });
    return await Array.fromAsync(records, ({ key, value }) => `${key} ${value}`);
  }

  topic(ticket = 1): { chat: { id: number }; thread: number } {
    const thread = this.bot.telegram.topics(STAFF_CHAT).findLast(({ name }) => name.startsWith(`#${ticket} `))?.id;
    assert.ok(thread, `ticket #${ticket} has not reached the staff chat\n${this.bot.logs.slice(-5).join("\n")}`);
    return { chat: { id: STAFF_CHAT }, thread };
  }

  get tickets(): number {
    return this.bot.telegram.topics(STAFF_CHAT).filter(({ name }) => name.startsWith("#")).length;
  }

  get agent(): SimUser {
    return this.bot.user(201, { first_name: "Sasha" });
  }

  /** An agent writes in a ticket's topic. */
  async say(text: string, { ticket = 1, replyTo }: { ticket?: number; replyTo?: Message } = {}): Promise<Message> {
    const message = await this.agent.send(text, { ...this.topic(ticket), replyTo });
    await this.settle();
    return message;
  }

  /** The bot's messages in a ticket's topic. The first that has a text is the card. */
  shown(ticket = 1): Message[] {
    return this.bot.replies(STAFF_CHAT, this.topic(ticket).thread);
  }

  seen(ticket = 1): string {
    return this.shown(ticket).map(textOf).join("\n");
  }
}
