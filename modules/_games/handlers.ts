import type { Message } from "grammy/types";
import { type Ctx, escapeHtml, type Tx } from "../../bot/mod.ts";
import { isGroup, roundIdOn, wasOpenBoard } from "./board.ts";
import { type DailySeed, dayOf, readDailySeed } from "./daily.ts";
import { Dealer } from "./dealer.ts";
import { noteBoard, readLastBoard } from "./last_word.ts";
import * as moves from "./moves.ts";
import { rememberBoard, retireBoard } from "./old_boards.ts";
import { isUser, newPlayer, type Place, players, type Sender, tables } from "./records.ts";
import type { Game } from "./rules.ts";
import { report } from "./statistics.ts";

type Move<Extra> = (turn: moves.Turn, extra: Extra) => moves.Outcome;

/** Makes a move in one transaction with one batch of reads, to which `read` can add. */
async function act<Extra>(
  ctx: Ctx,
  game: Game,
  roundId: string | undefined,
  move: Move<Extra>,
  read?: (tx: Tx) => Promise<Extra>,
): Promise<void> {
  // Telegram hides the topic of a message that is too old or deleted.
  if (!ctx.msg?.date) return void await ctx.answerCallbackQuery(ctx.t("stale", { command: game.name }));
  const [place, sender] = [placeOf(ctx), senderOf(ctx)];
  const scene = { game, rules: await game.load(), place, language: ctx.user?.language, t: ctx.t };
  const used = boardUsed(ctx, roundId);
  if (used) rememberBoard(used, roundId!);
  const toast = await ctx.db.transaction(async (tx) => {
    const [table, player, extra] = await Promise.all([
      tables.get(tx, [place.chat, place.thread]),
      isUser(sender) ? players.get(tx, sender.id).then((known) => known ?? newPlayer(sender.id)) : undefined,
      read?.(tx),
    ]);
    const dealer = new Dealer(tx, scene, table);
    await dealer.expireIfIdle();
    if (await dealer.restartIfUnwinnable()) return;
    const refusal = await move({ dealer, sender, player, roundId }, extra!);
    if (!isGroup(place) && !(refusal && ctx.callbackQuery)) {
      const { round } = dealer.table;
      await noteBoard(tx, place.chat, round && { thread: place.thread, round: round.id, after: ctx.msgId! });
    }
    if (!refusal) return;
    if (used && refusal.reason === "stale") retireBoard(tx, used);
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

/** The message that was tapped or answered, if it still has buttons for that round. */
function boardUsed({ callbackQuery, msg }: Ctx, roundId: string | undefined): Message | undefined {
  const board = callbackQuery ? msg : msg?.reply_to_message;
  const buttons = board?.reply_markup?.inline_keyboard.flat() ?? [];
  const live = buttons.some((button) => "callback_data" in button && button.callback_data.split(":")[2] === roundId);
  return roundId && live ? board as Message : undefined;
}

function guess(ctx: Ctx, game: Game, input: string, roundId?: string): Promise<void> {
  return act(ctx, game, roundId, (turn) => moves.guess(turn, input));
}

export function play(ctx: Ctx, game: Game): Promise<void> {
  const input = ctx.match.trim();
  return input ? guess(ctx, game, input) : act(ctx, game, undefined, moves.show);
}

export function daily(ctx: Ctx, game: Game, roundId?: string): Promise<void> {
  const day = dayOf(ctx.now());
  const move = (turn: moves.Turn, seed: DailySeed) => moves.playDaily(turn, day, seed);
  return act(ctx, game, roundId, move, (tx) => readDailySeed(tx, day));
}

export function pick(ctx: Ctx, game: Game): Promise<void> {
  const [roundId = "", input = ""] = ctx.match.split(":");
  return guess(ctx, game, input, roundId);
}

export function playAgain(ctx: Ctx, game: Game): Promise<void> {
  return act(ctx, game, ctx.match, moves.playAgain);
}

export function giveUp(
  ctx: Ctx,
  game: Game,
  { roundId, farewell }: { roundId?: string; farewell?: string },
): Promise<void> {
  return act(ctx, game, roundId, (turn) => moves.giveUp(turn, farewell));
}

/** Takes a reply to one of the bot's messages as a guess, if that message is this game's board. */
export function replyToBoard(ctx: Ctx, game: Game): Promise<void> | false {
  const { text, reply_to_message: board } = ctx.message ?? {};
  if (!text || !board) return false;
  const roundId = roundIdOn(board, game);
  if (roundId) return guess(ctx, game, text.trim(), roundId);
  return wasOpenBoard(board, game) &&
    act(ctx, game, undefined, (turn) => moves.guessAtOldBoard(turn, text.trim(), board.date));
}

/** Takes a bare word as a guess while the board is the last thing said. What is no guess is left for the desk. */
export async function bareGuess(ctx: Ctx, game: Game): Promise<void | false> {
  const { text, forward_origin, reply_to_message: answered } = ctx.message!;
  if (!text || text.length > moves.MAX_GUESS_LENGTH || forward_origin) return false;
  if (answered && !answered.forum_topic_created) return false;
  const { chat, thread } = placeOf(ctx);
  const board = await readLastBoard(ctx.db, chat);
  if (board?.thread !== thread) return false;
  const read = (await game.load()).resolve(text.trim());
  if (typeof read !== "string" && !read.misspelt) return false;
  // In a transaction, so that a redelivery decides as the first run did.
  const open = await ctx.db.transaction(async (tx) => (await tables.get(tx, [chat, thread]))?.round?.id, {
    step: "open-round",
  });
  return open === board.round && await guess(ctx, game, text.trim(), open);
}

export async function statistics(ctx: Ctx, game: Game): Promise<void> {
  await ctx.reply(await report(ctx, game, placeOf(ctx).chat, senderOf(ctx)), { parse_mode: "HTML" });
}

export async function toggleHardMode(ctx: Ctx): Promise<void> {
  const sender = senderOf(ctx);
  if (!isUser(sender)) return void await ctx.reply(ctx.t("anonymous"));
  const hardMode = await ctx.db.transaction(async (tx) => {
    const player = await players.get(tx, sender.id) ?? newPlayer(sender.id);
    await players.put(tx, { ...player, hardMode: !player.hardMode });
    return !player.hardMode;
  });
  await ctx.reply(ctx.t(hardMode ? "hard-mode-on" : "hard-mode-off"));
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
