import type { Message } from "grammy/types";
import { badRequest } from "../errors.ts";
import { TOPIC_BLUE } from "../group.ts";
import type { Room, Topic } from "../room.ts";
import type { World } from "../world.ts";
import type { Methods } from "./method.ts";

interface TopicArgs {
  chat_id: number | string;
  message_thread_id: number;
}

const ICON_COLORS: readonly number[] = [TOPIC_BLUE, 0xffd67e, 0xcb86db, 0x8eee98, 0xff93b2, 0xfb6f5f];

export const topicMethods: Methods = {
  createForumTopic({ chat_id, name, icon_color = TOPIC_BLUE, icon_custom_emoji_id }, { world }) {
    const room = forum(world, chat_id);
    if (!room.botCan("can_manage_topics")) throw badRequest("not enough rights to create a topic");
    if (!ICON_COLORS.includes(icon_color)) throw badRequest("invalid icon color specified");
    const created = { name: cleanName(name), icon_color, icon_custom_emoji_id };
    if (!created.name) throw badRequest("title must be non-empty");
    room.reserveGeneralTopic();
    return { message_thread_id: notice(world, room, { forum_topic_created: created }).message_id, ...created };
  },

  editForumTopic(args, { world }) {
    const { room, topic } = managedTopic(world, args, "edit");
    const wanted = cleanName(args.name);
    const name = wanted && wanted !== topic.name ? wanted : undefined;
    const icon = args.icon_custom_emoji_id;
    const icon_custom_emoji_id = icon === (topic.iconId ?? "") ? undefined : icon;
    if (name === undefined && icon_custom_emoji_id === undefined) throw badRequest("TOPIC_NOT_MODIFIED");
    topic.name = name ?? topic.name;
    topic.iconId = icon ?? topic.iconId;
    notice(world, room, { ...room.placement(topic), forum_topic_edited: { name, icon_custom_emoji_id } });
    return true;
  },

  closeForumTopic: (args, { world }) => setClosed(world, managedTopic(world, args, "close or open"), true),
  reopenForumTopic: (args, { world }) => setClosed(world, managedTopic(world, args, "close or open"), false),
  closeGeneralForumTopic: ({ chat_id }, { world }) => setClosed(world, managedGeneral(world, chat_id), true),
  reopenGeneralForumTopic: ({ chat_id }, { world }) => setClosed(world, managedGeneral(world, chat_id), false),

  editGeneralForumTopic({ chat_id, name }, { world }) {
    notice(world, managedGeneral(world, chat_id, "edit").room, { forum_topic_edited: { name: cleanName(name) } });
    return true;
  },

  deleteForumTopic({ chat_id, message_thread_id }, { world }) {
    const room = forum(world, chat_id);
    const topic = findTopic(room, message_thread_id);
    if (!room.botCan("can_delete_messages")) throw badRequest("not enough rights to delete the topic");
    room.topics.delete(topic.id);
    world.changed();
    return true;
  },
};

function setClosed(world: World, { room, topic }: { room: Room; topic?: Topic }, closed: boolean): true {
  if (room.isClosed(topic) === closed) throw badRequest("TOPIC_NOT_MODIFIED");
  notice(world, room, room.setClosed(topic, closed));
  return true;
}

function managedGeneral(world: World, chatId: number | string, verb = "close or open"): { room: Room } {
  const room = forum(world, chatId);
  if (room.botCan("can_manage_topics")) return { room };
  throw badRequest(`not enough rights to ${verb} the topic`);
}

function forum(world: World, chatId: number | string): Room {
  const room = world.writable(chatId);
  if (!room.chat.is_forum) throw badRequest("the chat is not a forum");
  return room;
}

function findTopic(room: Room, id: number): Topic {
  const topic = room.topics.get(Number(id));
  if (!topic) throw badRequest("TOPIC_ID_INVALID");
  return topic;
}

function managedTopic(world: World, args: TopicArgs, verb: string): { room: Room; topic: Topic } {
  const room = forum(world, args.chat_id);
  const topic = findTopic(room, args.message_thread_id);
  if (room.botManages(topic, world.bot.id)) return { room, topic };
  throw badRequest(`not enough rights to ${verb} the topic`);
}

function cleanName(name = ""): string {
  return [...name.replace(/\s+/g, " ").trim()].slice(0, 128).join("");
}

function notice(world: World, room: Room, fields: Partial<Message>): Message {
  const message = world.post(room, fields);
  world.updates.deliverInBackground({ message });
  return message;
}
