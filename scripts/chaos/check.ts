/** A number that the bot stored, beside what the traffic implies. */
export interface Counter {
  name: string;
  expected: number;
  actual: number;
}

/** The labels of a chat's messages: as they were queued, and as the chat shows them. */
export interface ChatRecord {
  /** The chat, or one part of it such as a topic. */
  id: number | string;
  queued: string[];
  arrived: string[];
  /** Its messages are tried until they arrive: none may be given up, and each interruption may leave a double. */
  insistent?: boolean;
}

/** Something that the bot asks for until Telegram answers, so each interruption may leave a spare. */
export interface Fixture {
  kind: "topic" | "card";
  label: string;
  copies: number;
}

export type Answer = "ok" | "429" | "5xx" | "accepted, 5xx" | "never" | "accepted, never answered";

/** A call as the simulator saw it. */
export interface WireCall {
  process: number;
  /** Calls of one queue are made one at a time. */
  queue: string;
  label: string;
  /** The rest of an album. */
  others?: string[];
  at: number;
  answer: Answer;
  /** The caller stopped waiting. */
  timedOut?: boolean;
}

export interface Kill {
  process: number;
  /** When the signal was sent, and when the process was seen to be gone. */
  at: number;
  goneAt: number;
}

/** An entry of the failed list, or a module's own report. Events and jobs have no label. */
export interface Failure {
  label?: string;
  at: number;
  reason: string;
}

export interface Observations {
  counters: Counter[];
  chats: ChatRecord[];
  fixtures?: Fixture[];
  /** In order of arrival. */
  calls: WireCall[];
  kills: Kill[];
  failures: Failure[];
  leaseMs: number;
}

export type Verdict = ReturnType<typeof check>;

/** A 5xx tells the caller no more than silence does. */
const unanswered = ({ answer, timedOut }: WireCall) => timedOut === true || (answer !== "ok" && answer !== "429");
const accepted = ({ answer }: WireCall) => answer === "ok" || answer.startsWith("accepted");

/**
 * The calls whose outcome a killed process may not have recorded. A queue has one send in hand at a time, and starts
 * the next only once it is recorded. So a kill can cut off only the queue's latest call, if the victim made it within
 * a lease. A call still in a socket at the kill is read afterwards, and counts too.
 */
function cutOffByKills({ calls, kills, leaseMs }: Observations): Set<WireCall> {
  const cutOff = new Set<WireCall>();
  for (const inQueue of Map.groupBy(calls, ({ queue }) => queue).values()) {
    for (const kill of kills) {
      const last = inQueue.findLast(({ at, process }) => at < kill.at || process === kill.process);
      if (last?.process === kill.process && last.at > kill.at - leaseMs && !unanswered(last)) cutOff.add(last);
    }
  }
  return cutOff;
}

/** Judges a run message by message, which is stricter than comparing totals. */
export function check(observations: Observations) {
  const { counters, chats, fixtures = [], calls, kills, failures } = observations;
  const cutOff = cutOffByKills(observations);
  const callsOf = new Map<string, WireCall[]>();
  for (const call of calls) {
    for (const label of [call.label, ...call.others ?? []]) callsOf.set(label, [...callsOf.get(label) ?? [], call]);
  }
  const wentTogether = (a: string, b: string) => callsOf.get(a)?.some((call) => callsOf.get(b)?.includes(call));
  const interruptedCopies = (label: string) =>
    callsOf.get(label)?.filter((call) => accepted(call) && (unanswered(call) || cutOff.has(call))).length ?? 0;
  const homes = new Map(chats.flatMap(({ id, queued }) => queued.map((label) => [label, id])));
  const unexplained = new Set(failures);
  const problems: string[] = [];
  const figures = {
    counters: counters.length,
    wrongCounters: 0,
    queued: 0,
    arrived: 0,
    uncertain: 0,
    uncertainAbsent: 0,
    missing: 0,
    misrouted: 0,
    outOfOrder: 0,
    repeats: 0,
    spareTopics: 0,
    spareCards: 0,
    unansweredAccepted: calls.filter((call) => unanswered(call) && accepted(call)).length,
    unansweredNotAccepted: calls.filter((call) => unanswered(call) && !accepted(call)).length,
    cutOffByKills: cutOff.size,
  };

  for (const { name, expected, actual } of counters) {
    if (actual === expected) continue;
    figures.wrongCounters++;
    problems.push(`${name} is ${actual}, not ${expected}`);
  }

  for (const { kind, label, copies } of fixtures) {
    const interrupted = interruptedCopies(label);
    figures[kind === "topic" ? "spareTopics" : "spareCards"] += Math.max(copies - 1, 0);
    if (copies === 0 || copies - 1 > interrupted) {
      problems.push(`"${label}" was made ${copies} times, with ${interrupted} interrupted`);
    }
  }

  for (const { id, queued, arrived, insistent } of chats) {
    const positions = new Map(queued.map((label, position) => [label, position]));
    let reached = 0;
    for (const [index, label] of arrived.entries()) {
      const position = positions.get(label);
      if (position === undefined && homes.has(label)) {
        figures.misrouted++;
        problems.push(`chat ${id}: "${label}" belongs in chat ${homes.get(label)}`);
      } else if (position === undefined) problems.push(`chat ${id}: "${label}" arrived but was never queued`);
      else if (position >= reached) reached = position;
      // An album that is repeated starts again from its first part.
      else if (arrived.indexOf(label) === index || !wentTogether(label, queued[reached]!)) {
        figures.outOfOrder++;
        problems.push(`chat ${id}: "${label}" arrived after "${queued[reached]}"`);
      }
    }

    const copiesOf = Map.groupBy(arrived, (label) => label);
    let headSince = -Infinity;
    for (const [position, label] of queued.entries()) {
      const copies = copiesOf.get(label)?.length ?? 0;
      const tries = callsOf.get(label) ?? [];
      const failure = failures.find((entry) => entry.label === label);
      figures.queued++;
      if (copies > 0) figures.arrived++;

      if (failure) {
        unexplained.delete(failure);
        figures.uncertain++;
        if (copies === 0) figures.uncertainAbsent++;
        if (copies === 0 && tries.some(accepted)) {
          problems.push(`chat ${id}: "${label}" was accepted, but is not there`);
        }
        // A report can be late, but the turn was over once the next message was tried.
        const turnEnd = Math.min(failure.at, callsOf.get(queued[position + 1] ?? "")?.[0]?.at ?? Infinity);
        // A kill between claiming a message and calling leaves no trace on the wire, so any kill in its turn counts.
        const killed = kills.filter(({ at, goneAt }) => goneAt >= headSince && at <= turnEnd).length;
        if (insistent) problems.push(`chat ${id}: "${label}" was given up: ${failure.reason}`);
        else if (tries.filter(unanswered).length + killed < 2) {
          problems.push(`chat ${id}: "${label}" was given up without being cut off twice: ${failure.reason}`);
        }
      } else if (copies === 0) {
        figures.missing++;
        problems.push(`chat ${id}: "${label}" neither arrived nor was reported`);
      }

      const repeats = Math.max(copies - 1, 0);
      const interrupted = interruptedCopies(label);
      figures.repeats += repeats;
      if (repeats > (insistent ? interrupted : Math.min(interrupted, 1))) {
        problems.push(`chat ${id}: "${label}" arrived ${copies} times, with ${interrupted} interrupted`);
      }
      headSince = tries.at(-1)?.at ?? headSince;
    }
  }

  for (const { label = "an event or job", reason } of unexplained) problems.push(`${label} failed: ${reason}`);
  return { figures, problems };
}
