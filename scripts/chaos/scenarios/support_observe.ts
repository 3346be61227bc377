import type { KVReader } from "../../../bot/mod.ts";
import type { TelegramSimulator } from "../../../bot/testing/mod.ts";
import { entries, tickets } from "../../../modules/support/core/records.ts";
import type { Observed } from "../scenario.ts";
import {
  cardLabel,
  EDITED,
  labelOf,
  nameOf,
  STAFF_CHAT,
  staffLabel,
  type Talk,
  topicLabel,
  warningLabel,
  wordsOf,
} from "./support_labels.ts";

const GENERAL_TOPIC = 1;

/** What the database holds, and the words of the bot's messages in each topic and private chat. */
export interface Desk {
  tickets: { id: number; user: number; history: { text?: string; delivery?: string }[] }[];
  topics: { id: number; name: string; shown: string[] }[];
  privateChats: Map<number, string[]>;
}

export async function readDesk(telegram: TelegramSimulator, db: KVReader): Promise<Desk> {
  const shownIn = (chat: number, thread?: number) =>
    telegram.messages(chat, thread).filter((message) => message.from?.is_bot && !message.forum_topic_created)
      .map((message) => staffLabel(wordsOf(message), wordsOf(message.reply_to_message)));
  const stored: Desk["tickets"] = [];
  for await (const { id, customerId, length } of tickets.all(db)) {
    const history = await entries.getMany(db, Array.from({ length }, (_, n) => [id, n + 1]));
    stored.push({
      id,
      user: customerId,
      history: history.map((entry) => ({ text: entry?.content?.text, delivery: entry?.delivery })),
    });
  }
  return {
    tickets: stored,
    topics: [{ id: GENERAL_TOPIC, name: "General" }, ...telegram.topics(STAFF_CHAT)]
      .map(({ id, name }) => ({ id, name, shown: shownIn(STAFF_CHAT, id) })),
    privateChats: new Map(telegram.chats().filter(({ id }) => id > 0).map(({ id }) => [id, shownIn(id)])),
  };
}

/** Sets what the desk shows beside what the talks imply. `listed` are the labels on the failed list. */
export function judgeDesk(talks: Talk[], desk: Desk, listed: ReadonlySet<string>): Observed {
  const observed: Required<Observed> = { counters: [], chats: [], fixtures: [], reports: [] };
  const { counters, chats, fixtures, reports } = observed;
  const expect = (name: string, expected: number, actual: number) => counters.push({ name, expected, actual });
  const otherTopics = new Set(desk.topics);
  const otherChats = new Map(desk.privateChats);
  expect("the count of tickets", talks.length, desk.tickets.length);

  for (const { user, questions, answers, edited = [] } of talks) {
    const own = desk.tickets.filter((ticket) => ticket.user === user);
    expect(`the count of user ${user}'s tickets`, 1, own.length);
    const { id = 0, history: stored = [] } = own[0] ?? {};
    const history = stored.map(({ text = "", delivery }) => ({ text: labelOf(text), delivery }));
    expect(`the length of user ${user}'s history`, questions.length + answers.length, history.length);
    for (const [kind, texts] of Object.entries({ questions, answers })) {
      const kept = history.filter(({ text }) => texts.includes(text));
      const inPlace = texts.filter((text, n) => kept[n]?.text === text);
      expect(`the count of user ${user}'s ${kind} stored in order`, texts.length, inPlace.length);
    }

    const deliveryOf = (answer: string) => history.find(({ text }) => text === answer)?.delivery;
    const givenUp = answers.filter((answer) => deliveryOf(answer) === "failed");
    const settled = answers.filter((answer) => deliveryOf(answer) !== "pending" || listed.has(answer));
    expect(`the count of settled answers to user ${user}`, answers.length, settled.length);
    // An entry does not say when it failed.
    reports.push(...givenUp.map((label) => ({ label, at: Infinity, reason: "its entry is marked as failed" })));
    const isReceipt = (text: string) => text.includes(`(ticket #${id})`);
    const received = otherChats.get(user)?.filter((text) => !isReceipt(text)) ?? [];
    chats.push({ id: user, queued: answers, arrived: received.map(labelOf) });
    otherChats.delete(user);

    const name = `#${id} ${nameOf(user)}`;
    const made = desk.topics.filter((topic) => topic.name === name);
    const home = made.findLast(({ shown }) => shown.length > 0);
    if (home) otherTopics.delete(home);
    const warnings = givenUp.map(warningLabel);
    const { card = [], warning = [], relayed = [] } = Object.groupBy(
      // Whoever edits an answer that was given up is told so, whichever of the two came first.
      home?.shown.filter((label) => givenUp.length === 0 || !label.includes("never got this reply")) ?? [],
      (label) => label === cardLabel(id) ? "card" : warnings.includes(label) ? "warning" : "relayed",
    );
    fixtures.push(
      { kind: "topic", label: topicLabel(name), copies: made.length },
      { kind: "card", label: cardLabel(id), copies: card.length },
    );
    chats.push(
      { id: topicLabel(name), queued: questions, arrived: relayed.map(labelOf), insistent: true },
      { id: `${topicLabel(name)}, warnings`, queued: warnings, arrived: warning, insistent: true },
    );

    // Of a message that arrived twice, the bot knows only the last copy.
    const known = edited.filter((label) => !givenUp.includes(label) && !listed.has(label));
    const changed = (labels: string[], texts: (string | undefined)[]) =>
      labels.filter((label) => texts.findLast((text = "") => labelOf(text) === label)?.endsWith(EDITED)).length;
    expect(`the count of user ${user}'s edits stored`, edited.length, changed(edited, stored.map(({ text }) => text)));
    expect(`the count of user ${user}'s edits shown`, known.length, changed(known, [...relayed, ...received]));
  }

  // Spare topics, General and everyone else's chats must be empty.
  for (const { id, shown } of otherTopics) chats.push({ id: `topic ${id}`, queued: [], arrived: shown });
  for (const [id, arrived] of otherChats) chats.push({ id, queued: [], arrived });
  return observed;
}
