import type { InlineKeyboardMarkup, Message } from "grammy/types";
import { accountOf } from "../business.ts";
import { contentOf, isService, snapshot, takesCaption } from "../content.ts";
import { badRequest } from "../errors.ts";
import { FILE_KINDS, mediaContent } from "../files.ts";
import { readMarkup } from "../markup.ts";
import { REACTION_EMOJI } from "../reaction_emoji.ts";
import { type Entry, type Room, setReaction } from "../room.ts";
import { readCaption, readText } from "../text.ts";
import type { World } from "../world.ts";
import type { Methods } from "./method.ts";

interface EditArgs {
  business_connection_id?: string;
  chat_id?: number | string;
  message_id?: number;
  inline_message_id?: string;
  reply_markup?: InlineKeyboardMarkup;
}

const DELETABLE_SECONDS = 48 * 3600;
const NOT_MODIFIED = "message is not modified: specified new message content and reply markup are exactly the same " +
  "as a current content and reply markup of the message";

export const editingMethods: Methods = {
  editMessageText: (args, { world }) =>
    edit(world, args, (message) => {
      if (message.text === undefined) throw badRequest("there is no text in the message to edit");
      return readText(args);
    }),

  editMessageCaption: (args, { world }) =>
    edit(world, args, (message) => {
      if (!takesCaption(message)) throw badRequest("there is no caption in the message to edit");
      return readCaption(args);
    }),

  editMessageMedia: (args, { world, uploads }) =>
    edit(world, args, (message) => {
      const { media } = args;
      if (message.voice || message.sticker) throw badRequest("message media can't be edited");
      const kind = FILE_KINDS.find((known) => known === media.type);
      if (!kind || kind === "voice" || kind === "sticker") {
        throw badRequest(`media type ${media.type} is not simulated`);
      }
      return {
        ...Object.fromEntries(Object.keys(contentOf(message)).map((key) => [key, undefined])),
        ...readCaption(media),
        ...mediaContent(world.files.resolve(kind, media.media, uploads), kind),
      };
    }),

  editMessageReplyMarkup: (args, { world }) => edit(world, args, () => ({})),

  deleteMessage({ chat_id, message_id }, { world }) {
    const room = world.readable(chat_id);
    const { message } = find(room, message_id, "delete");
    return remove(world, room, [message]);
  },

  deleteMessages({ chat_id, message_ids = [] }, { world }) {
    const room = world.readable(chat_id);
    if (message_ids.length === 0) throw badRequest("message identifiers are not specified");
    if (message_ids.length > 100) throw badRequest("too many message identifiers specified");
    return remove(world, room, message_ids.flatMap((id) => room.find(id)?.message ?? []));
  },

  pinChatMessage({ chat_id, message_id }, { world }) {
    const room = world.writable(chat_id);
    const { message } = find(room, message_id, "pin");
    return repin(world, room, () => room.pinned.add(message.message_id));
  },

  unpinChatMessage({ chat_id, message_id }, { world }) {
    const room = world.writable(chat_id);
    const { message } = find(room, message_id ?? Math.max(0, ...room.pinned), "unpin");
    return repin(world, room, () => room.pinned.delete(message.message_id));
  },

  unpinAllChatMessages({ chat_id }, { world }) {
    const room = world.writable(chat_id);
    return repin(world, room, () => room.pinned.clear());
  },

  setMessageReaction({ chat_id, message_id, reaction = [] }, { world }) {
    const entry = find(world.writable(chat_id), message_id, "react");
    if (reaction.length > 1) throw badRequest("REACTIONS_TOO_MANY");
    const [chosen] = reaction;
    const emoji = chosen?.type === "emoji" ? chosen.emoji : undefined;
    if (chosen && !REACTION_EMOJI.has(emoji ?? "")) throw badRequest("REACTION_INVALID");
    setReaction(entry, world.bot.id, emoji);
    world.changed();
    return true;
  },
};

function remove(world: World, room: Room, messages: Message[]): true {
  for (const message of messages) {
    const allowed = room.isPrivate || message.from?.id === world.bot.id || room.botCan("can_delete_messages");
    if (!allowed || message.forum_topic_created || world.date - message.date > DELETABLE_SECONDS) {
      throw badRequest("message can't be deleted");
    }
  }
  for (const { message_id } of messages) {
    room.entries.delete(message_id);
    room.pinned.delete(message_id);
  }
  world.changed();
  return true;
}

function repin(world: World, room: Room, change: () => void): true {
  if (!room.isPrivate && !room.botCan("can_pin_messages")) {
    throw badRequest("not enough rights to manage pinned messages in the chat");
  }
  change();
  world.changed();
  return true;
}

function find(room: Room, messageId: number | undefined, verb: string): Entry {
  const entry = room.find(messageId ?? 0);
  if (!entry) throw badRequest(`message to ${verb} not found`);
  return entry;
}

/** An edit that names no keyboard removes the one the message had. */
function edit(world: World, args: EditArgs, change: (message: Message) => Partial<Message>): Message {
  if (args.inline_message_id) throw badRequest("editing inline messages is not simulated");
  const account = args.business_connection_id ? accountOf(world, args.business_connection_id) : undefined;
  const room = account?.writable(args.chat_id) ?? world.readable(args.chat_id);
  // What was sent about a join request stays editable, though the user never started the bot.
  if (!account && (room.botStatus !== "left" || room.entries.size === 0)) world.writable(args.chat_id);
  const entry = find(room, args.message_id, "edit");
  const { message } = entry;
  if (message.from?.id !== (account ?? world.bot).id || message.forward_origin || isService(message)) {
    throw badRequest("message can't be edited");
  }
  const reply_markup = readMarkup(args.reply_markup, room.isPrivate);
  const edited = snapshot({ ...message, ...change(message), reply_markup });
  if (JSON.stringify(edited) === JSON.stringify(message)) throw badRequest(NOT_MODIFIED);
  entry.message = { ...edited, edit_date: world.date };
  world.changed();
  account?.echo("edited_business_message", entry.message);
  return entry.message;
}
