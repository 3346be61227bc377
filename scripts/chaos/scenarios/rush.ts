import type { Scenario } from "../scenario.ts";
import { deskTraffic, FIRST_USER, support } from "./support.ts";

/** Every update is a new customer's first message, and they all write at the same moment. */
export const rush: Scenario = {
  name: "rush",
  modules: support.modules,
  usualUpdates: 300,
  updatesPerKill: 75,
  storeDelayMs: 30,
  plan(telegram, updates) {
    const talks = Array.from({ length: updates }, (_, index) => (
      { user: FIRST_USER + index, questions: [`question ${FIRST_USER + index}:1`], answers: [] }
    ));
    return {
      ...deskTraffic(telegram, talks),
      conversations: talks.map(({ user, questions }) =>
        questions.map((text) => () => telegram.user({ id: user }).send(text))
      ),
      // Each new topic causes one, so the kills go on while the desk works off its backlog.
      serviceUpdates: updates,
    };
  },
};
