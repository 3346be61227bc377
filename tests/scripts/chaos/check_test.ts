import assert from "node:assert/strict";
import { check } from "../../../scripts/chaos/check.ts";

const call = (label, at, answer = "ok", process = 1) => ({ process, queue: "7", label, at, answer });
const kill = (process, at) => ({ process, at, goneAt: at + 1 });

/** A clean run of three messages, with some of its observations replaced. */
function judge({ arrived = "abc", ...doctored } = {}) {
  return check({
    counters: [{ name: "total", expected: 3, actual: 3 }],
    chats: [{ id: 7, queued: [..."abc"], arrived: [...arrived] }],
    calls: [call("a", 10), call("b", 20), call("c", 30)],
    kills: [],
    failures: [],
    leaseMs: 100,
    ...doctored,
  });
}

const tries = (...answers) => [call("a", 10), ...answers.map((answer, n) => call("b", 20 + n, answer)), call("c", 30)];
const LOST = "accepted, never answered";
const retaken = [call("a", 10), call("b", 20), call("b", 300, "ok", 2), call("c", 310, "ok", 2)];
const gaveUp = [{ label: "b", at: 29, reason: "timed out" }];
const topics = (copies, ...answers) => ({
  fixtures: [{ kind: "topic", label: "t", copies }],
  calls: [...answers.map((answer, n) => call("t", n, answer)), ...tries("ok")],
});

const insisting = (arrived) => [{ id: 7, queued: [..."abc"], arrived: [...arrived], insistent: true }];
const album = (
  ...answers
) => [call("a", 10), ...answers.map((answer) => ({ ...call("b", 20, answer), others: ["c"] }))];

const allowed = {
  "a repeat after a 5xx that was delivered": [{ arrived: "abbc", calls: tries("accepted, 5xx", "ok") }, { repeats: 1 }],
  "a double for each interruption, towards staff": [{ chats: insisting("abbbc"), calls: tries(LOST, LOST, "ok") }, {
    repeats: 2,
  }],
  "an interrupted album that comes again": [{ arrived: "abcbc", calls: album(LOST, "ok") }, { outOfOrder: 0 }],
  "a clean run": [{}, { queued: 3, arrived: 3, repeats: 0 }],
  "a repeat of an unanswered call": [{ arrived: "abbc", calls: tries(LOST, "ok") }, {
    repeats: 1,
    unansweredAccepted: 1,
    unansweredNotAccepted: 0,
  }],
  "a repeat after a kill": [{ arrived: "abbc", calls: retaken, kills: [kill(1, 25)] }, { cutOffByKills: 1 }],
  "a repeat of a call read after the kill": [{ arrived: "abbc", calls: retaken, kills: [kill(1, 19)] }, { repeats: 1 }],
  "a reported message that was cut off twice": [
    { arrived: "ac", calls: tries("never", "never"), failures: gaveUp },
    { uncertain: 1, uncertainAbsent: 1, missing: 0, unansweredAccepted: 0, unansweredNotAccepted: 2 },
  ],
  "a spare topic after an interruption": [topics(2, LOST, "ok"), { spareTopics: 1, spareCards: 0, repeats: 0 }],
};

for (const [name, [doctored, expected]] of Object.entries(allowed)) {
  Deno.test(`the chaos checker passes ${name}`, () => {
    const { problems, figures } = judge(doctored);
    assert.deepEqual(problems, []);
    assert.deepEqual(figures, { ...figures, ...expected });
  });
}

const REPEAT = /"b" arrived 2 times, with 0 interrupted/;
const refused = {
  "a double towards staff without a cause": [{ chats: insisting("abbc"), calls: tries("ok", "ok") }, REPEAT],
  "giving up towards staff": [
    { chats: insisting("ac"), calls: tries("never", "never"), failures: gaveUp },
    /given up: /,
  ],
  "a shuffled album": [{ arrived: "acb", calls: album("ok") }, /"b" arrived after "c"/],
  "a counter that is too high": [{ counters: [{ name: "total", expected: 3, actual: 4 }] }, /total is 4, not 3/],
  "a counter that is too low": [{ counters: [{ name: "total", expected: 3, actual: 2 }] }, /total is 2, not 3/],
  "a lost message": [{ arrived: "ac" }, /"b" neither arrived nor was reported/],
  "a message cut off twice and not reported": [{ arrived: "ac", calls: tries("never", "never") }, /"b" neither/],
  "a swap": [{ arrived: "acb" }, /"b" arrived after "c"/],
  "a repeat behind a later message": [{ arrived: "abcb", calls: tries(LOST, "ok") }, /"b" arrived after "c"/],
  "a message that nobody queued": [{ arrived: "abxc" }, /"x" arrived but was never queued/],
  "a repeat without a cause": [{ arrived: "abbc", calls: tries("ok", "ok") }, REPEAT],
  "a repeat whose only cause was not accepted": [{ arrived: "abbc", calls: tries("never", "ok", "ok") }, REPEAT],
  "a repeat blamed on another message": [{ arrived: "aabc", calls: tries(LOST, "ok") }, /"a" arrived 2 times/],
  "a repeat blamed on the other process": [{ arrived: "abbc", calls: retaken, kills: [kill(3, 25)] }, REPEAT],
  "a repeat blamed on a much later kill": [{ arrived: "abbc", calls: retaken, kills: [kill(1, 200)] }, REPEAT],
  "a third copy": [{ arrived: "abbbc", calls: tries(LOST, LOST, "ok") }, /"b" arrived 3 times/],
  "giving up too soon": [{ arrived: "ac", calls: tries("never"), failures: gaveUp }, /without being cut off twice/],
  "giving up blamed on kills after its turn": [
    { arrived: "ac", calls: tries("never"), failures: [{ ...gaveUp[0], at: 900 }], kills: [kill(1, 500)] },
    /without being cut off twice/,
  ],
  "a reported message that was accepted and is gone": [
    { arrived: "ac", calls: tries(LOST, "never"), failures: gaveUp },
    /"b" was accepted, but is not there/,
  ],
  "a spare topic without a cause": [topics(2, "never", "ok", "ok"), /"t" was made 2 times, with 0 interrupted/],
  "a missing topic": [topics(0), /"t" was made 0 times/],
  "a failed event": [{ failures: [{ at: 5, reason: "a bug" }] }, /an event or job failed: a bug/],
};

for (const [name, [doctored, message]] of Object.entries(refused)) {
  Deno.test(`the chaos checker fails ${name}`, () => {
    const { problems } = judge(doctored);
    assert.equal(problems.length, 1, problems.join("\n"));
    assert.match(problems[0], message);
  });
}
