import assert from "node:assert/strict";
import { check } from "../../../scripts/chaos/check.ts";
import { judgeDesk } from "../../../scripts/chaos/scenarios/support_observe.ts";

const talks = [
  { user: 101, questions: ["q1", "q2"], answers: ["a1", "a2"] },
  { user: 102, questions: ["q3"], answers: ["a3"], edited: ["q3"] },
];
const historyOf = ({ questions, answers, edited }) => [
  ...questions.map((text) => ({ text: edited ? `${text} (edited)` : text })),
  ...answers.map((text) => ({ text, delivery: "delivered" })),
];

/** Judges a clean run of two talks after `doctor` has changed it. */
function judge(doctor) {
  const desk = {
    tickets: talks.map((talk, n) => ({ id: n + 1, user: talk.user, history: historyOf(talk) })),
    topics: [
      { id: 2, name: "#1 User 101", shown: ["card #1", "q1", "q2"] },
      { id: 3, name: "#2 User 102", shown: ["card #2", "q3 (edited)"] },
    ],
    privateChats: new Map([[101, ["Thanks (ticket #1)", "a1", "a2"]], [102, ["a3"]]]),
  };
  const calls = [];
  const call = (label, answer) => calls.push({ process: 1, queue: "1", label, at: calls.length, answer });
  doctor({ desk, call, topic: desk.topics[0].shown, chat: desk.privateChats.get(101), ...desk.tickets[0] });
  const { reports, ...observed } = judgeDesk(talks, desk, new Set());
  return check({ ...observed, calls, kills: [], failures: reports, leaseMs: 100 });
}

function giveUp({ chat, history, call, topic }, { tries = 2, warned = true } = {}) {
  chat.pop();
  history.at(-1).delivery = "failed";
  for (let n = 0; n < tries; n++) call("a2", "never");
  if (warned) topic.push("warning about a2");
}

function spareTopic({ desk, call }, shown = []) {
  desk.topics.unshift({ id: 9, name: "#1 User 101", shown });
  call("topic #1 User 101", "accepted, never answered");
}

const allowed = {
  "a clean run": [() => {}, { queued: 6, arrived: 6, spareTopics: 0 }],
  "an answer cut off twice, with a warning": [giveUp, { uncertain: 1, uncertainAbsent: 1 }],
  "an empty spare topic": [spareTopic, { spareTopics: 1 }],
};

for (const [name, [doctor, expected]] of Object.entries(allowed)) {
  Deno.test(`the support checks pass ${name}`, () => {
    const { problems, figures } = judge(doctor);
    assert.deepEqual(problems, []);
    assert.deepEqual(figures, { ...figures, ...expected });
  });
}

const refused = {
  "an edit that staff never see": [({ desk }) => desk.topics[1].shown[1] = "q3", /102's edits shown is 0, not 1/],
  "an edit that is not stored": [
    ({ desk }) => desk.tickets[1].history[0].text = "q3",
    /102's edits stored is 0, not 1/,
  ],
  "a lost question": [({ topic }) => topic.pop(), /"q2" neither arrived/],
  "a lost answer": [({ chat }) => chat.pop(), /"a2" neither arrived/],
  "swapped questions": [({ topic }) => topic.reverse(), /"q1" arrived after "q2"/],
  "swapped answers": [({ chat }) => chat.reverse(), /"a1" arrived after "a2"/],
  "a question in another's topic": [({ topic }) => topic.push("q3"), /"q3" belongs in chat topic #2 User 102/],
  "an answer in another's chat": [({ chat }) => chat.push("a3"), /chat 101: "a3" belongs in chat 102/],
  "an answer to a stranger": [({ desk }) => desk.privateChats.set(11, ["a1"]), /chat 11: "a1" belongs in chat 101/],
  "another's ticket number": [({ chat }) => chat.push("Thanks (ticket #2)"), /never queued/],
  "a question in a spare topic": [(run) => spareTopic(run, ["q1"]), /topic 9: "q1" belongs in/],
  "a second card without a cause": [({ topic }) => topic.unshift("card #1"), /"card #1" was made 2 times/],
  "a second ticket": [({ desk }) => desk.tickets.push({ id: 3, user: 101, history: [] }), /101's tickets is 2, not 1/],
  "no ticket": [({ desk }) => desk.tickets.shift(), /101's tickets is 0, not 1/],
  "a message stored twice": [({ history }) => history.push({ text: "q2" }), /history is 5, not 4/],
  "a history out of order": [({ history }) => history.reverse(), /questions stored in order is 0, not 2/],
  "an answer left pending": [({ history }) => history.at(-1).delivery = "pending", /settled answers to user 101 is 1/],
  "a failed answer without a warning": [(run) => giveUp(run, { warned: false }), /"warning about a2" neither/],
  "an answer given up too soon": [(run) => giveUp(run, { tries: 1 }), /without being cut off twice/],
  "a warning about a delivered answer": [({ topic }) => topic.push("warning about a1"), /never queued/],
};

for (const [name, [doctor, message]] of Object.entries(refused)) {
  Deno.test(`the support checks fail ${name}`, () => assert.match(judge(doctor).problems.join("\n"), message));
}
