import type { ChatInviteLink, Opts } from "grammy/types";
import { badRequest } from "../errors.ts";
import { admit } from "../membership.ts";
import type { Room } from "../room.ts";
import type { World } from "../world.ts";
import type { Methods } from "./method.ts";

type Terms = Omit<Opts<"createChatInviteLink">, "chat_id">;

export const inviteMethods: Methods = {
  createChatInviteLink: (args, { world }) => create(world, managed(world, args.chat_id), readTerms(world, args)),

  exportChatInviteLink({ chat_id }, { world }) {
    const room = managed(world, chat_id);
    for (const { link } of room.moderation.invites.values()) link.is_revoked ||= link.is_primary;
    return create(world, room, { is_primary: true }).invite_link;
  },

  editChatInviteLink(args, { world }) {
    const link = live(managed(world, args.chat_id), args.invite_link);
    if (link.is_primary) throw badRequest("CHAT_INVITE_PERMANENT");
    return Object.assign(link, readTerms(world, args));
  },

  revokeChatInviteLink({ chat_id, invite_link }, { world }) {
    const room = managed(world, chat_id);
    const link = live(room, invite_link);
    if (link.is_primary) create(world, room, { is_primary: true });
    return Object.assign(link, { is_revoked: true });
  },

  approveChatJoinRequest({ chat_id, user_id }, { world }) {
    const { room, user, invite } = request(world, chat_id, user_id);
    for (const update of admit(world, room, user, world.bot, invite)) world.updates.deliverInBackground(update);
    return true;
  },

  declineChatJoinRequest({ chat_id, user_id }, { world }) {
    const { room, user } = request(world, chat_id, user_id);
    return room.moderation.requests.delete(user.id);
  },
};

function managed(world: World, chatId: number | string): Room {
  const room = world.readable(chatId);
  if (room.isPrivate) throw badRequest("can't invite members to a private chat");
  if (!room.botCan("can_invite_users")) throw badRequest("not enough rights to manage chat invite link");
  return room;
}

function readTerms(world: World, { name, expire_date, member_limit, creates_join_request = false }: Terms) {
  if (member_limit && creates_join_request) {
    throw badRequest("member limit can't be specified for links requiring administrator approval");
  }
  if (member_limit && (member_limit < 0 || member_limit > 99_999)) throw badRequest("USAGE_LIMIT_INVALID");
  if (expire_date && expire_date <= world.date) throw badRequest("EXPIRE_DATE_INVALID");
  return { name, expire_date, member_limit, creates_join_request };
}

function create(world: World, room: Room, terms: Partial<ChatInviteLink>): ChatInviteLink {
  const { invites } = room.moderation;
  const invite_link = `https://t.me/+sim${-room.chat.id}x${invites.size + 1}`;
  const usual = { creates_join_request: false, is_primary: false, is_revoked: false };
  const link = { invite_link, creator: world.bot, ...usual, ...terms };
  invites.set(invite_link, { link, joined: new Set() });
  return link;
}

function live(room: Room, url: string): ChatInviteLink {
  const link = room.moderation.invites.get(url)?.link;
  if (!link || link.is_revoked) throw badRequest("INVITE_HASH_EXPIRED");
  return link;
}

function request(world: World, chatId: number | string, userId: number) {
  const room = world.readable(chatId);
  if (!room.botCan("can_invite_users")) throw badRequest("not enough rights to manage chat join requests");
  const user = world.knownUser(userId);
  if (room.members.has(user.id)) throw badRequest("USER_ALREADY_PARTICIPANT");
  const pending = room.moderation.requests.get(user.id);
  if (!pending) throw badRequest("HIDE_REQUESTER_MISSING");
  return { room, user, invite: pending.invite };
}
