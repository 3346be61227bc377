import type { BotCommand } from "grammy/types";
import { type Holder, meets } from "./access.ts";
import { labelOf } from "./locales.ts";
import { middlewareOf } from "./middleware.ts";
import type { Registry } from "./registry.ts";
import { kindsOf, type UpdateKind } from "./update_queries.ts";

/** The kinds of update that some part of the bot handles. The platform itself follows who adds or blocks it. */
export function allowedUpdates({ modules }: Registry): UpdateKind[] {
  const kinds = new Set<UpdateKind>(["message", "my_chat_member"]);
  for (const module of modules) {
    if (module.callbacks?.length || module.middleware) kinds.add("callback_query");
    if (module.inline?.length) kinds.add("inline_query");
    const queries = [...(module.updates ?? []).flatMap(({ on }) => on), ...middlewareOf(module)?.updates ?? []];
    for (const kind of kindsOf(queries)) kinds.add(kind);
  }
  return [...kinds];
}

/** Telegram picks a shared menu by the two-letter code of the client's language. */
export function menuLanguage(tag: string | undefined): string | undefined {
  return tag?.split("-")[0];
}

/** The public commands that `holder` (any user, by default) can run in a kind of chat (any, by default). */
export function menuCommands(
  registry: Registry,
  { holder = { role: "user" }, chat, language }: { holder?: Holder; chat?: "private" | "group"; language?: string },
): Promise<BotCommand[]> {
  const listed = [...registry.commands.values()].filter(({ command: { visibility, access, chats } }) =>
    visibility === "public" && meets(registry, holder, access) && (!chat || !chats || chats === chat)
  );
  return Promise.all(listed.map(async ({ module, command: { name, description } }) => {
    const t = await registry.locales.translator(module.name, language);
    return { command: name, description: labelOf(t, `command-${name}`, description) };
  }));
}
