// Someone from outside turns out to have a Telegram account. What the desk holds on them goes there.
import { type ModuleContext, pulse, Refusal, type User, users } from "../../../bot/mod.ts";
import { THE_DESK } from "./case.ts";
import { type ChannelIdentity, firstSeenBy } from "./channels.ts";
import { changeCustomer, destinationOf, getCustomer, ticketToRejoin } from "./customers.ts";
import { carryOut, execute } from "./desk.ts";
import { joinJob } from "./join_job.ts";
import { getProfile, profiles } from "./profiles.ts";
import { type Ticket, tickets } from "./records.ts";
import { ticketChanged } from "./search_index.ts";
import type { DeskSettings, DeskTx } from "./settings.ts";

/** A transaction may read 100 keys, and an open ticket may need a merge. */
const AT_ONCE = { open: 2, closed: 20 };

export async function join(tx: DeskTx, from: number, to: number): Promise<void> {
  await users.join(tx, from, to);
  await moveSome(tx, from);
}

export async function goOn({ db }: ModuleContext<DeskSettings>, from: number): Promise<void> {
  await db.transaction((tx) => moveSome(tx, from));
}

async function moveSome(tx: DeskTx, from: number): Promise<void> {
  const to = (await users.get(tx, from))?.joinedTo;
  const account = to === undefined ? undefined : await users.get(tx, to);
  // They have been erased since.
  if (!account) return;
  await moveProfile(tx, from, account.id);
  const { open } = await getCustomer(tx, from);
  const own = { index: "list" as const, prefix: [`customer:${from}`], reverse: true };
  const { items, cursor } = await tickets.page(tx, { ...own, limit: AT_ONCE.closed });
  const active = await tickets.getMany(tx, open.slice(0, AT_ONCE.open).map(({ ticket }) => ticket));
  for (const ticket of items) if (ticket.status === "closed") await moveTicket(tx, ticket, account);
  for (const ticket of active) if (ticket) await moveTicket(tx, ticket, account);
  await changeCustomer(tx, from, (customer) => {
    customer.open = open.slice(AT_ONCE.open);
    delete customer.closed;
  });
  pulse.beat(tx, "tickets");
  if (cursor || open.length > AT_ONCE.open) tx.schedule(joinJob, from);
}

/** The account's own fields win. */
async function moveProfile(tx: DeskTx, from: number, to: number): Promise<void> {
  const theirs = await profiles.get(tx, from);
  if (!theirs) return;
  const kept = await getProfile(tx, to);
  kept.fields.push(...theirs.fields.filter(({ name }) => !kept.fields.some((field) => field.name === name)));
  kept.notes.push(...theirs.notes.map((note) => ({ ...note, id: ++kept.lastNote })));
  kept.notes.sort((a, b) => a.at - b.at);
  await Promise.all([profiles.put(tx, kept), profiles.delete(tx, from)]);
}

async function moveTicket(tx: DeskTx, old: Ticket, { id, name }: User): Promise<void> {
  const ticket = { ...old, customerId: id, customerName: name, joinedFrom: old.customerId };
  await tickets.put(tx, ticket);
  ticketChanged(tx, ticket.id);
  if (ticket.status === "closed") return;
  const clash = (await getCustomer(tx, id)).open.find(({ project }) => project === ticket.project);
  await changeCustomer(tx, id, (customer) => {
    customer.open.push({ project: ticket.project, ticket: ticket.id });
    customer.project = ticket.project;
  });
  if (!clash) return await carryOut(tx, [{ type: "ticket_changed", ticket }]);
  // This way round, the account's history stays in a ticket that the outside identity cannot read.
  const merged = await execute(tx, { ...THE_DESK, action: "merge", ticket: clash.ticket, params: { into: ticket.id } });
  if (!merged.ok) throw new Refusal("conflict", merged.detail);
}

/**
 * Whose customer record a message from outside is filed under. It is the joined account's, unless that would put the
 * message in a ticket which this identity has no part in.
 */
export async function filedAs(
  tx: DeskTx,
  sender: User,
  identity: ChannelIdentity,
  wish: { ticket?: number; project?: string },
): Promise<User> {
  const account = sender.joinedTo === undefined ? undefined : await users.get(tx, sender.joinedTo);
  if (!account || destinationOf(await getCustomer(tx, sender.id), wish).ticket !== undefined) return sender;
  const customer = await getCustomer(tx, account.id);
  const reachable = [
    destinationOf(customer, wish).ticket,
    await ticketToRejoin(tx, tx, { ...customer, project: wish.project ?? customer.project }, wish.ticket),
  ].filter((id) => id !== undefined);
  // A message for a project that has gone falls back to another, so with no ticket of its own every open one counts.
  const found = await tickets.getMany(tx, reachable.length > 0 ? reachable : customer.open.map(({ ticket }) => ticket));
  const allTheirs = found.every((ticket) => ticket && firstSeenBy(ticket, identity) !== undefined);
  return allTheirs ? { ...account, role: sender.role } : sender;
}
