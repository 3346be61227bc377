import type { InlineQueryResult, Message, RichBlock, User } from "grammy/types";
import { toHex } from "../../../kv/bytes.ts";
import { snapshot } from "./content.ts";
import { mediaContent } from "./files.ts";
import { admit, changeMember, checkEntry, requestEntry } from "./membership.ts";
import { pay } from "./payments.ts";
import { permissionFor } from "./permissions.ts";
import { vote } from "./polls.ts";
import { type Room, setReaction } from "./room.ts";
import { commandEntities } from "./text.ts";
import type { CallbackAnswer, FileInput, PaymentResult, Where } from "./types.ts";
import type { UpdateBody } from "./updates.ts";
import type { World } from "./world.ts";

type ChatRef = NonNullable<Where["chat"]>;

const ANONYMOUS_ADMIN: User = { id: 1087968824, is_bot: true, first_name: "Group", username: "GroupAnonymousBot" };
const CHANNEL_SENDER: User = { id: 136817688, is_bot: true, first_name: "Channel", username: "Channel_Bot" };

async function hmac(secret: Uint8Array<ArrayBuffer>, text: string): Promise<Uint8Array<ArrayBuffer>> {
  const key = await crypto.subtle.importKey("raw", secret, { name: "HMAC", hash: "SHA-256" }, false, ["sign"]);
  return new Uint8Array(await crypto.subtle.sign("HMAC", key, new TextEncoder().encode(text)));
}

/** A person using Telegram. With `onUpdate` set, each action resolves once the bot has handled it. */
export class SimUser {
  readonly #world: World;

  constructor(world: World, readonly id: number) {
    this.#world = world;
  }

  get profile(): User {
    return this.#world.users.get(this.id) ?? this.#world.saveUser({ id: this.id });
  }

