import type { BotCommand, Chat, MenuButton, Message, User, UserFromGetMe } from "grammy/types";
import type { SimBusiness } from "./business.ts";
import { isService, snapshot } from "./content.ts";
import { badRequest, forbidden, migrated } from "./errors.ts";
import { Files } from "./files.ts";
import { Flood } from "./flood.ts";
import { Payments } from "./payments.ts";
import type { Ballot } from "./polls.ts";
import { type Entry, Room } from "./room.ts";
import type { QueryAnswer, SimulatorOptions, SimWebhook, UserInput, WebhookStatus } from "./types.ts";
import { Updates } from "./updates.ts";

const REQUEST_CHAT_SECONDS = 300;

export interface Query {
  kind: "callback" | "inline" | "checkout";
  askedAt: number;
  answer?: QueryAnswer;
}

/** Everything Telegram knows. Bot API methods and simulated users both act on it. */
export class World {
  readonly token: string;
  readonly bot: User;
  readonly me: UserFromGetMe;
  readonly now: () => number;
  readonly keep: number;
  readonly updates: Updates;
  readonly flood: Flood;
  readonly files: Files = new Files();
  readonly payments: Payments = new Payments();
  readonly ballots: Map<string, Ballot> = new Map();
  /** Values for the next dice. */
  readonly rolls: number[] = [];
  readonly users: Map<number, User> = new Map();
  readonly rooms: Map<number, Room> = new Map();
  /** By the id of the holder. */
  readonly accounts: Map<number, SimBusiness> = new Map();
  readonly queries: Map<string, Query> = new Map();
  readonly commands: Map<string, BotCommand[]> = new Map();
  /** By chat id; `undefined` holds the default. */
  readonly menuButtons: Map<number | undefined, MenuButton> = new Map();
  readonly listeners: Set<() => void> = new Set();
  webhook: (SimWebhook & { max_connections?: number }) | undefined;
  filesDir: string | undefined;
  webhookStatus: WebhookStatus = {};
  readonly #keepMessages: number;
  readonly #random: () => number;
  #lastQueryId: number;
  #lastAlbumId: number;

  constructor(options: SimulatorOptions) {
    this.token = options.token ?? "123456:SIMULATED-token-0000000000000000000";
    this.now = options.now ?? Date.now;
    this.flood = new Flood(this.now, options.floodLimits ?? false);
    this.#random = options.random ?? Math.random;
    this.keep = options.keep ?? 10_000;
    this.#keepMessages = options.keepMessages ?? Infinity;
    const firstId = options.firstUpdateId ?? 1;
    this.updates = new Updates(firstId);
    this.#lastQueryId = this.#lastAlbumId = firstId - 1;
    const username = options.username ?? "switchboard_bot";
    this.bot = { id: parseInt(this.token) || 123456, is_bot: true, first_name: "Switchboard", username };
    this.me = {
      ...this.bot,
      is_bot: true,
      username,
      can_join_groups: true,
      can_read_all_group_messages: false,
      supports_inline_queries: true,
      can_connect_to_business: false,
      has_main_web_app: false,
      has_topics_enabled: false,
      allows_users_to_create_topics: false,
      can_manage_bots: false,
      supports_join_request_queries: false,
    };
  }

  get date(): number {
    return Math.floor(this.now() / 1000);
  }

  changed(): void {
    for (const listener of this.listeners) listener();
  }

  /** Creates or updates a user and their private chat. */
  saveUser(input: UserInput): User {
    const known = this.users.get(input.id);
    const merged = { ...known, ...input };
    const user = snapshot({ ...merged, is_bot: false, first_name: merged.first_name ?? `User ${input.id}` });
    const { id, first_name, last_name, username } = user;
    const chat = snapshot<Chat>({ id, type: "private", first_name, last_name, username });
    this.users.set(id, user);
    (this.rooms.get(id) ?? this.addRoom(chat)).chat = chat;
    return user;
  }

  knownUser(id: number): User {
    const user = this.users.get(Number(id));
    if (!user) throw badRequest("user not found");
    return user;
  }

