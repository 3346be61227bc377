// What modules that require this one may do. Each function takes the caller's own transaction or store.
import type * as z from "zod";
import type { KVReader, Tx } from "../../bot/mod.ts";
import { execute } from "./core/desk.ts";
import { type TicketView, viewOf } from "./core/events.ts";
import { type ActionRequest, listActions } from "./core/executor.ts";
import type { ActionResult } from "./core/extension.ts";
import { tickets } from "./core/records.ts";
import type { DeskSettings } from "./core/settings.ts";
import { PRIORITIES, STATUSES } from "./core/vocabulary.ts";

/** The desk as other modules see it. */
export interface PublicDesk {
  /** Runs an action on a ticket. The caller has checked that the actor may. A failure changes nothing. */
  execute(tx: Tx, request: ActionRequest): Promise<ActionResult>;
  /** Every action with the schema of its parameters. */
  actions(source: KVReader): { name: string; module: string; label?: string; params: z.ZodType }[];
  ticket(tx: Tx, id: number): Promise<TicketView | undefined>;
  statuses: readonly string[];
  priorities: readonly string[];
}

export const desk: PublicDesk = {
  execute: (tx, request) => execute(tx.of<DeskSettings>("support"), request),
  actions: listActions,
  async ticket(tx, id) {
    const ticket = await tickets.get(tx.of("support"), id);
    return ticket && viewOf(ticket);
  },
  statuses: STATUSES,
  priorities: PRIORITIES,
};