  async send(content: string | Partial<Message>, where: Where = {}): Promise<Message> {
    const fields = typeof content === "string" ? { text: content } : content;
    const room = this.#enter(where, fields);
    this.#world.files.adopt(fields);
    const message = this.#world.post(room, {
      ...this.#sender(room, where),
      ...this.#placement(room, where),
      ...fields,
      entities: fields.entities ?? commandEntities(fields.text),
      caption_entities: fields.caption_entities ?? commandEntities(fields.caption),
    });
    await this.#world.announce(room, message);
    return snapshot(message);
  }

  /** Sends paragraphs, or any blocks, as a message with `rich_message` and no `text`. */
  sendRich(blocks: (string | RichBlock)[], where?: Where): Promise<Message> {
    const paragraph = (text: string): RichBlock => ({ type: "paragraph", text });
    const rich_message = { blocks: blocks.map((block) => typeof block === "string" ? paragraph(block) : block) };
    return this.send({ rich_message }, where);
  }

  /** Forwards a message of another user, or of someone who hides their account behind this name. */
  forward(content: string | Partial<Message>, author: SimUser | string, where?: Where): Promise<Message> {
    const { date } = this.#world;
    const forward_origin: Message["forward_origin"] = typeof author === "string"
      ? { type: "hidden_user", date, sender_user_name: author }
      : { type: "user", date, sender_user: author.profile };
    return this.send({ ...typeof content === "string" ? { text: content } : content, forward_origin }, where);
  }

  /** Starts a topic in the private chat, turning `has_topics_enabled` on, and resolves to its `thread`. */
  async createTopic(name: string): Promise<number> {
    this.#world.me.has_topics_enabled = this.#world.me.allows_users_to_create_topics = true;
    this.#world.room(this.id).reserveGeneralTopic();
    return (await this.send({ forum_topic_created: { name, icon_color: 0x6FB9F0 } })).message_id;
  }

  /** What Telegram hands a Mini App that this user opens now, signed with the bot's token. */
  async initData(fields: Record<string, string> = {}): Promise<string> {
    const data = new URLSearchParams({
      auth_date: `${this.#world.date}`,
      user: JSON.stringify(this.profile),
      ...fields,
    });
    data.sort();
    const secret = await hmac(new TextEncoder().encode("WebAppData"), this.#world.token);
    data.set("hash", toHex(await hmac(secret, Array.from(data, (pair) => pair.join("=")).join("\n"))));
    return data.toString();
  }

  sendFile(file: FileInput, where?: Where): Promise<Message> {
    return this.send(this.#upload(file), where);
  }

  async sendAlbum(files: FileInput[], where?: Where): Promise<Message[]> {
    const media_group_id = this.#world.newAlbumId();
    const messages: Message[] = [];
    for (const file of files) messages.push(await this.send({ ...this.#upload(file), media_group_id }, where));
    return messages;
  }

  /** Replaces the text, or the caption of a media message, or the given fields. */
  async edit(message: Message, text: string | Partial<Message>): Promise<void> {
    const entry = this.#world.entry(message.chat.id, message.message_id);
    this.#world.room(message.chat.id).checkAllowed(this.id, permissionFor(entry.message));
    const entities = typeof text === "string" ? commandEntities(text) : undefined;
    const change = typeof text !== "string"
      ? text
      : entry.message.text === undefined
      ? { caption: text || undefined, caption_entities: entities }
      : { text, entities };
    entry.message = snapshot({ ...entry.message, ...change, edit_date: this.#world.date });
    this.#world.changed();
    await this.#world.announce(this.#world.room(message.chat.id), entry.message, "edited_message");
  }

  /**
   * Taps a button and resolves to the bot's answer, if one came while it handled the update.
   * The label is looked up on the message as it is now, then on the copy passed in, as on a screen that lags.
   */
  async tap(message: Message, label: string | RegExp | { data: string }): Promise<CallbackAnswer | undefined> {
    const { chat, message_id } = message;
    const current = this.#world.room(chat.id).find(message_id)?.message;
    const data = typeof label === "object" && "data" in label ? label.data : buttonData([current, message], label);
    const id = this.#world.newQuery("callback");
    // A date of 0 marks a message that is no longer accessible.
    const shown = current ?? { chat, message_id, date: 0 };
    await this.#world.updates.deliver({
      callback_query: { id, from: this.profile, message: shown, chat_instance: String(chat.id), data },
    });
    const answer = this.#world.queries.get(id)?.answer;
    return Array.isArray(answer) ? undefined : answer;
  }

  async react(message: Message, emoji: string | null): Promise<void> {
    const room = this.#world.room(message.chat.id);
    const entry = this.#world.entry(message.chat.id, message.message_id);
    room.checkAllowed(this.id, "can_react_to_messages");
    const mine = () =>
      entry.reactions.filter(({ userId }) => userId === this.id).map(({ emoji }) => ({ type: "emoji", emoji }));
    const old_reaction = mine();
    setReaction(entry, this.id, emoji ?? undefined);
    this.#world.changed();
    if (room.botStatus !== (room.isPrivate ? "member" : "administrator")) return;
    const about = { chat: room.chat, message_id: message.message_id, user: this.profile, date: this.#world.date };
    await this.#world.updates.deliver({ message_reaction: { ...about, old_reaction, new_reaction: mine() } });
  }

  async inline(query: string): Promise<InlineQueryResult[] | undefined> {
    const id = this.#world.newQuery("inline");
    await this.#world.updates.deliver({ inline_query: { id, from: this.profile, query, offset: "" } });
    const answer = this.#world.queries.get(id)?.answer;
    return Array.isArray(answer) ? answer : undefined;
  }

  /** Joins a group. By a link that needs approval, asks to join instead. */
  async join(chat: ChatRef, { link }: { link?: string } = {}): Promise<void> {
    const room = this.#room(chat);
    const invite = checkEntry(this.#world, room, this.id, link);
    if (invite?.link.creates_join_request) return await this.askToJoin(chat, { link });
    await this.#tell(admit(this.#world, room, this.profile, this.profile, invite));
  }

  async askToJoin(chat: ChatRef, { link, bio }: { link?: string; bio?: string } = {}): Promise<void> {
    const room = this.#room(chat);
    const invite = checkEntry(this.#world, room, this.id, link);
    await this.#tell(requestEntry(this.#world, room, this.profile, invite, bio));
  }

  async leave(chat: ChatRef): Promise<void> {
    const room = this.#room(chat);
    if (!room.members.has(this.id)) throw new Error(`user ${this.id} is not in chat ${room.chat.id}`);
    await this.#tell(changeMember(this.#world, room, this.profile, { from: this.profile }, () => room.remove(this.id)));
  }

  /** Votes in the bot's poll, by the options' texts or indexes. With none, takes the vote back. */
  async vote(poll: Message, ...options: (string | number)[]): Promise<void> {
    this.#room(poll.chat).checkAllowed(this.id);
    await vote(this.#world, this.profile, poll, options);
  }

  /** Pays an invoice message or link, if the bot accepts the pre-checkout query. */
  pay(invoice: Message | string): Promise<PaymentResult> {
    return pay(this.#world, this.profile, invoice);
  }

  block(): Promise<void> {
    return this.#world.updates.deliver(this.#world.moveBot(this.#world.room(this.id), "kicked", this.profile));
  }

  unblock(): Promise<void> {
    return this.#world.updates.deliver(this.#world.moveBot(this.#world.room(this.id), "member", this.profile));
  }

  setPhoto(bytes: Uint8Array): void {
    this.#world.room(this.id).photoId = this.#world.files.add({ kind: "photo", bytes }).id;
    this.#world.changed();
  }

  #upload(file: FileInput): Partial<Message> {
    const { caption, caption_entities } = file;
    return { ...mediaContent(this.#world.files.add(file)), caption, caption_entities };
  }

  /** Also waits for the updates that the bot's answer causes. */
  async #tell(updates: UpdateBody[]): Promise<void> {
    for (const update of updates) await this.#world.updates.deliver(update);
    await this.#world.updates.idle();
  }

  #room(chat: ChatRef): Room {
    const room = this.#world.room(typeof chat === "number" ? chat : chat.id);
    if (room.migratedTo !== undefined) throw new Error(`chat ${room.chat.id} was upgraded: use ${room.migratedTo}`);
    return room;
  }

  #enter({ chat = this.id }: Where, content: Partial<Message>): Room {
    const room = this.#room(chat);
    room.checkAllowed(this.id, permissionFor(content));
    if (!room.isPrivate) room.members.add(this.id);
    else if (room.chat.id !== this.id) throw new Error(`user ${this.id} cannot write in another user's private chat`);
    // Nobody can write to a bot without unblocking it first.
    else room.botStatus = "member";
    return room;
  }

  #sender(room: Room, { anonymous, senderChat, tag }: Where): Partial<Message> {
    if (anonymous) return { from: ANONYMOUS_ADMIN, sender_chat: room.chat, author_signature: tag };
    if (senderChat) return { from: CHANNEL_SENDER, sender_chat: senderChat };
    return { from: this.profile, sender_tag: tag };
  }

  #placement(room: Room, { thread, replyTo, quote }: Where): Partial<Message> {
    const topic = room.topics.get(thread ?? 0);
    if (!topic && thread !== undefined && thread !== 1) throw new Error(`no topic ${thread} in chat ${room.chat.id}`);
    if (replyTo === undefined) return room.placement(topic);
    const parent = this.#world.entry(room.chat.id, typeof replyTo === "number" ? replyTo : replyTo.message_id).message;
    if (quote === undefined) return room.placement(topic, parent);
    const position = (parent.text ?? parent.caption ?? "").indexOf(quote);
    if (position < 0) throw new Error(`message ${parent.message_id} does not contain the quote "${quote}"`);
    return { ...room.placement(topic, parent), quote: { text: quote, position, is_manual: true } };
  }
}

function buttonData(versions: (Message | undefined)[], label: string | RegExp): string {
  const buttons = versions.flatMap((message) => message?.reply_markup?.inline_keyboard.flat() ?? []);
  const button = buttons.find(({ text }) => typeof label === "string" ? text === label : text.search(label) >= 0);
  if (!button) {
    const labels = [...new Set(buttons.map(({ text }) => text))].join(", ");
    throw new Error(`no button "${label}" on the message; it has: ${labels || "none"}`);
  }
  if (!("callback_data" in button)) throw new Error(`button "${button.text}" sends nothing to the bot`);
  return button.callback_data;
}
