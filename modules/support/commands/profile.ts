// What staff do about a customer: look them up, note things down, and write first.
import { Refusal, users } from "../../../bot/mod.ts";
import { loadTicket } from "../core/load_ticket.ts";
import { startTicket } from "../core/outreach.ts";
import { addNote, deleteNote, describeCustomer, setFields } from "../core/profiles.ts";
import type { DeskCtx } from "../core/settings.ts";
import { say } from "../telegram/staff_answer.ts";
import { findTicket, firstWord, staffAuthor, timeOf } from "./staff.ts";

/** Reads `@username` or an id. */
async function personIn(ctx: DeskCtx, word: string): Promise<number | undefined> {
  if (/^[1-9]\d{0,15}$/.test(word)) return Number(word);
  if (!/^@\w{1,32}$/.test(word)) return undefined;
  const user = await users.byUsername(ctx.db, word);
  if (!user) throw new Refusal("not_found", "customer-unknown", { who: word });
  return user.id;
}

/** `/newticket <person> [project:<slug>] <message>` */
export async function newTicket(ctx: DeskCtx): Promise<void> {
  const [who, rest] = firstWord(ctx.match);
  const [, project, message] = /^(?:project:(\S*)\s*)?(.*)$/is.exec(rest)!;
  const id = await personIn(ctx, who);
  if (id === undefined || !message) throw new Refusal("invalid", "usage-newticket");
  await ctx.db.transaction(async (tx) => {
    const by = { ...staffAuthor(ctx), language: ctx.user?.language };
    const { ticket, created } = await startTicket(tx, by, { user_id: id, message, project: project?.toLowerCase() });
    const args = { ticket: `${ticket.id}`, name: ticket.customerName };
    say(tx, ctx, ctx.t(created ? "outreach-started" : "outreach-joined", args));
  });
}

/** The person that the command names, else the customer of its ticket; and the other arguments. */
async function whom(ctx: DeskCtx): Promise<[id: number, rest: string]> {
  const [word, after] = firstWord(ctx.match);
  const named = await personIn(ctx, word);
  if (named !== undefined) return [named, after];
  const { id, rest } = await findTicket(ctx);
  if (id === undefined) throw new Refusal("invalid", "usage-customer");
  return [(await loadTicket(ctx.db, id)).customerId, rest];
}

async function summaryOf(ctx: DeskCtx, id: number): Promise<string> {
  const { user, phone, fields, notes, total, open } = await describeCustomer(ctx.db, id);
  return [
    [user.name, user.username && `@${user.username}`, phone, `id ${id}`].filter(Boolean).join(" · "),
    user.role === "banned" && ctx.t("card-banned"),
    ctx.t("customer-tickets", { total, open: open.length }),
    ...fields.map(({ name, value }) => `${name}: ${value}`),
    ...notes.map(({ id, text, at, authorName }) =>
      `📌 ${[id, timeOf(ctx, at), authorName].filter(Boolean).join(" · ")}\n${text}`
    ),
  ].filter(Boolean).join("\n");
}

/** `/customer [person]`, then nothing, `note <text>`, `unnote <number>`, `set <field> <value>` or `unset <field>`. */
export async function customer(ctx: DeskCtx): Promise<void> {
  const [id, rest] = await whom(ctx);
  const [word, args] = firstWord(rest);
  const [name, value] = firstWord(args);
  const verb = word.toLowerCase();
  const summary = verb ? undefined : await summaryOf(ctx, id);
  const by = staffAuthor(ctx);
  await ctx.db.transaction(async (tx) => {
    if (verb === "note" && args) await addNote(tx, by, id, args);
    else if (verb === "unnote" && /^\d{1,9}$/.test(args)) await deleteNote(tx, by, id, Number(args));
    else if (verb === "set" && value) await setFields(tx, by, id, { [name]: value });
    else if (verb === "unset" && name && !value) await setFields(tx, by, id, { [name]: null });
    else if (verb) throw new Refusal("invalid", "usage-customer");
    say(tx, ctx, summary ?? ctx.t(`customer-did-${verb}`));
  });
}
