import { type KVReader, type ModuleContext, users } from "../../bot/mod.ts";
import { dateOf, localTime, weekdayOf } from "./calendar.ts";
import { type Kind, KINDS } from "./kinds.ts";
import { countedGroups, readCounts } from "./records.ts";
import type { StatsSettings } from "./settings.ts";

export interface Totals {
  messages: number;
  reactions: number;
  joins: number;
  leaves: number;
}

export interface Member {
  id: number;
  /** Shared by those with as many messages. */
  rank: number;
  messages: number;
  reactions: number;
}

export interface Report {
  /** Oldest first, ending today. */
  days: (Totals & { date: string })[];
  totals: Totals;
  kinds: Record<Kind, number>;
  /** Messages by weekday, from Monday, and then by hour. */
  heat: number[][];
  /** Whoever wrote or reacted, most messages first. */
  members: Member[];
  /** How many of them wrote. */
  writers: number;
}

type StatsContext = ModuleContext<StatsSettings>;

const noTotals = (): Totals => ({ messages: 0, reactions: 0, joins: 0, leaves: 0 });
const today = ({ now, settings }: StatsContext) => localTime(now(), settings.time_zone).day;
const groupOf = async (db: KVReader, id: number) => await countedGroups.get(db, id) ?? { id };

/** A group's last `wanted` days, or as many as are kept. */
export async function reportOn(ctx: StatsContext, chat: number, wanted: number): Promise<Report> {
  const length = Math.min(wanted, ctx.settings.retention_days);
  const from = today(ctx) - length + 1;
  const days = Array.from({ length }, (_, at) => ({ date: dateOf(from + at), ...noTotals() }));
  const kinds = Object.fromEntries(KINDS.map((kind) => [kind, 0])) as Report["kinds"];
  const heat = Array.from({ length: 7 }, () => new Array<number>(24).fill(0));
  const people = new Map<string, Member>();
  const totals = noTotals();

  await readCounts(ctx.db, await groupOf(ctx.db, chat), from, ({ day, figure, value }) => {
    const [name, key, kind] = figure.split("/");
    // After a change of zone, a count can be dated tomorrow.
    const ofDay = days[Math.min(day - from, length - 1)]!;
    if (name === "hour") {
      kinds[kind as Kind] += value;
      heat[weekdayOf(day)]![Number(key)]! += value;
    } else if (key !== undefined) {
      if (!people.has(key)) people.set(key, { id: Number(key), rank: 0, messages: 0, reactions: 0 });
      people.get(key)![name as "messages" | "reactions"] += value;
      return;
    }
    for (const sum of [ofDay, totals]) sum[name === "hour" ? "messages" : name as keyof Totals] += value;
  });

  // A reaction that is taken back may have been given before the period.
  for (const sum of [totals, ...days, ...people.values()]) sum.reactions = Math.max(sum.reactions, 0);
  const members = [...people.values()].filter(({ messages, reactions }) => messages + reactions > 0)
    .sort((a, b) => b.messages - a.messages || b.reactions - a.reactions || a.id - b.id);
  for (const [at, member] of members.entries()) {
    member.rank = members[at - 1]?.messages === member.messages ? members[at - 1]!.rank : at + 1;
  }
  return { days, totals, kinds, heat, members, writers: members.filter(({ messages }) => messages > 0).length };
}

/** Days in a row with a message, up to today or, if there is none yet, yesterday. */
export async function streakOf(ctx: StatsContext, chat: number, person: number): Promise<number> {
  const group = await groupOf(ctx.db, chat);
  const [last, kept, own] = [today(ctx), ctx.settings.retention_days, `messages/${person}`];
  // Most streaks are short, so the older days are read only for one that reaches them.
  for (let span = Math.min(8, kept);; span = Math.min(span * 4, kept)) {
    const from = last - span + 1;
    const active = new Set<number>();
    await readCounts(ctx.db, group, from, ({ day, figure }) => figure === own && active.add(day));
    const end = active.has(last) ? last : last - 1;
    let day = end;
    while (active.has(day)) day--;
    if (day >= from || span === kept) return end - day;
  }
}

export async function named(db: KVReader, members: Member[]): Promise<(Member & { name: string })[]> {
  const found = await users.getMany(db, members.map(({ id }) => id));
  return members.map((member, at) => ({ ...member, name: found[at]?.name ?? `${member.id}` }));
}
