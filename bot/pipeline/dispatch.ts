import type { Message } from "grammy/types";
import { takeRate } from "../module/rate_limit.ts";
import { explainRefusal } from "../module/misfit.ts";
import { Refusal } from "../module/refusal.ts";
import { atLeast } from "../module/roles.ts";
import { decodeCallback } from "../module/buttons.ts";
import type { Ctx } from "../module/context.ts";
import type { Callback, Command, MessageHandler, Module } from "../module/manifest.ts";
import { chatMoveIn, recordChatMove } from "../engine/chat_moves.ts";
import { unlockChat } from "../engine/holds.ts";
import { menuChange, refreshMenu } from "../people/menus.ts";
import { PLATFORM } from "../module/platform.ts";
import { isPassingFault } from "../telegram/faults.ts";
import { shortenText } from "../base/split.ts";
import { createModuleContext } from "../engine/scope.ts";
import { type CommandText, parseCommand } from "./command_text.ts";
import type { Denial } from "./gate.ts";
import { createHandlerContext, denialOf, type Handling } from "./handler_context.ts";
import { type Next, resemblesCommandOf, runMiddleware } from "./middleware.ts";
import { middlewareOf } from "../module/middleware.ts";
import { matchesQuery } from "../module/update_queries.ts";
import { TELEGRAM_LIMITS } from "../base/telegram_limits.ts";

/** Finds and runs the handlers of one update. Only faults that a redelivery may cure are thrown. */
export class Dispatch {
  /** Why the sender did not reach some middleware that is switched on. */
  #keptFromMiddleware?: Denial;

  constructor(private readonly handling: Handling) {}

  async run(): Promise<void> {
    const { work, update, arrival, gate } = this.handling;
    const move = update.message && chatMoveIn(update.message);
    if (move) await work.transact((attempt) => recordChatMove(attempt, move));
    const changed = update.my_chat_member?.chat.id;
    if (changed && changed < 0) work.defer((attempt) => unlockChat(attempt, `${changed}`));

    const unheard = arrival.role === "banned" || arrival.fromBot;
    if (update.message && !move && !arrival.fromBot) await this.#message(update.message);
    else if (update.callback_query && !unheard) await this.#callback(update.callback_query.data ?? "");
    else if (update.inline_query && !unheard) await this.#through(() => this.#inline(update.inline_query!.query));
    else if (update.callback_query) this.#logUntaken("its sender is banned or a bot");
    else if (!move) await this.#through(async () => {});
    for (const module of work.engine.registry.modules) {
      for (const entry of module.updates ?? []) {
        if (entry.marked && !arrival.user?.marks?.includes(module.name)) continue;
        if (!matchesQuery(this.handling.ctx, entry.on)) continue;
        const denial = await gate.denialOfUpdate(module, entry);
        if (denial) await this.#refuse(module, entry, denial);
        else await this.#invoke(module.name, entry, "", false);
      }
    }
    // Without an answer the client keeps spinning.
    if (this.handling.answered || unheard) return;
    if (update.callback_query) await this.#tryTo((ctx) => ctx.answerCallbackQuery());
    if (update.inline_query) await this.#tryTo((ctx) => ctx.answerInlineQuery([], { cache_time: 0 }));
  }

