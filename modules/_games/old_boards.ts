// A new board takes the buttons off earlier ones. Their ids are kept in memory, since storing one would add a write to
// every move. A board that this instance has not seen loses them when someone taps it or replies to it.
import type { InlineKeyboardButton, Message } from "grammy/types";
import * as z from "zod";
import { defineDelivery, type Tx } from "../../bot/mod.ts";

const MAX_ROUNDS = 5000;

/** By chat and round: each board that has buttons, and those of them that outlive it. */
const seen = new Map<string, Map<number, InlineKeyboardButton[][]>>();

/** Share works for as long as the result is kept. */
const lastingButtons = ({ reply_markup }: Message) =>
  reply_markup?.inline_keyboard.filter((row) => row.every((button) => "switch_inline_query" in button)) ?? [];

function setButtons(tx: Tx, chat_id: number, message_id: number, inline_keyboard: InlineKeyboardButton[][]): void {
  tx.trySend("editMessageReplyMarkup", { chat_id, message_id, reply_markup: { inline_keyboard } });
}

export function retireBoard(tx: Tx, board: Message): void {
  setButtons(tx, board.chat.id, board.message_id, lastingButtons(board));
}

export function rememberBoard(board: Message, round: string): void {
  const key = `${board.chat.id}/${round}`;
  seen.set(key, (seen.get(key) ?? new Map()).set(board.message_id, lastingButtons(board)));
  if (seen.size > MAX_ROUNDS) seen.delete(seen.keys().next().value!);
}

/** The receipt of a board. `follows` is the table's round before the move, or its last. */
export const boardSent = defineDelivery({
  name: "board",
  data: z.object({ round: z.string(), follows: z.string().optional() }),
  sent(tx, { round, follows = round }, { result }) {
    const board = result as Message;
    for (const key of [follows, round].map((id) => `${board.chat.id}/${id}`)) {
      for (const [id, buttons] of seen.get(key) ?? []) {
        if (id !== board.message_id) setButtons(tx, board.chat.id, id, buttons);
      }
      seen.delete(key);
    }
    rememberBoard(board, round);
  },
});
