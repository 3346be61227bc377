import type { ChatMemberUpdated, User } from "grammy/types";
import type { Invite } from "./moderation.ts";
import type { Room } from "./room.ts";
import type { UpdateBody } from "./updates.ts";
import type { World } from "./world.ts";

interface Cause extends Pick<ChatMemberUpdated, "invite_link" | "via_join_request"> {
  from: User;
}

/** Changes a person's standing in a group, and returns the updates that tell the bot. */
export function changeMember(world: World, room: Room, user: User, cause: Cause, change: () => void): UpdateBody[] {
  const wasIn = room.members.has(user.id);
  const old_chat_member = room.member(user);
  change();
  const new_chat_member = room.member(user);
  const updates: UpdateBody[] = [];
  if (room.botStatus === "administrator" && JSON.stringify(old_chat_member) !== JSON.stringify(new_chat_member)) {
    updates.push({ chat_member: { chat: room.chat, date: world.date, ...cause, old_chat_member, new_chat_member } });
  }
  if (wasIn !== room.members.has(user.id)) {
    const notice = wasIn ? { from: cause.from, left_chat_member: user } : { from: user, new_chat_members: [user] };
    const message = world.post(room, notice);
    if (room.hasBot) updates.push({ message });
  }
  world.changed();
  return updates;
}

export function admit(world: World, room: Room, user: User, from: User, invite?: Invite): UpdateBody[] {
  const via_join_request = room.moderation.requests.delete(user.id) && !invite || undefined;
  invite?.joined.add(user.id);
  const cause = { from, invite_link: invite?.link, via_join_request };
  return changeMember(world, room, user, cause, () => room.members.add(user.id));
}

/** Checks that someone can get in, and finds their link. A refusal is a mistake in the test, not a Bot API error. */
export function checkEntry(world: World, room: Room, userId: number, url: string | undefined): Invite | undefined {
  const refuse = (reason: string) => new Error(`user ${userId} cannot join chat ${room.chat.id}: ${reason}`);
  if (room.isPrivate) throw refuse("it is not a group");
  if (room.members.has(userId)) throw refuse("they are in it already");
  if (room.moderation.banOf(userId)) throw refuse("they are banned");
  if (url === undefined) return undefined;
  const invite = room.moderation.invites.get(url);
  if (!invite) throw refuse(`it has no link ${url}`);
  const { is_revoked, expire_date, member_limit } = invite.link;
  if (is_revoked) throw refuse("the link was revoked");
  if (expire_date && expire_date <= world.date) throw refuse("the link has expired");
  if (member_limit && invite.joined.intersection(room.members).size >= member_limit) {
    throw refuse("the link is used up");
  }
  return invite;
}

export function requestEntry(world: World, room: Room, user: User, invite?: Invite, bio?: string): UpdateBody[] {
  room.moderation.requests.set(user.id, { at: world.date, invite });
  if (!room.botCan("can_invite_users")) return [];
  const request = { chat: room.chat, from: user, user_chat_id: user.id, date: world.date };
  return [{ chat_join_request: { ...request, bio, invite_link: invite?.link } }];
}
