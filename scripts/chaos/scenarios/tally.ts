import type { KVReader } from "../../../bot/mod.ts";
import type { TelegramSimulator } from "../../../bot/testing/mod.ts";
import type { ChatRecord, Counter } from "../check.ts";
import type { Scenario } from "../scenario.ts";
import module, { count, GROUP_ID, isReminded, isShared, receipts } from "./tally_module.ts";

const CHATS = 20;
const FIRST_CHAT = 101;

interface Turn {
  chat: number;
  turn: number;
}

/** People count turns in their private chats. Each turn is answered, and some are posted to one shared group. */
export const tally: Scenario = {
  name: "tally",
  modules: { tally: () => Promise.resolve({ default: module }) },
  plan(telegram, updates) {
    telegram.group({ id: GROUP_ID });
    const turns = Array.from({ length: updates }, (_, index) => (
      { chat: FIRST_CHAT + index % CHATS, turn: Math.floor(index / CHATS) + 1 }
    ));
    return {
      env: {},
      conversations: Array.from(
        Map.groupBy(turns, ({ chat }) => chat),
        ([id, own]) => own.map(({ turn }) => () => telegram.user({ id }).send(`/tally ${turn}`)),
      ),
      labels: (method, payload) => method === "sendMessage" ? [String(payload.text)] : [],
      observe: (storeOf, reported) => observe(telegram, storeOf("tally"), turns, reported),
    };
  },
};

async function observe(telegram: TelegramSimulator, db: KVReader, turns: Turn[], reported: ReadonlySet<string>) {
  const counters: Counter[] = [];
  const chats: ChatRecord[] = [];
  const expect = (name: string, expected: number, actual = 0) => counters.push({ name, expected, actual });

  /** Each message must have one receipt: the id of its last copy, or the news that it is uncertain. */
  async function expectMessages(id: number, queued: string[]): Promise<void> {
    const shown = telegram.messages(id).filter(({ from }) => from?.is_bot);
    chats.push({ id, queued, arrived: shown.map(({ text = "" }) => text) });
    const ids = new Map(shown.map(({ text, message_id }) => [text, message_id]));
    let right = 0;
    for (const text of queued) {
      const told = await db.read(`receipts/${text}`, receipts);
      if (told.length === 1 && told[0] === (reported.has(text) ? "uncertain" : ids.get(text))) right++;
    }
    expect(`the count of right receipts in chat ${id}`, queued.length, right);
  }

  for (const [chat, own] of Map.groupBy(turns, ({ chat }) => chat)) {
    for (const key of [`turns/${chat}`, `heard/${chat}`]) expect(key, own.length, await db.read(key, count));
    await expectMessages(chat, own.map(({ turn }) => `turn ${chat}:${turn} counted as ${turn}`));
  }

  const textsOf = (kind: string, chosen: (turn: number) => boolean) =>
    turns.filter(({ turn }) => chosen(turn)).map(({ chat, turn }) => `${kind} ${chat}:${turn}`);
  const reminders = textsOf("reminder", isReminded);
  const due = new Set([...textsOf("shared", isShared), ...reminders]);
  const posts: string[] = [];
  for (let n = await db.read("posts", count); n > 0; n--) posts.unshift(await db.get(`post/${n}`) ?? `post ${n}`);
  expect("posts", due.size, posts.length);
  expect("the count of distinct posts that were due", due.size, due.intersection(new Set(posts)).size);
  await expectMessages(GROUP_ID, posts);

  const totals = await db.counters("total/");
  for (const name of ["updates", "events", "events in order"]) expect(name, turns.length, totals.get(name));
  expect("sum of turns", turns.reduce((sum, { turn }) => sum + turn, 0), totals.get("sum of turns"));
  expect("jobs", reminders.length, totals.get("jobs"));
  return { counters, chats };
}