  async #message(message: Message): Promise<void> {
    const { me, arrival: { role } } = this.handling;
    const inPrivate = message.chat.type === "private";
    const typed = parseCommand(message, me.username);
    // No other bot can hear a private chat.
    if (typed && !typed.forUs && !inPrivate) return;
    const command = typed?.forUs && role !== "banned" ? typed : undefined;
    const offer = async (denial?: Denial) => {
      if (!await this.#offer(typed !== undefined, inPrivate) && denial) await this.#tellDenial(denial);
    };
    if (!command) return await this.#through(offer);
    if (command.name === "start" && inPrivate && await this.#startLink(command.args)) return;
    const declared = this.handling.work.engine.registry.commands.get(command.name);
    // Every bot has a /start, so a wrapped one's comes before the desk's and the platform's.
    const middlewareFirst = command.name === "start" && (!declared || declared.command.handler !== undefined);
    const run = async () => {
      const outcome = await this.#command(command, inPrivate);
      if (outcome === "taken") return;
      if (outcome !== "declined") await offer(outcome);
      else await (middlewareFirst ? offer() : this.#through(offer));
    };
    await (middlewareFirst ? this.#through(run) : run());
    if (command.name === "start" && inPrivate) await this.#checkMenu();
  }

  /** Resolves to whether a module took the link's payload. */
  async #startLink(payload: string): Promise<boolean> {
    const { work, gate } = this.handling;
    for (const module of work.engine.registry.modules) {
      for (const entry of module.startLinks ?? []) {
        if (payload.search(entry.pattern) < 0 || await gate.denial(module, entry)) continue;
        if (await this.#invoke(module.name, entry, payload) !== false) return true;
      }
    }
    return false;
  }

  /** Passes the update through each module's middleware in turn, and then to `last` if all of them call `next`. */
  async #through(last: Next, from = 0): Promise<void> {
    const { handling } = this;
    const { modules } = handling.work.engine.registry;
    for (let index = from; index < modules.length; index++) {
      const module = modules[index]!;
      if (!module.middleware || resemblesCommandOf(handling, module)) continue;
      const denial = await handling.gate.denialOfUpdate(module, middlewareOf(module)!);
      if (denial) {
        this.#keptFromMiddleware ??= denial === "off" ? undefined : denial;
        continue;
      }
      const handler = (ctx: Ctx) => runMiddleware(handling, module, ctx, () => this.#through(last, index + 1));
      const { message, callback_query } = handling.update;
      const explain = !handling.arrival.fromBot && handling.arrival.role !== "banned" && !!(message ?? callback_query);
      return void await this.#invoke(module.name, { handler }, "", explain);
    }
    await last();
  }

  /** The handler of a command that is left to its module's middleware, which declines by calling `next`. */
  #leftToMiddleware(module: Module): Callback["handler"] {
    return async (ctx) => {
      let taken = true;
      await runMiddleware(this.handling, module, ctx, () => Promise.resolve(void (taken = false)));
      return taken;
    };
  }

  /** Resolves to a denial that is still to be told, if no message handler takes the words. */
  async #command({ name, args }: CommandText, inPrivate: boolean): Promise<"taken" | "declined" | Denial> {
    const { work, arrival: { group, role } } = this.handling;
    const found = work.engine.registry.commands.get(name);
    let result: unknown = false;
    if (found) {
      const denial = await denialOf(this.handling, found.module, found.command);
      // "/block my card" is a sentence, unless it is from someone who runs the bot.
      const isSentence = inPrivate && args !== "" && role !== "restricted" && !atLeast(role, "moderator");
      if (denial && isSentence) return denial;
      const { module, command } = found;
      const entry = command.handler ? command as Command : { ...command, handler: this.#leftToMiddleware(module) };
      result = await (denial ? this.#tellDenial(denial) : this.#limited(module, entry, `/${name}`, args));
    } else if (name === "start") {
      result = group?.enabled !== false ? await this.#invoke(PLATFORM, { handler: greet }) : undefined;
    }
    return result === false ? "declined" : "taken";
  }

  /** Resolves to whether a message handler took the message, or its sender was told why none could. */
  async #offer(commandLike: boolean, inPrivate: boolean): Promise<boolean> {
    const { work, gate, update: { message }, arrival: { role } } = this.handling;
    const words = message?.text ?? message?.caption;
    const denied: [Module, MessageHandler, Denial][] = [];
    for (const { module, entry } of work.engine.registry.messageHandlers) {
      if ((commandLike && !entry.unknownCommands) || (role === "banned" && !entry.refused)) continue;
      // A copy, since a global or sticky pattern remembers where it stopped.
      const captures = entry.pattern && words !== undefined ? new RegExp(entry.pattern).exec(words) : undefined;
      if (entry.pattern && !captures) continue;
      const denial = await gate.denial(module, entry);
      const handler = (ctx: Ctx) => entry.handler(Object.assign(ctx, { captures }));
      if (denial) denied.push([module, entry, denial]);
      else if (await this.#invoke(module.name, { handler }, captures?.[1] ?? captures?.[0]) !== false) return true;
    }
    for (const each of denied) if (await this.#refuse(...each) !== false) return true;
    const waiting = inPrivate &&
      [this.#keptFromMiddleware, ...denied.map(([, , denial]) => denial)].includes("awaiting-approval");
    if (waiting) await this.#tell(awaitingApproval);
    return waiting;
  }

  /** Resolves to `false` if the entry has nothing to say about this denial. */
  async #refuse(module: Module, entry: Omit<MessageHandler, "handler">, denial: Denial): Promise<unknown> {
    const reason = this.handling.gate.reasonFor(denial, entry);
    if (!reason || !entry.refused) return false;
    return await this.#invoke(module.name, { handler: (ctx) => entry.refused!(ctx, reason) }, "", false);
  }

  async #callback(encoded: string): Promise<void> {
    const { module: name, callback, data } = decodeCallback(encoded);
    const module = this.handling.work.engine.registry.byName.get(name);
    const entry = module?.callbacks?.find(({ name }) => name === callback);
    if (module && entry) {
      const denial = await denialOf(this.handling, module, entry);
      if (denial) this.#logUntaken(`"${name}:${callback}" is ${denial === "off" ? "switched off here" : denial}`);
      await (denial ? this.#tellDenial(denial) : this.#limited(module, entry, `${name}:${callback}`, data));
      return;
    }
    await this.#through(async () => {
      const { ctx, work } = this.handling;
      const { modules } = work.engine.registry;
      if (modules.some(({ updates }) => updates?.some(({ on }) => matchesQuery(ctx, on)))) return;
      const denial = this.#keptFromMiddleware;
      const reason = module
        ? `module "${name}" has no callback "${callback}": list it under callbacks`
        : /^[\w-]+:[\w-]+:/.test(encoded)
        ? `no module "${name}" is enabled`
        : "its data was not made by ctx.button";
      this.#logUntaken(denial ? `middleware is ${denial}` : reason, denial ? "info" : "warn");
      if (denial) await this.#tellDenial(denial);
    });
  }

  #logUntaken(reason: string, level: "info" | "warn" = "info"): void {
    this.handling.work.log[level](`no callback took a button: ${reason}`);
  }

  async #inline(query: string): Promise<void> {
    const { work, gate } = this.handling;
    for (const { module, entry } of work.engine.registry.inlineHandlers) {
      const { prefix = "", pattern } = entry;
      if (query.slice(0, prefix.length).toLowerCase() !== prefix.toLowerCase()) continue;
      const rest = query.slice(prefix.length).trim();
      if ((pattern && rest.search(pattern) < 0) || await gate.denial(module, entry)) continue;
      if (await this.#invoke(module.name, entry, rest, false) !== false) return;
    }
  }

  async #tellDenial(denial: Denial): Promise<void> {
    if (denial !== "off") await this.#tell((ctx) => ctx.t(denial, { id: `${ctx.from?.id}` }));
  }

