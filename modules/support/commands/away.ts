import { Refusal } from "../../../bot/mod.ts";
import { isAway, setAway } from "../core/agents.ts";
import type { DeskCtx } from "../core/settings.ts";
import { say } from "../telegram/staff_answer.ts";

/** `/away on`, `/away off`, or `/away` for the other of the two. */
export async function away(ctx: DeskCtx): Promise<void> {
  const { user } = ctx;
  const word = ctx.match.toLowerCase();
  if (!user) throw new Refusal("invalid", "away-anonymous");
  if (!["", "on", "off"].includes(word)) throw new Refusal("invalid", "usage-away");
  const wanted = word ? word === "on" : !isAway(ctx.db, user);
  await ctx.db.transaction(async (tx) => {
    await setAway(tx, user.id, wanted);
    say(tx, ctx, ctx.t(wanted ? "agent-is-away" : "agent-is-back", { name: user.name }));
  });
}
