import { parseDuration, Refusal, users } from "../../../bot/mod.ts";
import { loadTicket } from "../core/load_ticket.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { say } from "../telegram/staff_answer.ts";
import { readTicket, readTicketAlone, staffAuthor, zonedTimeOf } from "./staff.ts";

/** Resolves to the confirmation. */
export async function banCustomer(tx: DeskTx, ctx: DeskCtx, id: number, duration?: string): Promise<string> {
  const { customerId, customerName: name } = await loadTicket(tx, id);
  const ms = duration === undefined ? undefined : parseDuration(duration);
  if (duration !== undefined && !ms) throw new Refusal("invalid", "bad-duration");
  const until = ms && tx.now() + ms;
  await users.ban(tx, staffAuthor(ctx).actor, customerId, until);
  const args = { name, ticket: `${id}` };
  return until ? ctx.t("block-done-until", { ...args, time: zonedTimeOf(ctx, until) }) : ctx.t("block-done", args);
}

export async function block(ctx: DeskCtx): Promise<void> {
  const { id, rest } = await readTicket(ctx);
  await ctx.db.transaction(async (tx) => say(tx, ctx, await banCustomer(tx, ctx, id, rest || undefined)));
}

export async function unblock(ctx: DeskCtx): Promise<void> {
  const id = await readTicketAlone(ctx);
  await ctx.db.transaction(async (tx) => {
    const { customerId, customerName: name } = await loadTicket(tx, id);
    await users.unban(tx, staffAuthor(ctx).actor, customerId);
    say(tx, ctx, ctx.t("block-lifted", { name }));
  });
}
