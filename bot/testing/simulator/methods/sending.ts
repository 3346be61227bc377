import type { Message, MessageOrigin, Opts, ReplyParameters } from "grammy/types";
import { accountOf } from "../business.ts";
import { contentOf, isCopyable, isService, takesCaption } from "../content.ts";
import { badRequest } from "../errors.ts";
import { mediaContent } from "../files.ts";
import { readMarkup, type ReplyMarkup } from "../markup.ts";
import { permissionFor } from "../permissions.ts";
import { type Room, type Topic, topicIdOf } from "../room.ts";
import { readCaption, readText } from "../text.ts";
import type { FileKind } from "../types.ts";
import type { World } from "../world.ts";
import type { CallContext, Methods } from "./method.ts";

interface SendArgs {
  business_connection_id?: string;
  chat_id: number | string;
  message_thread_id?: number;
  reply_parameters?: ReplyParameters;
  reply_to_message_id?: number;
  reply_markup?: ReplyMarkup;
  protect_content?: boolean;
}

const CHAT_ACTION =
  /^(typing|choose_sticker|find_location|upload_(photo|document)|(record|upload)_(video|voice|video_note))$/;

export const sendingMethods: Methods = {
  sendMessage: (args, { world }) => send(world, args, () => readText(args)),
  sendPhoto: (args, context) => sendMedia("photo", args.photo, args, context),
  sendDocument: (args, context) => sendMedia("document", args.document, args, context),
  sendVideo: (args, context) => sendMedia("video", args.video, args, context),
  sendAudio: (args, context) => sendMedia("audio", args.audio, args, context),
  sendVoice: (args, context) => sendMedia("voice", args.voice, args, context),

  // Like Telegram, this does not check the topic.
  sendChatAction({ chat_id, action }, { world }) {
    world.writable(chat_id);
    if (!CHAT_ACTION.test(action)) throw badRequest("wrong parameter action in request");
    return true;
  },

  copyMessage(args, { world }) {
    const { message_id } = send(world, asTheBot(args), () => {
      const source = world.readable(args.from_chat_id).find(args.message_id)?.message;
      if (!source) throw badRequest("message to copy not found");
      if (!isCopyable(source)) throw badRequest("the message can't be copied");
      const recaptioned = args.caption !== undefined && takesCaption(source);
      return { ...contentOf(source), ...recaptioned ? readCaption(args) : {} };
    });
    return { message_id };
  },

  copyMessages({ chat_id, message_thread_id, from_chat_id, message_ids = [], remove_caption }, { world }) {
    if (world.readable(chat_id).botStatus === "kicked") {
      throw badRequest('failed to send message #1 with the error message "USER_IS_BLOCKED"');
    }
    findTopic(world.writable(chat_id), message_thread_id);
    const from = world.readable(from_chat_id);
    if (message_ids.length === 0) throw badRequest("message identifiers are not specified");
    if (message_ids.length > 100) throw badRequest("too many message identifiers specified");
    if (message_ids.some((id, index) => id <= (message_ids[index - 1] ?? 0))) {
      throw badRequest("message identifiers must be in a strictly increasing order");
    }
    const sources = message_ids.flatMap((id) => from.find(id)?.message ?? []).filter(isCopyable);
    if (sources.length === 0) throw badRequest("there are no messages to forward");
    const albums = new Map<string | undefined, string>();
    for (const [id, parts] of Map.groupBy(sources, (source) => source.media_group_id)) {
      if (id && parts.length > 1) albums.set(id, world.newAlbumId());
    }
    return sources.map((source) => {
      const { message_id } = send(world, { chat_id, message_thread_id }, () => ({
        ...contentOf(source),
        ...remove_caption ? readCaption({}) : {},
        media_group_id: albums.get(source.media_group_id),
      }));
      return { message_id };
    });
  },

  forwardMessage: (args, { world }) =>
    send(world, asTheBot(args), () => {
      const source = world.readable(args.from_chat_id).find(args.message_id)?.message;
      if (!source) throw badRequest("message to forward not found");
      if (isService(source) || source.has_protected_content) throw badRequest("the message can't be forwarded");
      return { ...contentOf(source), forward_origin: source.forward_origin ?? originOf(source) };
    }),
};

