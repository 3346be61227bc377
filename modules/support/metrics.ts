import type { Metric, ModuleContext } from "../../bot/mod.ts";
import { countTickets } from "./core/inbox.ts";
import { STATUSES } from "./core/vocabulary.ts";

export async function metrics({ db }: Pick<ModuleContext, "db">): Promise<Metric[]> {
  const counts = await countTickets(db);
  return [
    ...STATUSES.map((status) => ({
      name: "tickets",
      help: "Tickets by status",
      labels: { status },
      value: counts[status],
    })),
    { name: "tickets_unassigned", help: "Active tickets without an assignee", value: counts.unassigned },
    { name: "tickets_overdue", help: "Active tickets past their SLA", value: counts.overdue },
  ];
}
