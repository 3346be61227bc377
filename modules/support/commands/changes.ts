import { Refusal } from "../../../bot/mod.ts";
import { latestMessages } from "../core/latest.ts";
import { loadTicket } from "../core/load_ticket.ts";
import { listProjects, projectName } from "../core/projects.ts";
import type { DeskCtx } from "../core/settings.ts";
import { wasTyped } from "../telegram/changes.ts";
import { repliedTo } from "../telegram/content.ts";
import { whereabouts } from "../telegram/surroundings.ts";
import { act, readTicket, readTicketAlone } from "./staff.ts";

export async function move(ctx: DeskCtx): Promise<void> {
  const { id, rest } = await readTicket(ctx);
  const open = (await listProjects(ctx.db)).filter(({ archived }) => !archived);
  const wanted = rest.toLowerCase();
  const project = open.find(({ slug }) => slug === wanted) ??
    open.find((each) => [each.name, projectName(ctx.t, each)].some((name) => name.toLowerCase() === wanted));
  if (!project) throw new Refusal("invalid", "usage-move", { choices: open.map(({ slug }) => slug).join(", ") });
  await act(ctx, id, "move", { project: project.slug });
}

export async function subject(ctx: DeskCtx): Promise<void> {
  const { id, rest } = await readTicket(ctx);
  if (!rest) throw new Refusal("invalid", "usage-subject");
  await act(ctx, id, "set_subject", { subject: rest });
}

/** A number alone is the ticket that this one goes into. */
export async function merge(ctx: DeskCtx): Promise<void> {
  const [, named, into] = /^(?:#?(\d{1,15})\s+)?(?:(?:into|в)\s+)?#?(\d{1,15})$/i.exec(ctx.match) ?? [];
  const { topic, link } = await whereabouts(ctx.db, ctx.msg!);
  const id = named ? Number(named) : (topic ?? link)?.ticket;
  if (!into || id === undefined) throw new Refusal("invalid", "usage-merge");
  await act(ctx, id, "merge", { into: Number(into) }, { announced: true });
}

/** The reply that the command answers. Only a command that answers nothing, or the card, means the last one. */
async function replyMeant(ctx: DeskCtx, ticket: number): Promise<number> {
  const { link } = await whereabouts(ctx.db, ctx.msg!);
  if (link?.ticket === ticket && link.seq !== undefined) return link.seq;
  const onCard = link?.ticket === ticket && link.role === "card";
  if (repliedTo(ctx.msg!) && !onCard) throw new Refusal("invalid", "which-reply");
  const { messages } = await latestMessages(ctx.db, await loadTicket(ctx.db, ticket));
  const last = messages.find(({ kind }) => kind === "staff");
  if (!last) throw new Refusal("not_found", "which-reply");
  return last.seq;
}

export async function takeBack(ctx: DeskCtx): Promise<void> {
  const id = await readTicketAlone(ctx);
  await act(ctx, id, "take_back", { seq: await replyMeant(ctx, id) }, { announced: true });
}

export async function editReply(ctx: DeskCtx): Promise<void> {
  const { id, rest } = await readTicket(ctx);
  if (!rest) throw new Refusal("invalid", "usage-editreply");
  const seq = await replyMeant(ctx, id);
  await act(ctx, id, "edit_reply", { seq, text: rest }, { announced: await wasTyped(ctx.db, id, seq) });
}
