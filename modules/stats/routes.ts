import * as z from "zod";
import {
  csvResponse,
  type CsvValue,
  defineRoute,
  features,
  type Group,
  groups,
  type KVReader,
  listingOf,
  type ModuleContext,
  pageQuery,
  Refusal,
  toListing,
} from "../../bot/mod.ts";
import { KINDS } from "./kinds.ts";
import { EXPORT, VIEW } from "./names.ts";
import { groupPage, isSwitchedOn } from "./places.ts";
import { named, type Report, reportOn } from "./report.ts";
import { MAX_DAYS, type StatsSettings } from "./settings.ts";

const TOP = 50;
const NAMES_AT_ONCE = 200;
const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

const params = z.object({ id: z.coerce.number().int() });
const period = z.object({ days: z.coerce.number().int().min(1).max(MAX_DAYS).default(30) });
const table = z.enum(["members", "days", "hours", "kinds"]);

const totals = z.object({ messages: z.int(), reactions: z.int(), joins: z.int(), leaves: z.int() });
const groupOutput = z.object({ id: z.int(), title: z.string(), counting: z.boolean() });
const reportOutput = groupOutput.extend({
  time_zone: z.string(),
  retention_days: z.int(),
  can_export: z.boolean(),
  totals,
  writers: z.int().describe("How many people wrote"),
  days: z.array(totals.extend({ date: z.string() })),
  kinds: z.record(z.enum(KINDS), z.int()),
  heat: z.array(z.array(z.int())).describe("Messages by weekday, from Monday, and then by hour"),
  members: z.array(z.object({ id: z.int(), name: z.string(), rank: z.int(), messages: z.int(), reactions: z.int() }))
    .describe(`The ${TOP} with the most messages`),
});

export type GroupView = z.infer<typeof groupOutput>;
export type ReportView = z.infer<typeof reportOutput>;
export type TableName = z.infer<typeof table>;

const own = (ctx: ModuleContext) => ctx as ModuleContext<StatsSettings>;

async function knownGroup(db: KVReader, id: number): Promise<Group> {
  const group = await groups.get(db, id);
  if (!group) throw new Refusal("not_found", "no-group", { id: `${id}` });
  return group;
}

async function* memberRows(db: KVReader, { members }: Report): AsyncGenerator<CsvValue[][]> {
  for (let at = 0; at < members.length; at += NAMES_AT_ONCE) {
    const some = await named(db, members.slice(at, at + NAMES_AT_ONCE));
    yield some.map(({ rank, id, name, messages, reactions }) => [rank, id, name, messages, reactions]);
  }
}

function csvOf(db: KVReader, report: Report, name: TableName): Response {
  const file = `stats-${name}.csv`;
  if (name === "kinds") return csvResponse(file, ["kind", "messages"], [Object.entries(report.kinds)]);
  if (name === "hours") {
    const rows = report.heat.map((hours, day) => hours.map((count, hour) => [WEEKDAYS[day]!, hour, count]));
    return csvResponse(file, ["weekday", "hour", "messages"], rows);
  }
  if (name === "days") {
    const columns = ["date", "messages", "reactions", "joins", "leaves"] as const;
    return csvResponse(file, columns, [report.days.map((day) => columns.map((column) => day[column]))]);
  }
  return csvResponse(file, ["rank", "user_id", "name", "messages", "reactions"], memberRows(db, report));
}

export default [
  defineRoute({
    method: "GET",
    path: "/stats/groups",
    summary: "List the groups that can have statistics",
    access: VIEW,
    yields: true,
    query: z.object(pageQuery()),
    output: listingOf(groupOutput),
    handler: async (ctx) => toListing(await groupPage(own(ctx), ctx.query), (group) => group),
  }),
  defineRoute({
    method: "GET",
    path: "/stats/groups/{id}",
    summary: "Get a group's statistics",
    access: VIEW,
    yields: true,
    params,
    query: period,
    output: reportOutput,
    async handler(ctx) {
      const { db, settings: { time_zone, retention_days } } = own(ctx);
      const group = await knownGroup(db, ctx.params.id);
      const report = await reportOn(own(ctx), group.id, ctx.query.days);
      return {
        ...group,
        ...report,
        counting: isSwitchedOn(group),
        time_zone,
        retention_days,
        can_export: features.allows(db, ctx.user, EXPORT),
        members: await named(db, report.members.slice(0, TOP)),
      };
    },
  }),
  defineRoute({
    method: "GET",
    path: "/stats/groups/{id}/export",
    summary: "Export a group's statistics as CSV",
    access: EXPORT,
    yields: true,
    params,
    query: period.extend({ table: table.default("members") }),
    output: "text/csv",
    async handler(ctx) {
      const { db, query } = ctx;
      const { id } = await knownGroup(db, ctx.params.id);
      return csvOf(db, await reportOn(own(ctx), id, query.days), query.table);
    },
  }),
];