  roll(faces: number): number {
    return Math.min(this.rolls.shift() ?? 1 + Math.floor(this.#random() * faces), faces);
  }

  addRoom(chat: Chat): Room {
    const room = new Room(chat, this.#keepMessages, () => this.date);
    this.rooms.set(chat.id, room);
    return room;
  }

  newGroupId(type: "group" | "supergroup"): number {
    let id = (type === "group" ? -4_000_000_000 : -1_001_000_000_000) - 1;
    while (this.rooms.has(id)) id--;
    return id;
  }

  newAlbumId(): string {
    return String(++this.#lastAlbumId);
  }

  newQuery(kind: Query["kind"]): string {
    const id = ++this.#lastQueryId;
    this.queries.set(String(id), { kind, askedAt: this.now() });
    this.queries.delete(String(id - this.keep));
    return String(id);
  }

  /** A chat for a simulated user to act in. A miss is a mistake in the test, not a Bot API refusal. */
  room(chatId: number): Room {
    const room = this.rooms.get(chatId);
    if (!room) throw new Error(`no chat ${chatId}: create it with sim.group() or sim.user()`);
    return room;
  }

  entry(chatId: number, messageId: number): Entry {
    const entry = this.room(chatId).find(messageId);
    if (!entry) throw new Error(`no message ${messageId} in chat ${chatId}: it was deleted or never sent`);
    return entry;
  }

  /** A chat the bot may look at. */
  readable(chatId: number | string | undefined): Room {
    if (chatId === undefined || chatId === "") throw badRequest("chat_id is empty");
    const room = this.rooms.get(Number(chatId));
    if (!room) throw badRequest("chat not found");
    if (room.migratedTo !== undefined) throw migrated(room.migratedTo);
    if (room.isPrivate || room.hasBot) return room;
    const reason = room.botStatus === "kicked" ? "was kicked from" : "is not a member of";
    throw forbidden(`bot ${reason} the ${room.chat.type} chat`);
  }

  /** A chat the bot may write to. */
  writable(chatId: number | string | undefined): Room {
    const room = this.readable(chatId);
    if (room.botStatus === "kicked") throw forbidden("bot was blocked by the user");
    if (room.botStatus === "left" && !this.#asksToJoin(room.chat.id)) {
      throw forbidden("bot can't initiate conversation with a user");
    }
    return room;
  }

  post(room: Room, fields: Partial<Message>): Message {
    const message = room.append({ date: this.date, from: this.bot, ...fields });
    this.changed();
    return message;
  }

  /** Tells the bot of a user's message, unless it is absent or privacy mode hides the message. */
  async announce(room: Room, message: Message, kind: "message" | "edited_message" = "message"): Promise<void> {
    if (!room.hasBot) return;
    const seesAll = room.isPrivate || room.botStatus === "administrator" || this.me.can_read_all_group_messages;
    if (seesAll || this.#isForBot(message)) await this.updates.deliver({ [kind]: message });
  }

  /** Changes the bot's standing in a chat and returns the update that says so. */
  moveBot(
    room: Room,
    status: Room["botStatus"],
    from: User,
    rights: Room["botRights"] = room.botRights,
  ): { my_chat_member: unknown } {
    const old_chat_member = room.botMember(this.bot);
    room.botStatus = status;
    room.botRights = rights;
    this.changed();
    const new_chat_member = room.botMember(this.bot);
    return { my_chat_member: { chat: room.chat, from, date: this.date, old_chat_member, new_chat_member } };
  }

  /** For five minutes, a bot may write to someone whose join request is waiting for it. */
  #asksToJoin(userId: number): boolean {
    return this.rooms.values().some((room) => {
      const request = room.moderation.requests.get(userId);
      return request && room.botCan("can_invite_users") && this.date - request.at <= REQUEST_CHAT_SECONDS;
    });
  }

  #isForBot(message: Message): boolean {
    if (isService(message)) return true;
    if (message.reply_to_message?.from?.id === this.bot.id || message.via_bot?.id === this.bot.id) return true;
    const command = message.text?.match(/^\/\w+(?:@(\w+))?/);
    return !!command && (command[1] ?? this.me.username).toLowerCase() === this.me.username.toLowerCase();
  }
}
