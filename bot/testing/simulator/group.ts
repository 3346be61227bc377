import type { Chat, ChatAdministratorRights, ChatMember, Message } from "grammy/types";
import { ALL_RIGHTS, type Room } from "./room.ts";
import type { GroupInput } from "./types.ts";
import type { SimUser } from "./user.ts";
import type { World } from "./world.ts";

export const TOPIC_BLUE = 0x6fb9f0;

/** A group, as its members and owners act on it. */
export class SimGroup {
  readonly #world: World;
  #room: Room;
  #botRole: "member" | "administrator" = "administrator";

  constructor(world: World, input: GroupInput) {
    const type = input.type ?? "supergroup";
    this.#world = world;
    this.#room = world.addRoom({ id: input.id ?? world.newGroupId(type), type, title: "Group" });
    this.#room.botStatus = this.#botRole;
    this.configure(input);
  }

  get id(): number {
    return this.#room.chat.id;
  }

  get chat(): Chat {
    return this.#room.chat;
  }

  /** The ids of those whose join requests are waiting. */
  get joinRequests(): number[] {
    return [...this.#room.moderation.requests.keys()];
  }

  /** A person's standing, as `getChatMember` gives it. */
  member(user: SimUser): ChatMember {
    return this.#room.member(user.profile);
  }

  /** Changes the group without telling the bot. */
  configure({ title, forum, owner, admins, members, bot, rights }: Omit<GroupInput, "id" | "type">): void {
    const room = this.#room;
    if (forum && room.chat.type !== "supergroup") throw new Error("only a supergroup can be a forum: migrate it first");
    if (title !== undefined) Object.assign(room.chat, { title });
    if (forum) Object.assign(room.chat, { is_forum: true });
    if (forum === false) delete room.chat.is_forum;
    if (bot) room.botStatus = this.#botRole = bot === "admin" ? "administrator" : "member";
    if (rights) room.botRights = { ...ALL_RIGHTS, ...rights };
    for (const id of members ?? []) this.setMember(id, true);
    if (owner !== undefined) this.setAdmin(room.moderation.ownerId = owner, true);
    for (const id of admins ?? []) this.setAdmin(id, true);
    this.#world.changed();
  }

  async addBot(by: SimUser): Promise<void> {
    // The bot starts out in the group, so make the update show it joining.
    if (this.#room.hasBot) this.#room.botStatus = "left";
    await this.#world.updates.deliver(this.#world.moveBot(this.#room, this.#botRole, by.profile));
    await this.#notice(this.#room, by, { new_chat_members: [this.#world.bot] });
  }

  async removeBot(by: SimUser): Promise<void> {
    await this.#world.updates.deliver(this.#world.moveBot(this.#room, "kicked", by.profile));
  }

  /** An admin makes the bot an admin with all rights but those set false, or a plain member. The bot is told. */
  async setBotRights(rights: Partial<ChatAdministratorRights> | "member", by: SimUser): Promise<void> {
    this.#botRole = rights === "member" ? "member" : "administrator";
    const granted = { ...ALL_RIGHTS, ...rights === "member" ? {} : rights };
    await this.#world.updates.deliver(this.#world.moveBot(this.#room, this.#botRole, by.profile, granted));
  }

  /** Topic 1 is General. */
  closeTopic(id: number, by: SimUser): Promise<void> {
    return this.#setClosed(id, true, by);
  }

  reopenTopic(id: number, by: SimUser): Promise<void> {
    return this.#setClosed(id, false, by);
  }

  async createTopic(name: string, by: SimUser): Promise<number> {
    if (!this.chat.is_forum) throw new Error(`chat ${this.id} has no topics: create it with forum: true`);
    this.#room.reserveGeneralTopic();
    return (await this.#notice(this.#room, by, { forum_topic_created: { name, icon_color: TOPIC_BLUE } })).message_id;
  }

  /** Telegram sends no update for this. */
  deleteTopic(id: number): void {
    this.#room.topics.delete(id);
    this.#world.changed();
  }

  /** Upgrades the group to a supergroup and resolves to its new id. */
  async migrate(by: SimUser): Promise<number> {
    const old = this.#room;
    const id = this.#world.newGroupId("supergroup");
    const room = this.#room = this.#world.addRoom({ ...old.chat, id, type: "supergroup" } as Chat);
    Object.assign(room, {
      botStatus: old.botStatus,
      botRights: old.botRights,
      photoId: old.photoId,
      moderation: old.moderation,
    });
    for (const userId of old.members) room.members.add(userId);
    for (const userId of old.admins) room.admins.add(userId);
    old.migratedTo = id;
    await this.#notice(old, by, { migrate_to_chat_id: id });
    await this.#notice(room, by, { migrate_from_chat_id: old.chat.id });
    return id;
  }

  async reactAnonymously(message: Message, emoji: string, count: number): Promise<void> {
    if (this.#room.botStatus !== "administrator") return;
    const reactions = count > 0 ? [{ type: { type: "emoji", emoji }, total_count: count }] : [];
    await this.#world.updates.deliver({
      message_reaction_count: { chat: this.chat, message_id: message.message_id, date: this.#world.date, reactions },
    });
  }

  setAdmin(userId: number, isAdmin: boolean): void {
    if (userId === this.#world.bot.id) return this.configure({ bot: isAdmin ? "admin" : "member" });
    this.setMember(userId, true);
    if (isAdmin) this.#room.admins.add(userId);
    else this.#room.demote(userId);
    this.#world.changed();
  }

  setMember(userId: number, isMember: boolean): void {
    this.#world.saveUser({ id: userId });
    if (isMember) return void this.#room.members.add(userId);
    this.#room.remove(userId);
  }

  setPhoto(bytes: Uint8Array): void {
    this.#room.photoId = this.#world.files.add({ kind: "photo", bytes }).id;
    this.#world.changed();
  }

  async #setClosed(id: number, closed: boolean, by: SimUser): Promise<void> {
    const room = this.#room;
    const topic = room.topics.get(id);
    if (!room.chat.is_forum || (!topic && id !== 1)) throw new Error(`no topic ${id} in chat ${this.id}`);
    if (room.isClosed(topic) !== closed) await this.#notice(room, by, room.setClosed(topic, closed));
  }

  async #notice(room: Room, by: SimUser, fields: Partial<Message>): Promise<Message> {
    room.members.add(by.id);
    const message = this.#world.post(room, { from: by.profile, ...fields });
    await this.#world.announce(room, message);
    return message;
  }
}