/** Copies and forwards take no business connection, and Telegram ignores a parameter that it does not know. */
const asTheBot = (args: SendArgs): SendArgs => ({ ...args, business_connection_id: undefined });

/** The bot's own chat, or that of the business account which the call names. */
export function destination(world: World, { business_connection_id: connection, chat_id }: SendArgs): Room {
  return connection ? accountOf(world, connection).writable(chat_id) : world.writable(chat_id);
}

function sendMedia(
  kind: FileKind,
  reference: unknown,
  args: Omit<Opts<"sendVoice">, "voice">,
  { world, uploads }: CallContext,
): Message {
  return send(world, args, () => ({
    ...readCaption(args),
    ...mediaContent(world.files.resolve(kind, reference, uploads), kind),
  }));
}

/** `content` is a function so that a fault in the destination is reported before a fault in the content. */
export function send(world: World, args: SendArgs, content: () => Partial<Message>): Message {
  const room = destination(world, args);
  const placement = place(world, room, args);
  const topic = placement.is_topic_message ? room.topics.get(placement.message_thread_id!) : undefined;
  if (room.isClosed(topic) && !room.botManages(topic, world.bot.id)) throw badRequest("TOPIC_CLOSED");
  const markup = args.reply_markup;
  const reply_markup = readMarkup(markup, room.isPrivate);
  const fields = { ...content(), ...placement, reply_markup, has_protected_content: args.protect_content || undefined };
  checkBotMaySend(world, room, fields);
  if (args.business_connection_id) {
    const opensApp = reply_markup?.inline_keyboard.flat().some((button) => "web_app" in button);
    if (opensApp) throw badRequest("BUTTON_TYPE_INVALID");
    return accountOf(world, args.business_connection_id).post(room, fields);
  }
  if (markup && "keyboard" in markup) room.replyKeyboard = markup;
  if (markup && "remove_keyboard" in markup) room.replyKeyboard = undefined;
  return world.post(room, fields);
}

/** A bot that is no admin is held to the group's permissions. */
export function checkBotMaySend(world: World, room: Room, content: Partial<Message>): void {
  const permission = permissionFor(content);
  if (room.botStatus === "administrator" || room.moderation.allows(world.bot.id, permission)) return;
  const what = permission === "can_send_messages" ? "text messages" : permission.slice(9).replaceAll("_", " ");
  throw badRequest(`not enough rights to send ${what} to the chat`);
}

function findTopic(room: Room, threadId: number | undefined): Topic | undefined {
  // With topics turned off, a thread id is ignored.
  if (!threadId || !room.hasTopics) return undefined;
  const topic = room.topics.get(Number(threadId));
  if (!topic) throw badRequest("message thread not found");
  return topic;
}

function place(world: World, room: Room, args: SendArgs): Partial<Message> {
  const topic = findTopic(room, args.message_thread_id);
  const reply: Partial<ReplyParameters> = args.reply_parameters ?? { message_id: args.reply_to_message_id };
  if (!reply.message_id) return room.placement(topic);
  const source = reply.chat_id === undefined ? room : world.readable(reply.chat_id);
  const parent = source.find(reply.message_id)?.message;
  if (!parent) {
    if (reply.allow_sending_without_reply) return room.placement(topic);
    throw badRequest("message to be replied not found");
  }
  const quote = readQuote(parent, reply);
  if (source !== room) return { ...room.placement(topic), quote, external_reply: { origin: originOf(parent) } };
  return { ...room.placement(topic ?? findTopic(room, topicIdOf(parent)), parent), quote };
}

function readQuote(parent: Message, reply: Partial<ReplyParameters>): Message["quote"] {
  if (!reply.quote) return undefined;
  const { caption: text = "" } = readCaption({ caption: reply.quote, parse_mode: reply.quote_parse_mode });
  const position = (parent.text ?? parent.caption ?? "").indexOf(text);
  if (position < 0) throw badRequest("QUOTE_TEXT_INVALID");
  return { text, position, is_manual: true };
}

function originOf({ date, from, sender_chat, chat }: Message): MessageOrigin {
  if (from && !sender_chat) return { type: "user", date, sender_user: from };
  return { type: "chat", date, sender_chat: sender_chat ?? chat };
}
