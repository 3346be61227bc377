import type { EventType } from "../../bot/mod.ts";
import {
  type ActionEvent,
  actionEvents,
  type ContactEvent,
  contactShared,
  type TicketEvent,
  ticketEvents,
} from "../support/mod.ts";

export type DeskEvent = TicketEvent | ActionEvent | ContactEvent;

/** What an endpoint can subscribe to. */
export const deskEvents: EventType<DeskEvent>[] = [
  ...Object.values(ticketEvents),
  ...Object.values(actionEvents),
  contactShared,
];
