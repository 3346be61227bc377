import { csvResponse } from "../../../bot/mod.ts";
import { type TicketView, viewOf } from "../core/events.ts";
import { searchTickets } from "../core/search.ts";
import { deskRoute, READS } from "./common.ts";
import { filters, queryOf } from "./tickets.ts";

const COLUMNS: (keyof TicketView)[] = [
  "id",
  "subject",
  "project",
  "status",
  "priority",
  "tags",
  "user_id",
  "user_name",
  "assignee_id",
  "assignee_name",
  "channel",
  "sla_state",
  "sla_due_at",
  "rating",
  "close_reason",
  "created_at",
  "updated_at",
  "first_reply_at",
  "closed_at",
];

const row = (ticket: TicketView) => COLUMNS.map((column) => ticket[column]);

export const exportRoute = deskRoute({
  method: "GET",
  path: "/tickets/export",
  summary: "Export tickets as CSV",
  ...READS,
  query: filters,
  output: "text/csv",
  async handler({ db, settings, query, user }) {
    const read = (cursor?: string) => searchTickets({ db, settings }, { ...queryOf(query, user), limit: 100, cursor });
    // Read before the answer starts, while a fault can still have its status.
    let page = await read();
    async function* batches() {
      // A ticket that changes meanwhile may come round again.
      const seen = new Set<number>();
      while (true) {
        const fresh = page.items.filter(({ id }) => !seen.has(id));
        for (const { id } of fresh) seen.add(id);
        yield fresh.map((ticket) => row(viewOf(ticket)));
        if (!page.cursor) return;
        page = await read(page.cursor);
      }
    }
    return csvResponse("tickets.csv", COLUMNS, batches());
  },
});
