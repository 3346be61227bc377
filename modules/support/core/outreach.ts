// A ticket that staff start. Nobody waits for an answer, so it has no receipt, SLA or first-response time.
import * as z from "zod";
import { Refusal, users } from "../../../bot/mod.ts";
import { noteIn } from "./audience.ts";
import { channelNamed } from "./channels.ts";
import { newTicket } from "./conversation.ts";
import { changeCustomer, destinationOf, getCustomer } from "./customers.ts";
import { execute } from "./desk.ts";
import type { ActionRequest } from "./executor.ts";
import { checked, messageText, slug } from "./fields.ts";
import { count } from "./figures.ts";
import { getProject } from "./projects.ts";
import { type Ticket, tickets } from "./records.ts";
import type { DeskTx } from "./settings.ts";
import { BUSINESS, GENERAL } from "./vocabulary.ts";

export const outreachSchema = z.strictObject({
  user_id: z.int().positive(),
  message: messageText,
  project: slug.optional(),
  subject: z.string().trim().min(1).max(200).transform((text) => text.toWellFormed().replace(/\s+/g, " ")).optional(),
});

/** Writes to a user in their open ticket of the project, or in a new one. The caller has checked that the actor may. */
export async function startTicket(
  tx: DeskTx,
  by: Pick<ActionRequest, "actor" | "origin" | "name" | "language">,
  given: z.input<typeof outreachSchema>,
): Promise<{ ticket: Ticket; seq: number; created: boolean }> {
  const { user_id: id, message: text, project: slug = GENERAL, subject } = checked(outreachSchema, given);
  const content = { kind: "text", text };
  if (noteIn(content)) throw new Refusal("invalid", "outreach-note", { field: "message" });
  const [user, customer, project] = await Promise.all([users.get(tx, id), getCustomer(tx, id), getProject(tx, slug)]);
  const who = { who: `${id}` };
  if (!user) throw new Refusal("not_found", "customer-unknown", who);
  if (user.role === "banned" || user.role === "restricted") throw new Refusal("conflict", `outreach-${user.role}`, who);
  const { outside } = user;
  const onlyAtAccount = user.dm !== "open" && customer.writesTo !== undefined;
  const channel = outside?.channel ?? (onlyAtAccount ? BUSINESS : "telegram");
  if (!channelNamed(tx, channel)) throw new Refusal("conflict", "outreach-channel-off", { ...who, channel });
  if (channel === "telegram" && user.dm !== "open") {
    throw new Refusal("conflict", user.dm ? "outreach-blocked" : "outreach-never-started", who);
  }

  const open = destinationOf(customer, { project: slug }).ticket;
  let number = open;
  if (number === undefined) {
    if (!project || project.archived) throw new Refusal("not_found", "no-project", { project: slug });
    const blank = await newTicket(tx, { customer: user, channel, content }, project);
    const ticket = {
      ...blank,
      subject: subject ?? blank.subject,
      openedVia: "staff",
      sla: undefined,
      via: outside && [{ ...outside, since: 1 }],
    };
    await tickets.put(tx, ticket);
    await changeCustomer(tx, id, ({ open }) => open.push({ project: slug, ticket: ticket.id }));
    count(tx, ticket, "created");
    number = ticket.id;
  }
  const { ok, detail, data } = await execute(tx, { ...by, action: "reply", ticket: number, params: { text } });
  if (!ok) throw new Refusal("conflict", detail);
  return { ticket: (await tickets.get(tx, number))!, seq: data.seq as number, created: open === undefined };
}
