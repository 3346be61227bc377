import * as z from "zod";
import { isoTime, listingOf, pageQuery, toListing, users } from "../../../bot/mod.ts";
import { channelLabel } from "../core/channel_labels.ts";
import { MAX_DAYS, summarize } from "../core/figures.ts";
import { listProjects, projectName } from "../core/projects.ts";
import { tickets } from "../core/records.ts";
import { deskRoute, languageOf, READS } from "./common.ts";

const measure = z.number().nullable();
const timing = z.object({ median: measure, p90: measure }).describe("In seconds");
const sla = z.object({ met: z.int(), missed: z.int(), compliance: measure });
const figures = z.object({
  created: z.int(),
  closed: z.int(),
  received: z.int(),
  replied: z.int(),
  first_response: timing,
  resolution: timing,
  sla,
  next_sla: sla.describe("Of the replies after the first"),
  rating: z.object({ count: z.int(), average: measure, stars: z.array(z.int()) }),
});
const name = z.string().nullable();
const analytics = z.object({
  total: figures,
  days: z.array(figures.extend({ day: z.iso.date() })),
  by_project: z.array(figures.extend({ id: z.string(), name })),
  by_agent: z.array(figures.extend({ id: z.int(), name })),
  by_origin: z.array(figures.extend({ id: z.string(), name })).describe(
    "By the channel that opened the ticket, or `staff`",
  ),
});
export type Analytics = z.infer<typeof analytics>;

export const analyticsRoute = deskRoute({
  method: "GET",
  path: "/analytics/summary",
  summary: "Volume, response times, SLA compliance and ratings",
  scope: "analytics:read",
  access: "moderator",
  query: z.object({ days: z.coerce.number().int().min(1).max(MAX_DAYS).default(30) }),
  output: analytics,
  async handler(ctx) {
    const [summary, projects] = await Promise.all([summarize(ctx.db, ctx.now(), ctx.query.days), listProjects(ctx.db)]);
    const agents = Object.entries(summary.by_agent);
    const people = await users.getMany(ctx.db, agents.map(([id]) => Number(id)));
    const names = new Map(projects.map((project) => [project.slug, projectName(ctx.t, project)]));
    return {
      ...summary,
      by_project: Object.entries(summary.by_project).map(([id, own]) => ({ id, name: names.get(id) ?? null, ...own })),
      by_agent: agents.map(([id, own], at) => ({ id: Number(id), name: people[at]?.name ?? null, ...own })),
      by_origin: Object.entries(summary.by_origin).map(([id, own]) => ({
        id,
        name: channelLabel(ctx.db, id, languageOf(ctx)),
        ...own,
      })),
    };
  },
});

const poorRating = z.object({
  id: z.int(),
  subject: z.string(),
  customer_name: z.string(),
  assignee_name: name,
  rating: z.int(),
  created_at: z.iso.datetime(),
});
export type PoorRating = z.infer<typeof poorRating>;

export const poorRatingsRoute = deskRoute({
  method: "GET",
  path: "/analytics/poor-ratings",
  summary: "The tickets that were rated one or two stars, newest first",
  yields: true,
  ...READS,
  query: z.object(pageQuery()),
  output: listingOf(poorRating),
  handler: async ({ db, query }) =>
    toListing(await tickets.page(db, { index: "poorly_rated", reverse: true, ...query }), (ticket) => ({
      id: ticket.id,
      subject: ticket.subject,
      customer_name: ticket.customerName,
      assignee_name: ticket.assignee?.name ?? null,
      rating: ticket.rating!,
      created_at: isoTime(ticket.createdAt),
    })),
});
