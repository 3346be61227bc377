// Business accounts that have connected the bot. Their chats are apart from the bot's own, though the ids are the same.
import type { BusinessBotRights, BusinessConnection, CallbackQuery, Message } from "grammy/types";
import { snapshot } from "./content.ts";
import { badRequest } from "./errors.ts";
import { mediaContent } from "./files.ts";
import { Room } from "./room.ts";
import { commandEntities } from "./text.ts";
import type { CallbackAnswer, FileInput, SimMessage } from "./types.ts";
import type { World } from "./world.ts";

const REPLY_SECONDS = 24 * 3600;

type Person = { id: number };
type Written = string | FileInput | Partial<Message>;
type ReplyTo = { replyTo?: Message | number };

/** One person's business account. With `onUpdate` set, each action resolves once the bot has handled it. */
export class SimBusiness {
  readonly #world: World;
  readonly #rooms = new Map<number, Room>();
  readonly #heardAt = new Map<number, number>();
  #connection?: BusinessConnection;
  #connections = 0;

  constructor(world: World, readonly id: number) {
    this.#world = world;
  }

  get connection(): BusinessConnection | undefined {
    return this.#connection;
  }

  /** Connects the bot, or changes its rights. Connecting after a disconnection gives a new id. `quietly` sends no update. */
  async connect(
    { rights = { can_reply: true, can_delete_outgoing_messages: true }, quietly = false }: {
      rights?: BusinessBotRights;
      quietly?: boolean;
    } = {},
  ): Promise<void> {
    const world = this.#world;
    const id = this.#connection?.is_enabled ? this.#connection.id : `bc-${this.id}-${++this.#connections}`;
    const user = world.knownUser(this.id);
    this.#connection = { id, user, user_chat_id: this.id, date: world.date, rights, is_enabled: true };
    world.me.can_connect_to_business = true;
    // Connecting a bot lets it write to the holder.
    const own = world.room(this.id);
    if (own.botStatus === "left") own.botStatus = "member";
    await this.#announceConnection(quietly);
  }

