import { seededRandom } from "../../../bot/testing/test_bot.ts";
import { FRIENDS_ID, MATEO, NOOR, SASHA } from "./cast.ts";
import { DAY, DEMO_SPAN_MS, type DemoPart, MINUTE, type Scene } from "./part.ts";

const LINES = [
  "Who is up for a hike on Saturday?",
  "Count me in",
  "Has anyone tried the new bakery?",
  "Running ten minutes late",
  "Board games at mine tonight",
  "That was a great evening",
  "I can bring snacks",
];
/** Hours before the present time of day at which the group tends to talk. */
const BUSY_HOURS = [1, 2, 2, 3, 3, 4, 7, 8, 8, 11];
const VISITOR = 401;

export const stats: DemoPart = {
  scenes({ owner, customer, russian, user }) {
    const random = seededRandom(21);
    const pick = <T>(choices: T[]) => choices[Math.floor(random() * choices.length)]!;
    const talkers = [customer, customer, customer, owner, owner, russian, russian, SASHA, NOOR, MATEO];
    const chat = FRIENDS_ID;
    async function chatter() {
      const [author, kind] = [user(pick(talkers)), random()];
      const message = await (kind < 0.85 ? author.send(pick(LINES), { chat }) : author.send(
        kind < 0.94
          ? { dice: { emoji: "🎲", value: pick([2, 5, 6]) } }
          : { location: { latitude: 48.2, longitude: 16.4 } },
        { chat },
      ));
      if (random() < 0.25) await user(pick(talkers)).react(message, pick(["👍", "🔥"]));
    }
    const visitor = () => user(VISITOR, { first_name: "Kim" });
    const scenes: Scene[] = [
      { ago: 5 * DAY, play: () => visitor().join(chat) },
      { ago: 2 * DAY, play: () => visitor().leave(chat) },
    ];
    for (let day = 0; day < DEMO_SPAN_MS; day += DAY) {
      for (let left = pick([4, 7, 10, 16]); left > 0; left--) {
        scenes.push({ ago: day + pick(BUSY_HOURS) * 60 * MINUTE, play: chatter });
      }
    }
    return scenes;
  },
  tips: (
    { owner },
  ) => [{ text: "See a group's statistics", as: owner, open: "/app/admin/stats" }],
};
