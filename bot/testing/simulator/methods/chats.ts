import type { ChatPhoto } from "grammy/types";
import { badRequest } from "../errors.ts";
import { fileFields, photoSizes, type StoredFile } from "../files.ts";
import type { Methods } from "./method.ts";
import { TELEGRAM_LIMITS } from "../../../base/telegram_limits.ts";

export const chatMethods: Methods = {
  getChat({ chat_id }, { world }) {
    const room = world.readable(chat_id);
    const photo = world.files.get(room.photoId ?? "");
    return {
      ...room.chat,
      accent_color_id: 0,
      max_reaction_count: 11,
      photo: photo && chatPhoto(photo),
      pinned_message: room.find(Math.max(0, ...[...room.pinned].filter((id) => room.find(id))))?.message,
      permissions: room.isPrivate ? undefined : room.moderation.permissions,
      invite_link: room.moderation.invites.values().find(({ link }) => link.is_primary && !link.is_revoked)?.link
        .invite_link,
    };
  },

  getChatMember({ chat_id, user_id }, { world }) {
    const room = world.readable(chat_id);
    if (Number(user_id) === world.bot.id) return room.botMember(world.bot);
    return room.member(world.knownUser(user_id));
  },

  getChatAdministrators({ chat_id }, { world }) {
    const room = world.readable(chat_id);
    if (room.isPrivate) throw badRequest("there are no administrators in the private chat");
    const people = [...room.admins].flatMap((id) => world.users.get(id) ?? []).map((user) => room.member(user));
    return room.botStatus === "administrator" ? [...people, room.botMember(world.bot)] : people;
  },

  getUserProfilePhotos({ user_id, offset = 0 }, { world }) {
    const room = world.rooms.get(Number(user_id));
    if (!room?.isPrivate) throw badRequest("user not found");
    const photo = world.files.get(room.photoId ?? "");
    const photos = photo ? [photoSizes(photo)] : [];
    return { total_count: photos.length, photos: photos.slice(offset) };
  },

  getFile({ file_id }, { world }) {
    const file = world.files.get(file_id);
    if (!file) throw badRequest("wrong file_id or the file is temporarily unavailable");
    if (file.size > TELEGRAM_LIMITS.download) throw badRequest("file is too big");
    const folder = world.filesDir ? `${world.filesDir}/${world.token}/` : "";
    return { ...fileFields(file), file_path: `${folder}${file.kind}s/${file.id}` };
  },

  leaveChat({ chat_id }, { world }) {
    const room = world.readable(chat_id);
    if (room.isPrivate) throw badRequest("chat member status can't be changed in private chats");
    world.updates.deliverInBackground(world.moveBot(room, "left", world.bot));
    return true;
  },
};

function chatPhoto(file: StoredFile): ChatPhoto {
  const { file_id: id, file_unique_id: uniqueId } = fileFields(file);
  return { small_file_id: id, small_file_unique_id: uniqueId, big_file_id: id, big_file_unique_id: uniqueId };
}
