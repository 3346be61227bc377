import type { InlineQueryResult } from "grammy/types";
import type { SimGroup, SimUser, TelegramSimulator } from "../../bot/testing/simulator/mod.ts";
import { DevError } from "./errors.ts";

export const OWNER_ID = 1001;
export const FORUM_ID = -1001000000001;

const SHOWN_MESSAGES = 500;
const PEOPLE = [
  { id: OWNER_ID, first_name: "Alice", language_code: "en" },
  { id: 1002, first_name: "Bob", language_code: "en" },
  { id: 1003, first_name: "Юлия", language_code: "ru" },
];
const GROUPS = [
  { id: FORUM_ID, title: "Team forum", forum: true },
  { id: -1001000000002, title: "Friends", forum: false },
];

/** The users and groups of the dev chat, and what each user sees of them. */
export class World {
  readonly users: SimUser[];
  readonly groups: SimGroup[];
  /** The bot's latest inline results for each user, from which the page picks by id. */
  readonly inlineResults = new Map<number, InlineQueryResult[] | undefined>();
  readonly #keyboardSerials = new WeakMap<object, string>();

  constructor(readonly sim: TelegramSimulator) {
    this.users = PEOPLE.map((person) => sim.user(person));
    this.groups = GROUPS.map((group) =>
      sim.group({ ...group, admins: [OWNER_ID], members: PEOPLE.map(({ id }) => id) })
    );
  }

  user(id: number): SimUser {
    const user = this.users.find((user) => user.id === id);
    if (!user) throw new DevError(`There is no user ${id}. Use one of ${PEOPLE.map(({ id }) => id).join(", ")}.`);
    return user;
  }

  viewOf(id: number) {
    const userId = this.user(id).id;
    const chats = [
      { id: userId, kind: "private", title: this.sim.me.first_name },
      ...GROUPS.map(({ id, title, forum }) => ({ id, kind: forum ? "forum" : "group", title })),
    ];
    return {
      userId,
      users: PEOPLE.map((person) => ({ ...person, owner: person.id === OWNER_ID })),
      chats: chats.map((chat) => ({
        ...chat,
        topics: chat.kind === "forum" ? this.sim.topics(chat.id) : [],
        commands: this.sim.commandsFor(chat.id, userId),
        keyboard: this.#replyKeyboard(chat.id),
        messages: this.sim.messages(chat.id).slice(-SHOWN_MESSAGES),
      })),
    };
  }

  #replyKeyboard(chatId: number) {
    const markup = this.sim.replyKeyboard(chatId);
    if (!markup) return;
    // The serial lets the page tell a one-time keyboard that was used from the same one sent again.
    if (!this.#keyboardSerials.has(markup)) this.#keyboardSerials.set(markup, crypto.randomUUID());
    return {
      serial: this.#keyboardSerials.get(markup),
      oneTime: markup.one_time_keyboard,
      rows: markup.keyboard.map((row) => row.map((button) => typeof button === "string" ? { text: button } : button)),
    };
  }
}
