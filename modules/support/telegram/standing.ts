import { getCustomer } from "../core/customers.ts";
import { tickets } from "../core/records.ts";
import type { DeskTx } from "../core/settings.ts";
import { postToStaff } from "./posting.ts";

/** Keeps the transaction within its limit of reads. Other cards catch up when they next change. */
const MAX_CARDS = 5;

/** The cards of someone's open tickets show whether they are banned. */
export async function showStanding(tx: DeskTx, { id }: { id: number }): Promise<void> {
  const open = (await getCustomer(tx, id)).open.slice(-MAX_CARDS).map(({ ticket }) => ticket);
  for (const ticket of await tickets.getMany(tx, open)) if (ticket) await postToStaff(tx, ticket, { kind: "card" });
}
