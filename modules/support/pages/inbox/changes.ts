import type { Listing } from "../../../../bot/mod.ts";
import { type ApiClient, useAction, useErrorText } from "../../../_ui/mod.ts";
import type { Ticket } from "./ticket.ts";

/** The most that one request may name. */
const BATCH = 50;

export interface Failure {
  id: number;
  detail: string;
}

interface Step {
  action: string;
  params: object;
}

/** Runs an action, and resolves to the tickets that refused it. It rejects if it changed nothing for one reason. */
export async function runAction(
  api: ApiClient,
  ids: number[],
  step: Step,
  describe: (error: unknown) => string,
): Promise<Failure[]> {
  if (ids.length === 1) return await api.post(`/tickets/${ids[0]}/bulk-action`, step).then(() => []);
  const failures: Failure[] = [];
  for (let at = 0; at < ids.length; at += BATCH) {
    const batch = ids.slice(at, at + BATCH);
    try {
      const body = { ...step, ids: batch };
      const { items } = await api.post<Listing<Failure & { ok: boolean }>>("/tickets/bulk-action", body);
      failures.push(...items.filter(({ ok }) => !ok));
    } catch (error) {
      // Earlier batches are done, so a later fault must leave only its own tickets to be tried again.
      if (at === 0) throw error;
      failures.push(...batch.map((id) => ({ id, detail: describe(error) })));
    }
  }
  return failures;
}

interface Change {
  ids: number[];
  steps: Step[];
  /** What each ticket will look like. */
  patch(ticket: Ticket): Partial<Ticket>;
}

/** Shows a change at once, and takes it back with the reason if it is refused. */
export function useChange(onFailures: (failures: Failure[]) => void): (change: Change) => void {
  const describe = useErrorText();
  return useAction(async (api, { ids, steps }: Change) => {
    const failures = new Map<number, Failure>();
    for (const step of steps) for (const one of await runAction(api, ids, step, describe)) failures.set(one.id, one);
    return [...failures.values()];
  }, {
    done: onFailures,
    optimistic(fetched, { ids, patch }) {
      const changed = (ticket: Ticket) => ids.includes(ticket.id) ? { ...ticket, ...patch(ticket) } : ticket;
      fetched.list<Ticket>("/tickets", (rows) => rows.map(changed));
      for (const id of ids) fetched.get(`/tickets/${id}`, changed);
    },
  }).run;
}
