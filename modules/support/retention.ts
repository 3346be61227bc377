// Deletes tickets that have been closed for `retention_days`. Each run is one bounded batch, and schedules the next.
import type { ModuleContext } from "../../bot/mod.ts";
import { type Ticket, tickets } from "./core/records.ts";
import type { DeskSettings } from "./core/settings.ts";
import { removeRoutes, removeSomeHistory, removeTicket } from "./removal.ts";
import { dropHistoryJob, dropRoutesJob, scheduleWalk, WALKING } from "./core/retention_jobs.ts";
import { filedUnder } from "./telegram/routes.ts";

type Context = ModuleContext<DeskSettings>;

const DAY_MS = 86_400_000;
const TICKETS_AT_ONCE = 50;
/** Lets one pass over a customer's routes serve all their tickets that go together. */
const ROUTES_AFTER_MS = 60_000;

const isExpired = ({ status, closedAt = 0, activeAt }: Ticket, cutoff: number) =>
  status === "closed" && Math.max(closedAt, activeAt) <= cutoff;

export async function walk({ db, settings, now }: Context, { after }: { after: number }): Promise<void> {
  if (settings.retention_days === 0) return await db.delete(WALKING);
  const cutoff = now() - settings.retention_days * DAY_MS;
  const query = { index: "list" as const, prefix: ["status:closed"], above: after, limit: TICKETS_AT_ONCE };
  const { items, cursor } = await tickets.page(db, query);
  for (const { id } of items.filter((ticket) => isExpired(ticket, cutoff))) {
    // The ticket goes first and at once, so it cannot be reopened with half its history.
    await db.transaction(async (tx) => {
      const ticket = await tickets.get(tx, id);
      if (!ticket || !isExpired(ticket, cutoff)) return;
      // Its history is part of the ticket that it was merged into, and lasts as long.
      if (ticket.mergedInto && await tickets.get(tx, ticket.mergedInto)) return;
      const { customerId: customer } = ticket;
      await removeTicket(tx, ticket);
      tx.schedule(dropHistoryJob, { ticket: id });
      tx.schedule(dropRoutesJob, { customer }, tx.now() + ROUTES_AFTER_MS, { key: customer });
    }, { step: `ticket/${id}` });
  }
  // Numbers rise with time, so no ticket after one that is too young can be old enough.
  const last = items.at(-1);
  const goesOn = cursor && last && last.createdAt <= cutoff;
  await db.transaction((tx) => goesOn ? scheduleWalk(tx, last.id) : scheduleWalk(tx, 0, DAY_MS), { step: "next" });
}

export async function dropHistory({ db }: Context, { ticket }: { ticket: number }): Promise<void> {
  await db.transaction(async (tx) => {
    if (!await removeSomeHistory(tx, ticket)) tx.schedule(dropHistoryJob, { ticket });
  });
}

export async function dropRoutes(
  ctx: Context,
  { customer, filed, cursor }: { customer: number; filed?: boolean; cursor?: string },
): Promise<void> {
  const prefix = filed ? filedUnder(customer) : `link/${customer}/`;
  const next = await removeRoutes(ctx, prefix, cursor, async (route) => {
    return route.customer === customer && !await tickets.get(ctx.db, route.ticket!);
  });
  if (filed && !next) return;
  await ctx.db.transaction((tx) => tx.schedule(dropRoutesJob, { customer, filed: filed || !next, cursor: next }), {
    step: "next",
  });
}
