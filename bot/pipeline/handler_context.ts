import type { Update, UserFromGetMe } from "grammy/types";
import { Context } from "grammy/web";
import { labelOf } from "../module/locales.ts";
import type { Ctx } from "../module/context.ts";
import type { Callback, Module } from "../module/manifest.ts";
import { type HelpSection, renderHelp } from "../module/help.ts";
import { ofUser } from "../settings/settings.ts";
import { createModuleContext } from "../engine/scope.ts";
import type { Work } from "../engine/work.ts";
import { ownApi } from "../telegram/own_api.ts";
import type { Arrival } from "./arrival.ts";
import { type Denial, Gate } from "./gate.ts";

/** One update on its way through the handlers. */
export class Handling {
  readonly update: Update;
  readonly me: UserFromGetMe;
  readonly gate: Gate;
  /** Whether its callback or inline query has had its answer. */
  answered = false;
  /** Of the modules whose middleware is running, so that their handlers see what it added. */
  readonly contexts = new Map<string, Ctx>();

  constructor(readonly work: Work, readonly ctx: Context, readonly arrival: Arrival) {
    this.update = ctx.update;
    this.me = ctx.me;
    this.gate = new Gate(work, ctx, arrival);
  }
}

export async function createHandlerContext(handling: Handling, module: string, match: string): Promise<Ctx> {
  const { work, update, me, gate, arrival: { user, role, group } } = handling;
  const api = ownApi(work.engine.api);
  const base = new Context(update, api, me);
  const moduleContext = createModuleContext(work, module);
  const own: Omit<
    Ctx,
    Exclude<keyof Context, "match" | `answer${"Callback" | "Inline"}Query`> | keyof typeof moduleContext
  > = {
    match,
    user,
    group,
    actor: { id: user?.id, role, surface: "bot" },
    userSettings: ofUser(moduleContext.db, user),
    t: await work.engine.registry.locales.translator(module, user?.language),
    can: (access) => gate.allows(access),
    answerCallbackQuery(...args) {
      handling.answered = true;
      return Context.prototype.answerCallbackQuery.apply(base, args);
    },
    answerInlineQuery(results, other, signal) {
      handling.answered = true;
      // Otherwise Telegram shows one user's results to the next, whatever their access.
      return Context.prototype.answerInlineQuery.call(base, results, { is_personal: true, ...other }, signal);
    },
    async replyWithHelp() {
      const messages = renderHelp(await helpSections(handling));
      for (const html of messages) await base.reply(html, { parse_mode: "HTML" });
      if (messages.length === 0) await base.reply(own.t("help-empty"));
    },
  };
  return Object.assign(base, moduleContext, own, { api });
}

/** Why the sender may not use a command or button, counting its own `allow`. */
export function denialOf(
  handling: Handling,
  module: Module,
  entry: Omit<Callback, "handler">,
): Promise<Denial | undefined> {
  const exception = entry.allow &&
    (async () => await entry.allow!(await createHandlerContext(handling, module.name, "")));
  return handling.gate.denial(module, entry, exception);
}

function helpSections(handling: Handling): Promise<HelpSection[]> {
  const { work, gate, arrival } = handling;
  const { modules, locales } = work.engine.registry;
  return Promise.all(modules.map(async (module) => {
    const t = await locales.translator(module.name, arrival.user?.language);
    const listed = (module.commands ?? []).filter(({ name, visibility }) =>
      visibility !== "private" && work.engine.registry.commands.get(name)?.module === module
    );
    const lines: string[] = [];
    for (const command of listed) {
      if (await denialOf(handling, module, command)) continue;
      const mark = command.visibility === "protected" ? ` (${t("help-protected")})` : "";
      lines.push(`/${command.name} — ${labelOf(t, `command-${command.name}`, command.description)}${mark}`);
    }
    const usable = listed.length > 0 ? lines.length > 0 : !await gate.denial(module, {});
    if (module.help && usable) lines.push(...labelOf(t, "help", module.help).split("\n"));
    return { heading: module.name, lines };
  }));
}
