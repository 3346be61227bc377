import type { Connection } from "./connection.ts";
import { STAFF_CHAT } from "./subjects.ts";
import { replyTo, type Telegram } from "./telegram.ts";

/** More words than a round has tries, so that no guess is refused as a repeat. */
const GUESSES = ["crane", "moist", "build", "jumpy", "fight", "waltz", "brick"];

export const wordleMove = (turn: number) => `/wordle ${GUESSES[turn % GUESSES.length]}`;
export const chatText = (turn: number) => `Message ${turn}: `.padEnd(100, "an ordinary line of text. ");

export function timeCommand(telegram: Telegram, connection: Connection, user: number, text: string) {
  const update = telegram.command(user, text);
  return telegram.time(() => connection.post(update), replyTo(user));
}

/** From a customer's message to its copy in the staff chat. */
export async function timeRelay(telegram: Telegram, connection: Connection, user: number, turn: number) {
  const update = await telegram.message(user, chatText(turn));
  return await telegram.time(
    () => connection.post(update),
    (method, { chat_id, from_chat_id }) =>
      method === "copyMessage" && Number(chat_id) === STAFF_CHAT && Number(from_chat_id) === user,
  );
}
