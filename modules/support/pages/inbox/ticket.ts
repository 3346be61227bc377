import type { Listing } from "../../../../bot/mod.ts";
import { useTexts } from "../../../_ui/mod.ts";
import type { TicketView } from "../../core/events.ts";
import type { Match } from "../../core/search.ts";
import type { StaffEntry } from "../../routes/views.ts";
import en from "./inbox.en.ftl" with { type: "text" };
import ru from "./inbox.ru.ftl" with { type: "text" };

export type Ticket = TicketView & { unread: boolean; match?: Match | null };
export type OpenTicket = Ticket & { history: Listing<StaffEntry>; other_open_ticket_id: number | null };

export const useInboxTexts = () => useTexts({ en, ru });

export const isActive = ({ status }: Ticket) => status !== "closed";
export const isOverdue = (ticket: Ticket) =>
  isActive(ticket) && [ticket.sla_state, ticket.next_sla_state].includes("breached");
export const lastSeqOf = ({ history }: OpenTicket) => history.items[0]?.id ?? 0;
