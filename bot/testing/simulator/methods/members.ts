import type { ChatAdministratorRights, User } from "grammy/types";
import { badRequest } from "../errors.ts";
import { changeMember } from "../membership.ts";
import { readPermissions } from "../permissions.ts";
import { ALL_RIGHTS, type Room } from "../room.ts";
import { longerThan } from "../text.ts";
import type { World } from "../world.ts";
import type { Methods } from "./method.ts";

interface Target {
  chat_id: number | string;
  user_id: number;
}

const RIGHTS = Object.keys(ALL_RIGHTS) as (keyof ChatAdministratorRights)[];

export const memberMethods: Methods = {
  banChatMember(args, { world }) {
    const { room, user } = target(world, args);
    checkRestrictable(world, room, user);
    return apply(world, room, user, () => {
      room.remove(user.id);
      room.moderation.restrictions.delete(user.id);
      room.moderation.requests.delete(user.id);
      // A basic group keeps no list of bans.
      if (room.chat.type !== "group") room.moderation.bans.set(user.id, { until: until(world, args.until_date) });
    });
  },

  unbanChatMember(args, { world }) {
    const { room, user } = target(world, args, "supergroup and channel chats only");
    if (args.only_if_banned && !room.moderation.banOf(user.id)) return true;
    checkRestrictable(world, room, user);
    // Without `only_if_banned`, this also removes a member.
    return apply(world, room, user, () => {
      room.remove(user.id);
      room.moderation.bans.delete(user.id);
      room.moderation.restrictions.delete(user.id);
    });
  },

  restrictChatMember(args, { world }) {
    const { room, user } = target(world, args, "supergroups only");
    checkRestrictable(world, room, user);
    const permissions = readPermissions(args.permissions, args.use_independent_chat_permissions);
    return apply(world, room, user, () => {
      room.demote(user.id);
      room.moderation.bans.delete(user.id);
      if (Object.values(permissions).every(Boolean)) room.moderation.restrictions.delete(user.id);
      else room.moderation.restrictions.set(user.id, { permissions, until: until(world, args.until_date) });
    });
  },

  promoteChatMember(args, { world }) {
    const { room, user } = target(world, args, "supergroup and channel chats only");
    if (user.id === world.bot.id) throw badRequest("can't promote self");
    if (user.id === room.moderation.ownerId) throw badRequest("can't remove chat owner");
    if (!room.botCan("can_promote_members")) throw badRequest("not enough rights");
    if (outranksBot(room, user)) throw badRequest("CHAT_ADMIN_REQUIRED");
    if (!room.members.has(user.id)) throw badRequest("bots can't add new chat members");
    const asked: Partial<ChatAdministratorRights> = args;
    const granted = RIGHTS.filter((right) => asked[right]);
    if (granted.some((right) => right !== "is_anonymous" && !room.botCan(right))) throw badRequest("RIGHT_FORBIDDEN");
    return apply(world, room, user, () => {
      if (granted.length === 0) return room.demote(user.id);
      const rights = Object.fromEntries(RIGHTS.map((right) => [right, granted.includes(right)]));
      room.admins.add(user.id);
      room.moderation.restrictions.delete(user.id);
      room.moderation.promoted.set(user.id, { ...ALL_RIGHTS, ...rights, can_manage_chat: true });
    });
  },

  setChatAdministratorCustomTitle(args, { world }) {
    const { room, user } = target(world, args, "supergroups only");
    if (!room.admins.has(user.id)) throw badRequest("user is not an administrator");
    const rights = room.moderation.promoted.get(user.id);
    if (!rights) throw badRequest("not enough rights to change custom title of the user");
    if (longerThan(args.custom_title, 16)) throw badRequest("ADMIN_RANK_INVALID");
    return apply(world, room, user, () => rights.custom_title = args.custom_title || undefined);
  },

  setChatPermissions({ chat_id, permissions, use_independent_chat_permissions }, { world }) {
    const room = world.readable(chat_id);
    if (room.isPrivate) throw badRequest("can't change private chat permissions");
    if (!room.botCan("can_restrict_members")) throw badRequest("not enough rights to change chat permissions");
    room.moderation.permissions = readPermissions(permissions, use_independent_chat_permissions);
    return true;
  },

  getChatMemberCount: ({ chat_id }, { world }) => {
    const room = world.readable(chat_id);
    return room.isPrivate ? 2 : room.members.size + 1;
  },
};

function target(world: World, { chat_id, user_id }: Target, availableFor?: string): { room: Room; user: User } {
  const room = world.readable(chat_id);
  if (availableFor && room.chat.type !== "supergroup") throw badRequest(`method is available for ${availableFor}`);
  if (room.isPrivate) throw badRequest("can't ban members in private chats");
  return { room, user: Number(user_id) === world.bot.id ? world.bot : world.knownUser(user_id) };
}

const outranksBot = (room: Room, { id }: User) => room.admins.has(id) && !room.moderation.promoted.has(id);

function checkRestrictable(world: World, room: Room, user: User): void {
  if (user.id === world.bot.id) throw badRequest("can't restrict self");
  if (user.id === room.moderation.ownerId) throw badRequest("can't remove chat owner");
  if (!room.botCan("can_restrict_members")) throw badRequest("not enough rights to restrict/unrestrict chat member");
  if (outranksBot(room, user)) throw badRequest("user is an administrator of the chat");
}

/** Less than 30 seconds or more than 366 days away means for ever. */
function until(world: World, date = 0): number {
  const seconds = date - world.date;
  return seconds >= 30 && seconds <= 366 * 86_400 ? date : 0;
}

function apply(world: World, room: Room, user: User, change: () => void): true {
  for (const update of changeMember(world, room, user, { from: world.bot }, change)) {
    world.updates.deliverInBackground(update);
  }
  return true;
}