  async disconnect({ quietly = false } = {}): Promise<void> {
    if (!this.#connection?.is_enabled) throw new Error(`user ${this.id} has not connected the bot`);
    this.#connection = { ...this.#connection, is_enabled: false };
    await this.#announceConnection(quietly);
  }

  /** A customer writes to the account. */
  receive(customer: Person, written: Written, options?: ReplyTo): Promise<Message> {
    this.#heardAt.set(customer.id, this.#world.date);
    return this.#write(customer.id, customer.id, written, options);
  }

  /** The holder writes to a customer. */
  type(customer: Person, written: Written, options?: ReplyTo): Promise<Message> {
    return this.#write(this.id, customer.id, written, options);
  }

  /** Its author replaces a message's text or caption. */
  async edit({ chat, message_id }: Message, text: string): Promise<void> {
    const entry = this.room(chat.id).find(message_id);
    if (!entry) throw new Error(`no message ${message_id} in the business chat with ${chat.id}`);
    const change = entry.message.text === undefined
      ? { caption: text || undefined, caption_entities: undefined }
      : { text, entities: commandEntities(text) };
    entry.message = snapshot({ ...entry.message, ...change, edit_date: this.#world.date });
    await this.#tell("edited_business_message", entry.message);
  }

  /** Either side deletes messages of one chat, for both. */
  async delete(...messages: [Message, ...Message[]]): Promise<void> {
    const room = this.room(messages[0].chat.id);
    const message_ids = messages.map(({ message_id }) => message_id).filter((id) => room.entries.delete(id));
    await this.#tell("deleted_business_messages", { chat: room.chat, message_ids });
  }

  /** The customer taps a button of a message that the bot sent as the account. */
  async tap({ chat, message_id }: Message, label: string | { data: string }): Promise<CallbackAnswer | undefined> {
    const message = this.room(chat.id).find(message_id)?.message;
    const button = message?.reply_markup?.inline_keyboard.flat().find((button) =>
      typeof label === "string"
        ? button.text === label
        : "callback_data" in button && button.callback_data === label.data
    );
    if (!button || !("callback_data" in button)) throw new Error(`no button ${JSON.stringify(label)} on the message`);
    const id = this.#world.newQuery("callback");
    const from = this.#world.knownUser(chat.id);
    const query: CallbackQuery = { id, from, message, chat_instance: `b${chat.id}`, data: button.callback_data };
    await this.#world.updates.deliver({ callback_query: query });
    const answer = this.#world.queries.get(id)?.answer;
    return Array.isArray(answer) ? undefined : answer;
  }

  /** The account's chat with a customer as it is now, oldest first. */
  messages(customer: Person): SimMessage[] {
    const entries = this.#rooms.get(customer.id)?.entries.values() ?? [];
    return [...entries].map(({ message, reactions }) => ({ ...message, reactions }));
  }

  /** @internal */
  room(customer: number): Room {
    const room = this.#rooms.get(customer) ??
      new Room(this.#world.room(customer).chat, Infinity, () => this.#world.date);
    this.#rooms.set(customer, room);
    return room;
  }

  /** @internal A chat where the bot may send and edit as the account. */
  writable(chatId: number | string | undefined): Room {
    const customer = Number(chatId);
    if (!this.#connection?.rights?.can_reply || customer === this.id || !this.#world.users.has(customer)) {
      throw badRequest("BUSINESS_PEER_INVALID");
    }
    const heardAt = this.#heardAt.get(customer) ?? -Infinity;
    if (this.#world.date - heardAt > REPLY_SECONDS) throw badRequest("BUSINESS_PEER_USAGE_MISSING");
    return this.room(customer);
  }

  /** @internal The bot sends as the account, and hears of it like any other message there. */
  post(room: Room, fields: Partial<Message>): Message {
    const message = this.#append(room, this.id, { ...fields, sender_business_bot: this.#world.bot });
    this.echo("business_message", message);
    return message;
  }

  /** @internal For `deleteBusinessMessages`, which names no chat and skips what it cannot find. */
  remove(ids: number[]): void {
    const { can_delete_all_messages: all, can_delete_outgoing_messages: own } = this.#connection?.rights ?? {};
    for (const room of this.#rooms.values()) {
      const found = ids.flatMap((id) => room.find(id)?.message ?? []);
      if (found.length === 0) continue;
      if (!all && !(own && found.every((message) => message.sender_business_bot))) {
        throw badRequest("BOT_ACCESS_FORBIDDEN");
      }
      const message_ids = found.map(({ message_id }) => message_id).filter((id) => room.entries.delete(id));
      this.echo("deleted_business_messages", { chat: room.chat, message_ids });
    }
  }

  /** @internal */
  echo(kind: Kind, body: object): void {
    this.#world.changed();
    this.#world.updates.deliverInBackground({ [kind]: { ...body, business_connection_id: this.#connection?.id } });
  }

  /** Message ids count for the whole account. */
  #append(room: Room, author: number, fields: Partial<Message>): Message {
    room.skipTo(Math.max(...this.#rooms.values().map(({ lastId }) => lastId)));
    const from = this.#world.knownUser(author);
    return room.append({ date: this.#world.date, from, business_connection_id: this.#connection?.id, ...fields });
  }

  async #write(author: number, customer: number, written: Written, { replyTo }: ReplyTo = {}): Promise<Message> {
    const room = this.room(customer);
    const parent = replyTo && room.find(typeof replyTo === "number" ? replyTo : replyTo.message_id)?.message;
    const fields = this.#fieldsOf(written);
    const message = this.#append(room, author, { ...room.placement(undefined, parent || undefined), ...fields });
    await this.#tell("business_message", message);
    return snapshot(message);
  }

  #fieldsOf(written: Written): Partial<Message> {
    if (typeof written === "string") return { text: written, entities: commandEntities(written) };
    if (!("kind" in written)) {
      this.#world.files.adopt(written);
      return written;
    }
    const { caption, caption_entities } = written;
    return { ...mediaContent(this.#world.files.add(written)), caption, caption_entities };
  }

  async #tell(kind: Kind, body: object): Promise<void> {
    this.#world.changed();
    if (!this.#connection?.is_enabled) return;
    await this.#world.updates.deliver({ [kind]: { ...body, business_connection_id: this.#connection.id } });
  }

  async #announceConnection(quietly: boolean): Promise<void> {
    this.#world.changed();
    if (!quietly) await this.#world.updates.deliver({ business_connection: this.#connection });
  }
}

type Kind = "business_message" | "edited_business_message" | "deleted_business_messages";

/** The account that a call names, which must still be connected unless it is only `looked` at. */
export function accountOf(world: World, connectionId: string, looked = false): SimBusiness {
  const account = world.accounts.values().find(({ connection }) => connection?.id === connectionId);
  if (!account || !(looked || account.connection!.is_enabled)) throw badRequest("BUSINESS_CONNECTION_INVALID");
  return account;
}
