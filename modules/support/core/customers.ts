import type { KVReader, Tx } from "../../../bot/mod.ts";
import { type Customer, customers } from "./records.ts";
import { GENERAL } from "./vocabulary.ts";

export async function getCustomer(source: KVReader, id: number): Promise<Customer> {
  return await customers.get(source, id) ?? { id, open: [] };
}

/** Writes only if `edit` changed something. */
export async function changeCustomer(tx: Tx, id: number, edit: (customer: Customer) => void): Promise<Customer> {
  const customer = await getCustomer(tx, id);
  const before = JSON.stringify(customer);
  edit(customer);
  if (JSON.stringify(customer) !== before) await customers.put(tx, customer);
  return customer;
}

/** Where a customer's message goes: a ticket they name if it is open, else their project's open ticket, if any. */
export function destinationOf(
  customer: Customer,
  wish: { ticket?: number; project?: string } = {},
): { project: string; ticket?: number } {
  const project = wish.project ?? customer.project ?? GENERAL;
  return customer.open.find(({ ticket }) => ticket === wish.ticket) ??
    customer.open.find((open) => open.project === project) ?? { project };
}
