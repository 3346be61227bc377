import type { TelegramSimulator } from "../../../bot/testing/simulator/mod.ts";
import { chatText } from "./exchanges.ts";
import { STAFF_CHAT } from "./subjects.ts";

const CUSTOMER = 101;
const AGENT = 201;
export const NEW_TICKET = "New ticket, new user";

/**
 * The desk's work whose writes are counted, in the order to run it. Turn 0 of each is not to be counted: it opens the
 * ticket or changes whose turn it is. `done` says whether the message has arrived.
 */
export function deskWork(telegram: TelegramSimulator) {
  let sent = 0;
  async function say(user: number, to: number) {
    const text = chatText(++sent);
    const where = user === AGENT ? { chat: STAFF_CHAT, thread: telegram.topics(STAFF_CHAT)[0]!.id } : undefined;
    await telegram.user({ id: user }).send(text, where);
    return { done: () => telegram.messages(to).some((message) => message.text === text) };
  }
  const [ask, answer] = [() => say(CUSTOMER, STAFF_CHAT), () => say(AGENT, CUSTOMER)];
  return Object.entries({
    "Relay to staff": ask,
    "Relay to the customer": answer,
    "Relay, turns alternating": (turn: number) => turn % 2 ? answer() : ask(),
    [NEW_TICKET]: (turn: number) => say(1001 + turn, STAFF_CHAT),
  });
}
