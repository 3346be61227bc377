import type { KVReader, Scope, Tx } from "../../../bot/mod.ts";
import { type Customer, customers, tickets } from "./records.ts";
import type { DeskSettings } from "./settings.ts";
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

/** The lately closed ticket that a message in the chat would reopen: the one that it `answers`, else their last. */
export async function ticketToRejoin(
  source: KVReader,
  scope: Pick<Scope<DeskSettings>, "settings" | "now">,
  { closed = [], open, project }: Customer,
  answers?: number,
): Promise<number | undefined> {
  const recent = closed.filter((each) =>
    scope.now() < each.at + scope.settings.reopen_hours * 3_600_000 &&
    !open.some(({ project }) => project === each.project)
  );
  const goesOn = open.some((each) => each.ticket === answers || each.project === (project ?? GENERAL));
  const found = recent.find(({ ticket }) => ticket === answers) ??
    (goesOn ? undefined : recent.findLast((each) => project === undefined || each.project === project));
  return found && (await tickets.get(source, found.ticket))?.status === "closed" ? found.ticket : undefined;
}
