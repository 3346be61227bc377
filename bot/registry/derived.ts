import type { BotCommand } from "grammy/types";
import type { UpdateKind } from "../module/manifest.ts";
import type { Registry } from "./registry.ts";

/** The kinds of update that some part of the bot handles. */
export function allowedUpdates({ modules }: Registry): UpdateKind[] {
  const kinds = new Set<UpdateKind>(["message"]);
  for (const module of modules) {
    if (module.callbacks?.length) kinds.add("callback_query");
    for (const { on } of module.updates ?? []) kinds.add(on);
  }
  return [...kinds];
}

/** Telegram's command menu. */
export function menuCommands({ commands }: Registry): BotCommand[] {
  return [...commands.values()].filter(({ command }) => command.visibility === "public")
    .map(({ command }) => ({ command: command.name, description: command.description }));
}
