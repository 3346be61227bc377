import { type KVReader, Refusal } from "../../../bot/mod.ts";
import { type Ticket, tickets } from "./records.ts";

/** With `customer`, someone else's ticket is refused just as a missing one is. */
export async function loadTicket(source: KVReader, id: number, customer?: number): Promise<Ticket> {
  const ticket = await tickets.get(source, id);
  if (ticket && (customer === undefined || ticket.customerId === customer)) return ticket;
  throw new Refusal("not_found", "no-ticket", { ticket: `${id}` });
}
