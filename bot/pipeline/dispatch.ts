import type { Message, Update, UserFromGetMe } from "grammy/types";
import { Context } from "grammy/web";
import { decodeCallback } from "../module/buttons.ts";
import type { Ctx } from "../module/context.ts";
import { chatMoveIn, recordChatMove } from "../outbox/chat_moves.ts";
import { renderHelp } from "../registry/help.ts";
import { PLATFORM } from "../runtime/runtime.ts";
import { classifyFault } from "../telegram/faults.ts";
import { createModuleContext } from "../work/scope.ts";
import type { Work } from "../work/work.ts";
import { parseCommand } from "./command_text.ts";

/** Finds and runs the handlers of one update. Only faults that a redelivery may cure are thrown. */
export class Dispatch {
  #answered = false;

  constructor(private readonly work: Work, private readonly update: Update, private readonly me: UserFromGetMe) {}

  async run(): Promise<void> {
    const { update } = this;
    const move = update.message && chatMoveIn(update.message);
    if (move) await this.work.transact((attempt) => recordChatMove(attempt, move));
    else if (update.message) await this.#message(update.message);
    else if (update.callback_query) await this.#callback(update.callback_query.data ?? "");
    for (const module of this.work.runtime.registry.modules) {
      for (const entry of module.updates ?? []) {
        if (update[entry.on]) await this.#invoke(module.name, entry, "", { apologize: false });
      }
    }
    // Without an answer the button keeps spinning.
    if (update.callback_query && !this.#answered) await this.#tryTo((ctx) => ctx.answerCallbackQuery());
  }

  async #message(message: Message): Promise<unknown> {
    const { commands, modules } = this.work.runtime.registry;
    const typed = parseCommand(message, this.me.username);
    if (typed && !typed.forUs) return;
    const found = typed && commands.get(typed.name);
    if (found) return await this.#invoke(found.module.name, found.command, typed.args);
    if (typed?.name === "start") return await this.#invoke(PLATFORM, { handler: (ctx) => ctx.replyWithHelp() });
    for (const fallback of [false, true]) {
      for (const module of modules) {
        for (const entry of module.messages ?? []) {
          if ((entry.fallback ?? false) !== fallback || (typed && !entry.unknownCommands)) continue;
          if (await this.#invoke(module.name, entry) !== false) return;
        }
      }
    }
  }

  async #callback(encoded: string): Promise<void> {
    const { module, callback, data } = decodeCallback(encoded);
    const entry = this.work.runtime.registry.byName.get(module)?.callbacks?.find(({ name }) => name === callback);
    if (entry) await this.#invoke(module, entry, data);
  }

  async #invoke(
    module: string,
    entry: { handler(ctx: Ctx): unknown },
    match = "",
    { apologize = true } = {},
  ): Promise<unknown> {
    const ctx = this.#context(module, match);
    try {
      return await entry.handler(ctx);
    } catch (error) {
      if (classifyFault(error).kind !== "lasting") throw error;
      ctx.log.error("handler failed", { error });
      if (apologize) await this.#tell("Something went wrong on our side. Please try again later.");
    }
  }

  #tell(text: string): Promise<void> {
    return this.#tryTo((ctx) =>
      ctx.callbackQuery && !this.#answered ? ctx.answerCallbackQuery({ text, show_alert: true }) : ctx.reply(text)
    );
  }

  /** For courtesies that are not worth a redelivery. */
  async #tryTo(call: (ctx: Ctx) => Promise<unknown>): Promise<void> {
    try {
      await call(this.#context(PLATFORM, ""));
    } catch (error) {
      this.work.log.debug("could not answer the user", { error });
    }
  }

  #context(module: string, match: string): Ctx {
    const { runtime } = this.work;
    const base = new Context(this.update, runtime.api, this.me);
    const ctx: Ctx = Object.assign(base, createModuleContext(this.work, module), {
      match,
      answerCallbackQuery: (...args: Parameters<Context["answerCallbackQuery"]>) => {
        this.#answered = true;
        return Context.prototype.answerCallbackQuery.apply(base, args);
      },
      replyWithHelp: async () => {
        const sections = runtime.registry.modules.map(({ name, commands = [] }) => ({
          heading: name,
          lines: commands.filter(({ visibility }) => visibility !== "private").map((command) =>
            `/${command.name} — ${command.description}${command.visibility === "protected" ? " (protected)" : ""}`
          ),
        }));
        for (const html of renderHelp(sections)) await ctx.reply(html, { parse_mode: "HTML" });
      },
    });
    return ctx;
  }
}
