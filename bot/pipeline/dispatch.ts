import type { Message } from "grammy/types";
import { takeRate } from "../access/rate_limit.ts";
import { Refusal } from "../access/refusal.ts";
import { decodeCallback } from "../module/buttons.ts";
import type { Ctx } from "../module/context.ts";
import type { Callback, Module } from "../module/manifest.ts";
import { chatMoveIn, recordChatMove } from "../outbox/chat_moves.ts";
import { unlockChat } from "../outbox/holds.ts";
import { menuChange, refreshMenu } from "../people/menus.ts";
import { PLATFORM } from "../runtime/runtime.ts";
import { isPassingFault } from "../telegram/faults.ts";
import { shortenText } from "../text/split.ts";
import { createModuleContext } from "../work/scope.ts";
import { parseCommand } from "./command_text.ts";
import { createHandlerContext, denialOf, type Handling } from "./handler_context.ts";

const MAX_CALLBACK_ANSWER = 200;

/** Finds and runs the handlers of one update. Only faults that a redelivery may cure are thrown. */
export class Dispatch {
  constructor(private readonly handling: Handling) {}

  async run(): Promise<void> {
    const { work, update, arrival, gate } = this.handling;
    const move = update.message && chatMoveIn(update.message);
    if (move) await work.transact((attempt) => recordChatMove(attempt, move));
    const changed = update.my_chat_member?.chat.id;
    if (changed && changed < 0) work.defer((attempt) => unlockChat(attempt, `${changed}`));
    if (arrival.role === "banned" || arrival.fromBot) return;

    if (update.message && !move) await this.#message(update.message);
    else if (update.callback_query) await this.#callback(update.callback_query.data ?? "");
    else if (update.inline_query) await this.#inline(update.inline_query.query);
    for (const module of work.runtime.registry.modules) {
      for (const entry of module.updates ?? []) {
        if (update[entry.on] && !await gate.denial(module, entry)) await this.#invoke(module.name, entry, "", false);
      }
    }
    // Without an answer the client keeps spinning.
    if (this.handling.answered) return;
    if (update.callback_query) await this.#tryTo((ctx) => ctx.answerCallbackQuery());
    if (update.inline_query) await this.#tryTo((ctx) => ctx.answerInlineQuery([], { cache_time: 0 }));
  }

  async #message(message: Message): Promise<void> {
    const { work, me, gate, arrival: { group } } = this.handling;
    const { commands, messageHandlers } = work.runtime.registry;
    const typed = parseCommand(message, me.username);
    if (typed && !typed.forUs) return;
    const found = typed && commands.get(typed.name);
    if (found) await this.#guarded(found.module, found.command, `/${typed.name}`, typed.args);
    else if (typed?.name === "start" && group?.enabled !== false) await this.#invoke(PLATFORM, { handler: greet });
    if (typed?.name === "start" && message.chat.type === "private") await this.#checkMenu();
    if (found || typed?.name === "start") return;

    let waiting = false;
    for (const { module, entry } of messageHandlers) {
      if (typed && !entry.unknownCommands) continue;
      const denial = await gate.denial(module, entry);
      waiting ||= denial === "awaiting-approval";
      if (!denial && await this.#invoke(module.name, entry) !== false) return;
    }
    if (waiting && message.chat.type === "private") await this.#tell(awaitingApproval);
  }

  async #callback(encoded: string): Promise<void> {
    const { module: name, callback, data } = decodeCallback(encoded);
    const module = this.handling.work.runtime.registry.byName.get(name);
    const entry = module?.callbacks?.find(({ name }) => name === callback);
    if (module && entry) await this.#guarded(module, entry, `${name}:${callback}`, data);
  }

  async #inline(query: string): Promise<void> {
    const { work, gate } = this.handling;
    for (const { module, entry } of work.runtime.registry.inlineHandlers) {
      const { prefix = "", pattern } = entry;
      if (query.slice(0, prefix.length).toLowerCase() !== prefix.toLowerCase()) continue;
      const rest = query.slice(prefix.length).trim();
      if ((pattern && rest.search(pattern) < 0) || await gate.denial(module, entry)) continue;
      if (await this.#invoke(module.name, entry, rest, false) !== false) return;
    }
  }

  /** Runs a command or button that the sender chose, saying why if they may not. */
  async #guarded(module: Module, entry: Callback, name: string, match: string): Promise<void> {
    const { work, arrival, update } = this.handling;
    const denial = await denialOf(this.handling, module, entry);
    if (denial === "off") return;
    if (denial) return await this.#tell((ctx) => ctx.t(denial, { id: `${ctx.from?.id}` }));
    const { rateLimit } = entry;
    if (rateLimit) {
      const key = `rate/${name}/${arrival.user?.id ?? update.message?.sender_chat?.id}`;
      const verdict = await createModuleContext(work, PLATFORM).db.transaction((tx) => takeRate(tx, key, rateLimit));
      if (!verdict.allowed) {
        if (verdict.first) await this.#tell((ctx) => ctx.t("slow-down", { seconds: verdict.waitSeconds }));
        return;
      }
    }
    await this.#invoke(module.name, entry, match);
  }

  async #checkMenu(): Promise<void> {
    const { work, arrival: { user } } = this.handling;
    if (!user) return;
    await work.transact(async (attempt) => {
      const tx = attempt.tx(PLATFORM);
      if (await menuChange(tx, user.id) !== undefined) refreshMenu(tx, user);
    });
  }

  async #invoke(module: string, entry: Pick<Callback, "handler">, match = "", explain = true): Promise<unknown> {
    const ctx = await createHandlerContext(this.handling, module, match);
    try {
      return await entry.handler(ctx);
    } catch (error) {
      if (error instanceof Refusal) return explain ? await this.#tell(() => ctx.t(error.text, error.args)) : undefined;
      if (isPassingFault(error)) throw error;
      ctx.log.error("handler failed", { error });
      if (explain) await this.#tell(() => ctx.t("went-wrong"));
    }
  }

  #tell(words: (ctx: Ctx) => string): Promise<void> {
    return this.#tryTo((ctx) =>
      ctx.callbackQuery && !this.handling.answered
        ? ctx.answerCallbackQuery({ text: shortenText(words(ctx), MAX_CALLBACK_ANSWER), show_alert: true })
        : ctx.reply(words(ctx))
    );
  }

  /** For courtesies that are not worth a redelivery. */
  async #tryTo(call: (ctx: Ctx) => Promise<unknown>): Promise<void> {
    try {
      await call(await createHandlerContext(this.handling, PLATFORM, ""));
    } catch (error) {
      this.handling.work.log.debug("could not answer the user", { error });
    }
  }
}

function awaitingApproval(ctx: Ctx): string {
  return ctx.t("awaiting-approval", { id: `${ctx.from?.id}` });
}

function greet(ctx: Ctx): Promise<unknown> {
  return ctx.user?.role === "restricted" ? ctx.reply(awaitingApproval(ctx)) : ctx.replyWithHelp();
}
