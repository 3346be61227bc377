import { type Ctx, escapeHtml, type Module, type Tx } from "../../bot/mod.ts";
import { isGroup, roundIdOn } from "./board.ts";
import { type DailySeed, dayOf, readDailySeed } from "./daily.ts";
import { Dealer } from "./dealer.ts";
import { withSharedTexts } from "./language.ts";
import * as moves from "./moves.ts";
import { isUser, newPlayer, type Place, players, type Sender, tables } from "./records.ts";
import type { Game, Rules } from "./rules.ts";
import { activity, report } from "./statistics.ts";
import { defineUpkeep } from "./upkeep.ts";

/** Handlers for a game's commands, and the rest of its manifest. */
export interface GameKit {
  /** Guesses the command's text, or shows the board if there is none. */
  play(ctx: Ctx): Promise<void>;
  daily(ctx: Ctx): Promise<void>;
  statistics(ctx: Ctx): Promise<void>;
  /** `farewell` is the key of HTML that replaces the usual words. */
  giveUp(ctx: Ctx, farewell?: string): Promise<void>;
  /** Replies with the game's `hard-mode-on` or `hard-mode-off`. */
  toggleHardMode(ctx: Ctx): Promise<void>;
  manifest: Module;
}

type Move<Extra> = (turn: moves.Turn, extra: Extra) => moves.Outcome;

export function defineGame(definition: Game): GameKit {
  let loaded: Rules | undefined;
  const game: Game = { ...definition, load: async () => loaded ??= await definition.load() };
  const { expiry, jobs, events } = defineUpkeep(game);

  /** Makes a move in one transaction with one batch of reads, to which `read` can add. */
  async function act<Extra>(
    ctx: Ctx,
    roundId: string | undefined,
    move: Move<Extra>,
    read?: (tx: Tx) => Promise<Extra>,
  ) {
    // Telegram hides the topic of a message that is too old or deleted.
    if (!ctx.msg?.date) return void await ctx.answerCallbackQuery(ctx.t("stale", { command: game.name }));
    const [place, sender] = [placeOf(ctx), senderOf(ctx)];
    const scene = { game, rules: await game.load(), place, language: ctx.user?.language, t: ctx.t };
    const toast = await ctx.db.transaction(async (tx) => {
      const [table, player, extra] = await Promise.all([
        tables.get(tx, [place.chat, place.thread]),
        isUser(sender) ? players.get(tx, sender.id).then((known) => known ?? newPlayer(sender.id)) : undefined,
        read?.(tx),
      ]);
      const dealer = new Dealer(tx, scene, expiry, table);
      await dealer.expireIfIdle();
      if (await dealer.restartIfUnwinnable()) return;
      const refusal = await move({ dealer, sender, player, roundId }, extra!);
      if (!refusal) return;
      const reason = ctx.t(refusal.reason, refusal.args);
      if (ctx.callbackQuery) return reason;
      const buttons = (refusal.choices ?? []).map(({ label, input }) => [
        tx.button(label, "pick", `${dealer.table.round?.id}:${input}`),
      ]);
      const replyTo = isGroup(place) ? ctx.msgId : undefined;
      dealer.send({ text: escapeHtml(reason), buttons }, { replyTo });
    });
    if (toast) await ctx.answerCallbackQuery(toast);
  }

  const guess = (ctx: Ctx, input: string, roundId?: string) => act(ctx, roundId, (turn) => moves.guess(turn, input));

  function daily(ctx: Ctx, roundId?: string): Promise<void> {
    const day = dayOf(ctx.now());
    return act(
      ctx,
      roundId,
      (turn, seed: DailySeed) => moves.playDaily(turn, day, seed),
      (tx) => readDailySeed(tx, day),
    );
  }

  function pick(ctx: Ctx): Promise<void> {
    const [roundId = "", input = ""] = ctx.match.split(":");
    return guess(ctx, input, roundId);
  }

  function replyToBoard(ctx: Ctx): Promise<void> | false {
    const { text, reply_to_message: board } = ctx.message ?? {};
    const roundId = board?.from?.id === ctx.me.id ? roundIdOn(board, game) : undefined;
    return text && roundId ? guess(ctx, text.trim(), roundId) : false;
  }

  return {
    play: (ctx) => ctx.match.trim() ? guess(ctx, ctx.match.trim()) : act(ctx, undefined, moves.show),
    daily: (ctx) => daily(ctx),
    giveUp: (ctx, farewell) => act(ctx, undefined, (turn) => moves.giveUp(turn, farewell)),
    async statistics(ctx) {
      await ctx.reply(await report(ctx, game, placeOf(ctx).chat, senderOf(ctx)), { parse_mode: "HTML" });
    },
    async toggleHardMode(ctx) {
      const sender = senderOf(ctx);
      if (!isUser(sender)) return void await ctx.reply(ctx.t("anonymous"));
      const hardMode = await ctx.db.transaction(async (tx) => {
        const player = await players.get(tx, sender.id) ?? newPlayer(sender.id);
        await players.put(tx, { ...player, hardMode: !player.hardMode });
        return !player.hardMode;
      });
      await ctx.reply(ctx.t(hardMode ? "hard-mode-on" : "hard-mode-off"));
    },
    manifest: {
      name: game.name,
      locales: withSharedTexts(game.locales),
      callbacks: [
        { name: "quit", handler: (ctx) => act(ctx, ctx.match, (turn) => moves.giveUp(turn)) },
        { name: "again", handler: (ctx) => act(ctx, ctx.match, moves.playAgain) },
        { name: "daily", handler: (ctx) => daily(ctx, ctx.match) },
        { name: "pick", handler: pick },
      ],
      messages: [{ handler: replyToBoard }],
      inline: [{
        prefix: game.name,
        pattern: /^([0-9a-f]{8})?$/,
        handler: async (ctx) => (await import("./sharing.ts")).offerShares(ctx, game),
      }],
      activity: (ctx, user) => activity(ctx, game, user),
      userData: {
        export: async (ctx, user) => (await import("./user_data.ts")).exportUser(ctx, user),
        erase: async (ctx, user) => (await import("./user_data.ts")).eraseUser(ctx, user),
      },
      jobs,
      events,
    },
  };
}

function placeOf({ chatId, msg }: Ctx): Place {
  // Outside topics a reply has a thread id too: that of its chain.
  return { chat: chatId!, thread: msg?.is_topic_message ? msg.message_thread_id ?? 0 : 0 };
}

function senderOf({ message, from }: Ctx): Sender {
  // All anonymous admins and channels share a placeholder `from`.
  const chat = message?.sender_chat;
  return chat ? { id: chat.id, name: chat.title ?? "" } : { id: from!.id, name: from!.first_name };
}
