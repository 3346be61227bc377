import { atLeast, Refusal } from "../../../bot/mod.ts";
import { builtInActions } from "../core/actions/mod.ts";
import { checked } from "../core/fields.ts";
import type { DeskCtx } from "../core/settings.ts";
import { PRIORITIES } from "../core/vocabulary.ts";
import { closeOwn } from "./customer.ts";
import { act, assigneeOf, asStaff, readTicket, readTicketAlone } from "./staff.ts";

export async function close(ctx: DeskCtx): Promise<unknown> {
  const namesTicket = atLeast(ctx.actor.role, "moderator") && /^#\d/.test(ctx.match);
  if (ctx.chat?.type === "private" && !namesTicket) return await closeOwn(ctx);
  await asStaff(ctx, closeForStaff);
}

async function closeForStaff(ctx: DeskCtx): Promise<void> {
  const { id, rest } = await readTicket(ctx);
  // "/close 12" means ticket 12, not this ticket for the reason "12".
  if (/^\d+$/.test(rest)) throw new Refusal("invalid", "only-a-ticket");
  await act(ctx, id, "close", checked(builtInActions.close!.params, rest ? { reason: rest } : {}));
}

export async function reopen(ctx: DeskCtx): Promise<void> {
  await act(ctx, await readTicketAlone(ctx), "reopen");
}

export async function assign(ctx: DeskCtx): Promise<void> {
  const { id, rest } = await readTicket(ctx);
  // Picking someone without a username from Telegram's list gives their name, with the id beside it.
  const mention = ctx.msg?.entities?.find((entity) => entity.type === "text_mention");
  await act(ctx, id, "assign", { assignee_id: mention?.user.id ?? await assigneeOf(ctx, rest) });
}

async function changeTag(ctx: DeskCtx, action: "tag" | "untag"): Promise<void> {
  const { id, rest } = await readTicket(ctx);
  if (!/^\S+$/.test(rest)) throw new Refusal("invalid", "usage-tag", { command: action });
  await act(ctx, id, action, { tag: rest.replace(/^#/, "") });
}

export const tag = (ctx: DeskCtx) => changeTag(ctx, "tag");
export const untag = (ctx: DeskCtx) => changeTag(ctx, "untag");

export async function priority(ctx: DeskCtx): Promise<void> {
  const { id, rest } = await readTicket(ctx);
  const priority = PRIORITIES.find((name) => [name, ctx.t(`priority-${name}`)].includes(rest.toLowerCase()));
  if (!priority) throw new Refusal("invalid", "usage-priority");
  await act(ctx, id, "set_priority", { priority });
}