  /** Runs a command or button within its rate limit. */
  async #limited(module: Module, entry: Callback, name: string, match: string): Promise<unknown> {
    const { work, arrival, update } = this.handling;
    const { rateLimit } = entry;
    if (rateLimit) {
      const key = `rate/${name}/${arrival.user?.id ?? update.message?.sender_chat?.id}`;
      const verdict = await createModuleContext(work, PLATFORM).db.transaction((tx) => takeRate(tx, key, rateLimit));
      if (!verdict.allowed) {
        if (verdict.first) await this.#tell((ctx) => ctx.t("slow-down", { seconds: verdict.waitSeconds }));
        return;
      }
    }
    return await this.#invoke(module.name, entry, match);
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
    const shared = this.handling.contexts.get(module);
    const ctx = shared ? Object.assign(shared, { match }) : await createHandlerContext(this.handling, module, match);
    try {
      return await entry.handler(ctx);
    } catch (error) {
      if (error instanceof Refusal) return explain ? await this.#tell(() => explainRefusal(ctx.t, error)) : undefined;
      if (isPassingFault(error)) throw error;
      ctx.log.error("handler failed", { error });
      if (explain) await this.#tell(() => ctx.t("went-wrong"));
    }
  }

  #tell(words: (ctx: Ctx) => string): Promise<void> {
    return this.#tryTo((ctx) =>
      ctx.callbackQuery && !this.handling.answered
        ? ctx.answerCallbackQuery({ text: shortenText(words(ctx), TELEGRAM_LIMITS.callbackAnswer), show_alert: true })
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
