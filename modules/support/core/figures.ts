import { countersUnder, type KVReader, type Tx } from "../../../bot/mod.ts";
import { utcDay } from "../../_values/mod.ts";
import type { Ticket } from "./records.ts";

const DAY_MS = 86_400_000;
export const MAX_DAYS = 366;
/** Times are counted in buckets, each this much wider than the last, so a percentile is right to within 5%. */
const GROWTH = 1.1;
const DIMENSIONS = ["project", "origin", "agent"] as const;
type Dimension = typeof DIMENSIONS[number];

/** Adds one to today's (UTC) figure for the ticket's project and origin, and for the agent if there is one. */
export function count(tx: Tx, ticket: Ticket, metric: string, agent?: number): void {
  add(tx, ticket, metric, agent, tx.now(), 1);
}

/** Takes back what `count` added `at` that time. */
export function uncount(tx: Tx, ticket: Ticket, metric: string, at: number, agent?: number): void {
  add(tx, ticket, metric, agent, at, -1);
}

/** The ticket in the project that it was in at entry `seq`, and that its figures then went to. */
export function asFiledAt(ticket: Ticket, seq: number): Ticket {
  return { ...ticket, project: ticket.moves?.find((move) => move.seq >= seq)?.from ?? ticket.project };
}

function add(tx: Tx, ticket: Ticket, metric: string, agent: number | undefined, at: number, amount: number): void {
  tx.increment(`day/${utcDay(at)}/all/${ticket.project}/${ticket.openedVia}/${agent ?? ""}/${metric}`, amount);
}

/** What a day's counter is of. One serves every dimension, where release 1 kept one for each. */
function meaningOf(name: string): { metric: string; values: Partial<Record<Dimension, string>> } {
  const [shape = "", ...parts] = name.split("/");
  if (shape !== "all") return { metric: parts.slice(1).join("/"), values: { [shape]: parts[0] } };
  const [project, origin, agent, ...metric] = parts;
  return { metric: metric.join("/"), values: { project, origin, agent } };
}

/** Counts the time since the ticket was opened. */
export function time(tx: Tx, ticket: Ticket, metric: "first_response" | "resolution", agent?: number): void {
  count(tx, ticket, timeMetric(metric, tx.now() - ticket.createdAt), agent);
}

/** The bucket in which a time is counted. */
export function timeMetric(metric: string, ms: number): string {
  return `${metric}/${Math.round(Math.log1p(Math.max(ms, 0) / 1000) / Math.log(GROWTH))}`;
}

/** In seconds; `null` if there was nothing to measure. */
export interface Timing {
  median: number | null;
  p90: number | null;
}

export interface Figures {
  created: number;
  closed: number;
  received: number;
  replied: number;
  first_response: Timing;
  resolution: Timing;
  sla: { met: number; missed: number; compliance: number | null };
  /** Of the replies after the first. */
  next_sla: Figures["sla"];
  /** `stars` counts each of 1 to 5. */
  rating: { count: number; average: number | null; stars: number[] };
}

export interface Summary {
  total: Figures;
  days: (Figures & { day: string })[];
  by_project: Record<string, Figures>;
  by_agent: Record<string, Figures>;
  by_origin: Record<string, Figures>;
}

type Tally = Map<string, number>;

/** The last `days` days up to `now`. It reads the daily figures, never the tickets. */
export async function summarize(source: KVReader, now: number, days: number): Promise<Summary> {
  const names = Array.from({ length: Math.min(days, MAX_DAYS) }, (_, back) => utcDay(now - back * DAY_MS)).reverse();
  const total: Tally = new Map();
  const groups = {
    project: new Map<string, Tally>(),
    agent: new Map<string, Tally>(),
    origin: new Map<string, Tally>(),
  };
  const add = (tally: Tally, metric: string, amount: number) => tally.set(metric, (tally.get(metric) ?? 0) + amount);

  const daily = await Promise.all(names.map(async (day) => {
    const ofDay: Tally = new Map();
    for await (const [name, amount] of countersUnder(source, `day/${day}/`)) {
      const { metric, values } = meaningOf(name);
      for (const dimension of DIMENSIONS) {
        const value = values[dimension];
        if (value) groups[dimension].set(value, add(groups[dimension].get(value) ?? new Map(), metric, amount));
      }
      // Every ticket has exactly one project, so those add up to the whole.
      if (values.project) [total, ofDay].forEach((tally) => add(tally, metric, amount));
    }
    return { day, ...figuresOf(ofDay) };
  }));
  const each = (tallies: Map<string, Tally>) =>
    Object.fromEntries(Array.from(tallies, ([name, tally]) => [name, figuresOf(tally)]));
  return {
    total: figuresOf(total),
    days: daily,
    by_project: each(groups.project),
    by_agent: each(groups.agent),
    by_origin: each(groups.origin),
  };
}

function figuresOf(tally: Tally): Figures {
  const of = (metric: string) => tally.get(metric) ?? 0;
  const slaOf = (clock: string) => {
    const [met, missed] = [of(`${clock}_met`), of(`${clock}_missed`)];
    return { met, missed, compliance: met + missed > 0 ? met / (met + missed) : null };
  };
  const stars = [1, 2, 3, 4, 5].map((rating) => of(`rating/${rating}`));
  const ratings = stars.reduce((sum, times) => sum + times);
  const points = stars.reduce((sum, times, index) => sum + times * (index + 1), 0);
  return {
    created: of("created"),
    closed: of("closed"),
    received: of("received"),
    replied: of("replied"),
    first_response: timingOf(tally, "first_response/"),
    resolution: timingOf(tally, "resolution/"),
    sla: slaOf("sla"),
    next_sla: slaOf("next_sla"),
    rating: { count: ratings, average: ratings > 0 ? points / ratings : null, stars },
  };
}

function timingOf(tally: Tally, prefix: string): Timing {
  const buckets = [...tally].filter(([metric, times]) => times > 0 && metric.startsWith(prefix))
    .map(([metric, times]) => ({ bucket: Number(metric.slice(prefix.length)), times })).sort((a, b) =>
      a.bucket - b.bucket
    );
  const all = buckets.reduce((sum, { times }) => sum + times, 0);
  function percentile(share: number): number | null {
    let seen = 0;
    const found = buckets.find(({ times }) => (seen += times) >= all * share);
    return found ? Math.round(GROWTH ** found.bucket - 1) : null;
  }
  return { median: percentile(0.5), p90: percentile(0.9) };
}
