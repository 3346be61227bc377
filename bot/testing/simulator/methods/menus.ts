import type { BotCommand, BotCommandScope, MenuButton } from "grammy/types";
import { badRequest } from "../errors.ts";
import { checkWebAppUrl } from "../markup.ts";
import { longerThan } from "../text.ts";
import type { World } from "../world.ts";
import type { Methods } from "./method.ts";

const GLOBAL_SCOPES: readonly string[] = ["default", "all_private_chats", "all_group_chats", "all_chat_administrators"];
const CHAT_SCOPES: readonly string[] = ["chat", "chat_administrators", "chat_member"];

export const menuMethods: Methods = {
  setMyCommands(args, { world }) {
    const key = listKey(world, args);
    const commands = args.commands ?? [];
    if (commands.length > 100) throw badRequest("BOT_COMMANDS_TOO_MUCH");
    for (const { command, description } of commands) {
      if (!/^[a-z0-9_]{1,32}$/.test(command ?? "")) throw badRequest("BOT_COMMAND_INVALID");
      if (!description?.trim()) throw badRequest("command description must be non-empty");
      if (longerThan(description, 256)) throw badRequest("command description length must not exceed 256");
    }
    if (commands.length) world.commands.set(key, [...commands]);
    else world.commands.delete(key);
    world.changed();
    return true;
  },

  getMyCommands: (args, { world }) => world.commands.get(listKey(world, args)) ?? [],

  deleteMyCommands(args, { world }) {
    world.commands.delete(listKey(world, args));
    world.changed();
    return true;
  },

  setChatMenuButton({ chat_id, menu_button }, { world }) {
    const chatId = menuChatId(world, chat_id);
    if (menu_button?.type === "web_app") {
      if (!menu_button.text) throw badRequest("menu button text must be non-empty");
      checkWebAppUrl(menu_button.web_app.url, "menu button");
    }
    if (menu_button && menu_button.type !== "default") world.menuButtons.set(chatId, menu_button);
    else world.menuButtons.delete(chatId);
    world.changed();
    return true;
  },

  getChatMenuButton: ({ chat_id }, { world }) => menuButtonFor(world, menuChatId(world, chat_id)),
};

export function menuButtonFor(world: World, chatId?: number): MenuButton {
  return world.menuButtons.get(chatId) ?? world.menuButtons.get(undefined) ?? { type: "commands" };
}

/** The first list that exists wins, and at each scope the user's language comes first. */
export function commandsFor(world: World, chatId: number, userId: number): BotCommand[] {
  const isAdmin = world.rooms.get(chatId)?.admins.has(userId);
  const scopes = chatId > 0 ? [`chat:${chatId}`, "all_private_chats", "default"] : [
    `chat_member:${chatId}:${userId}`,
    ...isAdmin ? [`chat_administrators:${chatId}`] : [],
    `chat:${chatId}`,
    ...isAdmin ? ["all_chat_administrators"] : [],
    "all_group_chats",
    "default",
  ];
  const language = world.users.get(userId)?.language_code?.split("-")[0] ?? "";
  const keys = scopes.flatMap((scope) => [`${scope}/${language}`, `${scope}/`]);
  return keys.map((key) => world.commands.get(key)).find(Boolean) ?? [];
}

function listKey(world: World, args: { scope?: BotCommandScope; language_code?: string }): string {
  const { scope = { type: "default" }, language_code = "" } = args;
  if (!/^([a-z]{2})?$/.test(language_code)) throw badRequest("invalid language code specified");
  if (GLOBAL_SCOPES.includes(scope.type)) return `${scope.type}/${language_code}`;
  if (!CHAT_SCOPES.includes(scope.type) || !("chat_id" in scope)) {
    throw badRequest("can't parse BotCommandScope: Unsupported type specified");
  }
  const room = world.readable(scope.chat_id);
  if (room.isPrivate && scope.type !== "chat") throw badRequest("can't use specified scope in private chats");
  return `${scope.type}:${room.chat.id}${"user_id" in scope ? `:${scope.user_id}` : ""}/${language_code}`;
}

function menuChatId(world: World, chatId: number | undefined): number | undefined {
  if (chatId === undefined) return undefined;
  if (!(chatId > 0)) throw badRequest("invalid chat_id specified");
  return world.readable(chatId).chat.id;
}
