import { Refusal } from "../../../bot/mod.ts";
import { snoozeParams } from "../core/actions/snooze.ts";
import { execute } from "../core/desk.ts";
import { loadTicket } from "../core/load_ticket.ts";
import type { DeskCtx } from "../core/settings.ts";
import { say } from "../telegram/staff_answer.ts";
import { whereabouts } from "../telegram/surroundings.ts";
import { readTicket, staffAuthor } from "./staff.ts";

export async function snooze(ctx: DeskCtx): Promise<void> {
  const { id, rest } = await readTicket(ctx);
  const params = { until: /^(off|выкл)$/i.test(rest) ? null : rest };
  if (!snoozeParams.safeParse(params).success) throw new Refusal("invalid", "usage-snooze");
  const { topic } = await whereabouts(ctx.db, ctx.msg!);
  await ctx.db.transaction(async (tx) => {
    const before = (await loadTicket(tx, id)).snoozedUntil;
    const request = { ...staffAuthor(ctx), action: "snooze", ticket: id, params, language: ctx.user?.language };
    const { detail } = await execute(tx, request);
    // In the ticket's own topic, the line about the change is answer enough.
    if (topic?.ticket !== id || (await loadTicket(tx, id)).snoozedUntil === before) say(tx, ctx, detail);
  });
}
