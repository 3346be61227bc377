import type { InlineQueryResult } from "grammy/types";
import type { SimBusiness, SimGroup, SimUser, TelegramSimulator } from "../../bot/testing/simulator/mod.ts";
import { FRIENDS_ID, STAFF } from "./demo/cast.ts";
import { demoTips } from "./demo/mod.ts";
import type { Tip } from "./demo/part.ts";
import { DevError } from "./errors.ts";

export const OWNER_ID = 1001;
export const FORUM_ID = -1001000000001;
export const LEADS = { owner: OWNER_ID, customer: 1002, russian: 1003 };

const SHOWN_MESSAGES = 500;
const PEOPLE = [
  { id: OWNER_ID, first_name: "Alice", username: "alice", language_code: "en", label: "owner" },
  { id: LEADS.customer, first_name: "Bob", username: "bob", language_code: "en", label: "en" },
  { id: LEADS.russian, first_name: "Юлия", language_code: "ru", label: "ru" },
];
const AGENTS = STAFF.map(({ role, ...person }) => ({ ...person, label: role === "admin" ? role : "agent" }));
const GROUPS = [
  { id: FORUM_ID, title: "Team forum", forum: true },
  { id: FRIENDS_ID, title: "Friends", forum: false },
];

/** The users and groups of the dev chat, and what each user sees of them. */
export class World {
  readonly users: SimUser[];
  readonly groups: SimGroup[];
  /** The owner's own account, to which customers can write. */
  readonly firm: SimBusiness;
  readonly tips: Tip[];
  /** The bot's latest inline results for each user, from which the page picks by id. */
  readonly inlineResults = new Map<number, InlineQueryResult[] | undefined>();
  readonly #keyboardSerials = new WeakMap<object, string>();
  readonly #people: { id: number; first_name: string; label: string }[];

  constructor(readonly sim: TelegramSimulator, demo: boolean) {
    this.#people = demo ? [...PEOPLE, ...AGENTS] : PEOPLE;
    this.tips = demo ? demoTips(LEADS) : [];
    this.users = this.#people.map(({ label: _, ...person }) => sim.user(person));
    this.firm = sim.business({ id: OWNER_ID });
    const members = this.users.map(({ id }) => id);
    this.groups = GROUPS.map((group) => sim.group({ ...group, admins: [OWNER_ID], members }));
  }

  user(id: number): SimUser {
    const user = this.users.find((user) => user.id === id);
    if (!user) throw new DevError(`There is no user ${id}. Use one of ${this.users.map(({ id }) => id).join(", ")}.`);
    return user;
  }

  /** The owner has a chat with each customer, and each customer one with the owner. */
  firmPeersOf(id: number) {
    const customers = PEOPLE.slice(1);
    return id === OWNER_ID ? customers : customers.some((customer) => customer.id === id) ? PEOPLE.slice(0, 1) : [];
  }

  viewOf(id: number) {
    const userId = this.user(id).id;
    const chats = [
      { id: userId, kind: "private", title: this.sim.me.first_name },
      ...GROUPS.map(({ id, title, forum }) => ({ id, kind: forum ? "forum" : "group", title })),
    ];
    return {
      userId,
      users: this.#people,
      tips: this.tips,
      firmChats: this.firmPeersOf(userId).map(({ id, first_name }) => ({
        id,
        kind: "business",
        title: id === OWNER_ID ? "Firm's account" : first_name,
        connected: Boolean(this.firm.connection?.is_enabled),
        topics: [],
        commands: [],
        messages: this.firm.messages({ id: id === OWNER_ID ? userId : id }).slice(-SHOWN_MESSAGES),
      })),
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
