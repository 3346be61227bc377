import type { ChaosResult } from "./run.ts";

const SHOWN_PROBLEMS = 20;

const CAPTIONS: Record<keyof ChaosResult["figures"], string> = {
  updates: "updates",
  serviceUpdates: "  and for the bot's own topics",
  raced: "  raced over both processes",
  lateCopies: "  copied again later",
  redeliveries: "redeliveries",
  requests: "webhook requests",
  kills: "processes killed",
  calls: "calls to Telegram",
  answered429: "  answered 429",
  answered5xx: "  answered 5xx",
  unansweredAccepted: "  5xx or no answer: accepted",
  unansweredNotAccepted: "  5xx or no answer: not accepted",
  cutOffByKills: "  interrupted: by a kill, at most",
  queued: "messages queued",
  arrived: "  arrived",
  repeats: "  extra copies",
  uncertain: "  reported as uncertain",
  uncertainAbsent: "    never accepted, so never arrived",
  missing: "  neither arrived nor reported",
  misrouted: "  misrouted",
  outOfOrder: "  out of order",
  spareTopics: "spare empty topics",
  spareCards: "spare ticket cards",
  counters: "counters checked",
  wrongCounters: "  wrong",
  seconds: "seconds",
};

export function formatResult({ figures, problems }: ChaosResult): string {
  const rows = Object.entries(CAPTIONS).map(([name, caption]) =>
    `  ${caption.padEnd(38)}${figures[name as keyof typeof figures].toLocaleString("en").padStart(8)}`
  );
  const verdict = problems.length === 0 ? "passed" : `FAILED with ${problems.length} problem(s)`;
  return [...rows, verdict, ...problems.slice(0, SHOWN_PROBLEMS).map((problem) => `- ${problem}`), ""].join("\n");
}
