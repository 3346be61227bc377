import { setTimeout as sleep } from "node:timers/promises";
import type { TelegramSimulator } from "../../../bot/testing/mod.ts";
import type { Scenario } from "../scenario.ts";
import { createLabeller, labelDelivery, nameOf, STAFF_CHAT, type Talk } from "./support_labels.ts";
import { judgeDesk, readDesk } from "./support_observe.ts";

const USERS = 50;
const FIRST_USER = 101;
const STAFF = [11, 12, 13, 14, 15];
/** Staff answer this many questions in a row, so that replies queue behind each other too. */
const BURST = 3;
const POLL_MS = 100;
/** If the staff chat stands still for this long, what staff are waiting for is not coming. */
const SILENCE_MS = 15_000;

/** Users write to the real desk all at once, and staff answer in each ticket's topic. */
export const support: Scenario = {
  name: "support",
  modules: { support: () => import("../../../modules/support/mod.ts") },
  plan(telegram, updates, signal) {
    telegram.group({ id: STAFF_CHAT, forum: true });
    const talks = Array.from({ length: USERS }, (_, index): Talk => {
      const user = FIRST_USER + index;
      const share = Math.ceil((updates - index) / USERS);
      const texts = (kind: string, length: number) => Array.from({ length }, (_, n) => `${kind} ${user}:${n + 1}`);
      return {
        user,
        questions: texts("question", Math.ceil(share / 2)),
        answers: texts("answer", Math.floor(share / 2)),
      };
    });
    const topicShowing = watchTopics(telegram, signal);
    return {
      env: { SUPPORT_CHAT_ID: `${STAFF_CHAT}`, SUPPORT_FLOOD_LIMIT: "0" },
      conversations: talks.flatMap(({ user, questions, answers }) => [
        questions.map((text) => () => telegram.user({ id: user, first_name: nameOf(user) }).send(text)),
        answers.map((text, n) => async () => {
          const lastOfBurst = Math.min(n - n % BURST + BURST, questions.length) - 1;
          const thread = await topicShowing(user, questions.slice(lastOfBurst));
          await telegram.user({ id: STAFF[(user + n) % STAFF.length]! }).send(text, { chat: STAFF_CHAT, thread });
        }),
      ]),
      label: createLabeller(telegram),
      labelDelivery: (item, storeOf) => labelDelivery(item, storeOf("support")),
      observe: async (storeOf, reported) => judgeDesk(talks, await readDesk(telegram, storeOf("support")), reported),
    };
  },
};

/** Staff go by what they see. Waiting for the questions also keeps the kills coming while those are being relayed. */
function watchTopics(telegram: TelegramSimulator, signal: AbortSignal) {
  let seen = { at: 0, changedAt: 0, count: -1, threads: new Map<string | undefined, number | undefined>() };
  function look() {
    const at = Date.now();
    if (at - seen.at < POLL_MS) return seen;
    const shown = telegram.messages(STAFF_CHAT);
    const threads = new Map(shown.map(({ text, message_thread_id }) => [text, message_thread_id]));
    return seen = { at, threads, count: shown.length, changedAt: shown.length === seen.count ? seen.changedAt : at };
  }
  return async (user: number, anyOf: string[]): Promise<number> => {
    while (true) {
      signal.throwIfAborted();
      const { threads, changedAt } = look();
      const thread = threads.get(anyOf.find((text) => threads.has(text)) ?? "");
      if (thread !== undefined) return thread;
      if (Date.now() - changedAt > SILENCE_MS) break;
      await sleep(POLL_MS);
    }
    const topic = telegram.topics(STAFF_CHAT).findLast(({ name }) => name.endsWith(nameOf(user)));
    if (!topic) throw new Error(`user ${user} never got a topic`);
    return topic.id;
  };
}
