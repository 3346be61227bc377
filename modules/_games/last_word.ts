// In a private chat a bare word is a guess, but only while the board is the last thing said there.
import * as z from "zod";
import { type Ctx, defineEvent, type KVReader, on, type Subscription, type Tx, users } from "../../bot/mod.ts";

const KEEP_SECONDS = 86_400;

/** `after` is the message that the board answered. */
const lastBoard = z.object({ thread: z.number(), round: z.string(), after: z.number() }).optional();
type LastBoard = z.infer<typeof lastBoard>;
const keyOf = (chat: number) => `last_board/${chat}`;

export const readLastBoard = (source: KVReader, chat: number): Promise<LastBoard> =>
  source.read(keyOf(chat), lastBoard);

/** The mark spares everyone who has never played here a read for each message. */
export async function noteBoard(tx: Tx, chat: number, board: LastBoard): Promise<void> {
  if (!board) return void tx.delete(keyOf(chat));
  tx.putJSON(keyOf(chat), board, { expirationTtl: KEEP_SECONDS });
  await users.mark(tx, chat);
}

/** Runs after a message's handlers, so one that was a move has been noted by now. */
export async function playerSpoke({ db, chatId, msgId }: Ctx): Promise<void> {
  const board = await readLastBoard(db, chatId!);
  if (board && board.after < msgId!) await db.delete(keyOf(chatId!));
}

const deskEvent = z.object({
  ticket: z.object({ user_id: z.number() }),
  message: z.object({ from: z.string() }).optional(),
});

/** Named and not imported, since a game does not need the desk. */
export const deskSpoke: Subscription[] = ["ticket.message", "ticket.closed", "ticket.reopened"].map((name) =>
  on(defineEvent(name, deskEvent), (tx, { ticket, message }) => {
    if (message?.from !== "customer") tx.delete(keyOf(ticket.user_id));
  }, {
    when: async (db, { ticket, message }) =>
      message?.from !== "customer" && await readLastBoard(db, ticket.user_id) !== undefined,
  })
);
