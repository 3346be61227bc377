import type { Chat, ChatAdministratorRights, ChatMember, Message, ReplyKeyboardMarkup, User } from "grammy/types";
import { snapshot } from "./content.ts";
import { Moderation } from "./moderation.ts";
import type { SimReaction, SimTopic } from "./types.ts";

export interface Topic extends SimTopic {
  creation: Message;
  iconId?: string;
}

export interface Entry {
  message: Message;
  reactions: SimReaction[];
}

export const ALL_RIGHTS: Readonly<ChatAdministratorRights> = {
  is_anonymous: false,
  can_manage_chat: true,
  can_delete_messages: true,
  can_manage_video_chats: true,
  can_restrict_members: true,
  can_promote_members: true,
  can_change_info: true,
  can_invite_users: true,
  can_post_stories: true,
  can_edit_stories: true,
  can_delete_stories: true,
  can_pin_messages: true,
  can_manage_topics: true,
  can_send_welcome_messages: true,
};

/** The state of one chat, private or group. */
export class Room {
  readonly entries: Map<number, Entry> = new Map();
  readonly topics: Map<number, Topic> = new Map();
  readonly admins: Set<number> = new Set();
  readonly members: Set<number> = new Set();
  readonly pinned: Set<number> = new Set();
  moderation: Moderation;
  /** In a private chat, "left" means the user never wrote and "kicked" that they blocked the bot. */
  botStatus: "member" | "administrator" | "left" | "kicked" = "left";
  botRights: ChatAdministratorRights = ALL_RIGHTS;
  generalClosed = false;
  migratedTo: number | undefined;
  photoId: string | undefined;
  replyKeyboard: ReplyKeyboardMarkup | undefined;
  #lastId = 0;

  constructor(public chat: Chat, private readonly keepMessages: number, date: () => number) {
    this.moderation = new Moderation(date);
  }

  get isPrivate(): boolean {
    return this.chat.type === "private";
  }

  /** A private chat has them from its first topic on. */
  get hasTopics(): boolean {
    return this.chat.is_forum === true || (this.isPrivate && this.topics.size > 0);
  }

  get hasBot(): boolean {
    return this.botStatus === "member" || this.botStatus === "administrator";
  }

  botCan(right: keyof ChatAdministratorRights): boolean {
    return this.botStatus === "administrator" && this.botRights[right] === true;
  }

  /** A topic's creator and admins who manage topics may edit, close and reopen it, and write in it while closed. */
  botManages(topic: Topic | undefined, botId: number): boolean {
    return this.botCan("can_manage_topics") || topic?.creation.from?.id === botId;
  }

  isClosed(topic: Topic | undefined): boolean {
    return this.chat.is_forum === true && (topic?.closed ?? this.generalClosed);
  }

  /** Closes or reopens a topic, or General, and returns the fields of the service message that says so. */
  setClosed(topic: Topic | undefined, closed: boolean): Partial<Message> {
    if (topic) topic.closed = closed;
    else this.generalClosed = closed;
    return { ...this.placement(topic), [closed ? "forum_topic_closed" : "forum_topic_reopened"]: {} };
  }

  botMember(user: User): ChatMember {
    const status = this.botStatus;
    if (status === "administrator") return { status, user, can_be_edited: false, ...this.botRights };
    return status === "kicked" ? { status, user, until_date: 0 } : { status, user };
  }

  member(user: User): ChatMember {
    const { moderation } = this;
    if (this.admins.has(user.id)) {
      if (user.id === moderation.ownerId) return { status: "creator", user, is_anonymous: false };
      const granted = moderation.promoted.get(user.id);
      return { status: "administrator", user, can_be_edited: !!granted, ...granted ?? ALL_RIGHTS };
    }
    const ban = moderation.banOf(user.id);
    if (ban) return { status: "kicked", user, until_date: ban.until };
    const is_member = this.members.has(user.id) || user.id === this.chat.id;
    const limit = moderation.restrictionOf(user.id);
    if (!limit) return is_member ? { status: "member", user } : { status: "left", user };
    return { status: "restricted", user, is_member, until_date: limit.until, ...limit.permissions } as ChatMember;
  }

  demote(userId: number): void {
    this.admins.delete(userId);
    this.moderation.promoted.delete(userId);
  }

  remove(userId: number): void {
    this.demote(userId);
    this.members.delete(userId);
  }

  /** Throws if a person is banned or lacks the permission. Their client would not offer the action. */
  checkAllowed(userId: number, permission?: string): void {
    if (this.moderation.banOf(userId)) throw new Error(`user ${userId} is banned from chat ${this.chat.id}`);
    if (!permission || this.admins.has(userId) || this.moderation.allows(userId, permission)) return;
    throw new Error(`user ${userId} is restricted in chat ${this.chat.id}: they lack ${permission}`);
  }

  /** A topic takes the id of its first message, and id 1 belongs to General. */
  reserveGeneralTopic(): void {
    this.#lastId ||= 1;
  }

  get lastId(): number {
    return this.#lastId;
  }

  /** For chats that share one sequence of ids. */
  skipTo(lastId: number): void {
    this.#lastId = lastId;
  }

  append(fields: Partial<Message> & { date: number }): Message {
    const id = ++this.#lastId;
    const thread = fields.forum_topic_created && { message_thread_id: id, is_topic_message: true };
    const message = snapshot({ ...fields, ...thread, message_id: id, chat: this.chat });
    this.entries.set(id, { message, reactions: [] });
    this.entries.delete(id - this.keepMessages);
    const created = message.forum_topic_created;
    if (created) {
      const { name, icon_custom_emoji_id: iconId } = created;
      this.topics.set(id, { id, name, iconId, closed: false, creation: message });
    }
    return message;
  }

  /** A deleted topic takes its messages along; they are hidden here so that deleting needs no scan. */
  find(messageId: number): Entry | undefined {
    const entry = this.entries.get(Number(messageId));
    const topicId = entry && topicIdOf(entry.message);
    return topicId === undefined || this.topics.has(topicId) ? entry : undefined;
  }

  /** The fields that put a new message in a topic or make it a reply. */
  placement(topic: Topic | undefined, repliedTo?: Message): Partial<Message> {
    const home = this.hasTopics && (topic ?? (repliedTo && this.topics.get(topicIdOf(repliedTo) ?? 0))) ||
      undefined;
    const parent = repliedTo ?? home?.creation;
    if (!parent) return {};
    const reply_to_message = { ...parent, reply_to_message: undefined };
    if (home) return { reply_to_message, message_thread_id: home.id, is_topic_message: true };
    // Outside topics, supergroup replies still carry a thread id: that of the reply chain.
    if (this.chat.type !== "supergroup") return { reply_to_message };
    return { reply_to_message, message_thread_id: parent.message_thread_id ?? parent.message_id };
  }
}

export function topicIdOf(message: Message): number | undefined {
  return message.is_topic_message ? message.message_thread_id : undefined;
}

export function setReaction(entry: Entry, userId: number, emoji: string | undefined): void {
  entry.reactions = entry.reactions.filter((reaction) => reaction.userId !== userId);
  if (emoji) entry.reactions.push({ userId, emoji });
}
