import { setTimeout as sleep } from "node:timers/promises";
import type { TelegramSimulator } from "../../../bot/testing/mod.ts";
import type { Scenario, Traffic } from "../scenario.ts";
import { createLabeller, labelDelivery, labelOf, nameOf, STAFF_CHAT, type Talk, wordsOf } from "./support_labels.ts";
import { judgeDesk, readDesk } from "./support_observe.ts";
import { ANSWER_FORMS, editedIn, perform, QUESTION_FORMS, sentIn, writeSteps } from "./support_script.ts";

const USERS = 50;
export const FIRST_USER = 101;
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
    const scripts = Array.from({ length: USERS }, (_, index) => {
      const user = FIRST_USER + index;
      const share = Math.ceil((updates - index) / USERS);
      const asking = writeSteps(`question ${user}`, Math.ceil(share / 2), QUESTION_FORMS, index);
      const answering = writeSteps(`answer ${user}`, Math.floor(share / 2), ANSWER_FORMS, index);
      const edited = editedIn([...asking, ...answering]);
      return { user, asking, answering, questions: sentIn(asking), answers: sentIn(answering), edited };
    });
    const topicShowing = watchTopics(telegram, signal);
    return {
      ...deskTraffic(telegram, scripts),
      conversations: scripts.flatMap(({ user, asking, answering, questions, answers }) => [
        perform(asking, telegram.user({ id: user })),
        perform(answering, telegram.user({ id: STAFF[user % STAFF.length]! }), async (answer) => {
          const n = answers.indexOf(answer);
          const lastOfBurst = Math.min(n - n % BURST + BURST, questions.length) - 1;
          return { chat: STAFF_CHAT, thread: await topicShowing(user, questions.slice(lastOfBurst)) };
        }),
      ]),
    };
  },
};

/** Makes the staff forum, and says how to name and judge what the desk does with these talks. */
export function deskTraffic(telegram: TelegramSimulator, talks: Talk[]): Omit<Traffic, "conversations"> {
  telegram.group({ id: STAFF_CHAT, forum: true });
  return {
    env: { SUPPORT_CHAT_ID: `${STAFF_CHAT}`, SUPPORT_FLOOD_LIMIT: "0" },
    labels: createLabeller(telegram),
    labelDelivery: (item, storeOf) => labelDelivery(item, storeOf("support")),
    observe: async (storeOf, reported) => judgeDesk(talks, await readDesk(telegram, storeOf("support")), reported),
  };
}

/** Staff go by what they see. Waiting for the questions also keeps the kills coming while those are being relayed. */
function watchTopics(telegram: TelegramSimulator, signal: AbortSignal) {
  let seen = { at: 0, changedAt: 0, count: -1, threads: new Map<string | undefined, number | undefined>() };
  function look() {
    const at = Date.now();
    if (at - seen.at < POLL_MS) return seen;
    const shown = telegram.messages(STAFF_CHAT);
    const threads = new Map(shown.map((message) => [labelOf(wordsOf(message)), message.message_thread_id]));
    return seen = { at, threads, count: shown.length, changedAt: shown.length === seen.count ? seen.changedAt : at };
  }
  return async (user: number, anyOf: string[]): Promise<number> => {
    while (true) {
      signal.throwIfAborted();
      const { threads, changedAt } = look();
      const thread = threads.get(anyOf.find((text) => threads.has(text)));
      if (thread !== undefined) return thread;
      if (Date.now() - changedAt > SILENCE_MS) break;
      await sleep(POLL_MS);
    }
    const topic = telegram.topics(STAFF_CHAT).findLast(({ name }) => name.endsWith(nameOf(user)));
    if (!topic) throw new Error(`user ${user} never got a topic`);
    return topic.id;
  };
}
