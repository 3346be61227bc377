// What the staff's commands and buttons share: who is staff, which ticket is meant, and how to answer.
import { atLeast, explainRefusal, Refusal, shortenText, users } from "../../../bot/mod.ts";
import type { Author } from "../core/case.ts";
import { execute } from "../core/desk.ts";
import { loadTicket } from "../core/load_ticket.ts";
import type { DeskCtx } from "../core/settings.ts";
import { zonedTime } from "../core/timer.ts";
import { isStaffChat } from "../telegram/routes.ts";
import { say } from "../telegram/staff_answer.ts";
import { authorOf, whereabouts } from "../telegram/surroundings.ts";

const MAX_CALLBACK_ANSWER = 200;

export const inStaffChat = (ctx: DeskCtx) => isStaffChat(ctx.db, ctx.settings, ctx.chatId);

/** Whether a command that only staff have is a customer's message, such as "/status of my order". */
const isCustomerWriting = (ctx: DeskCtx) =>
  ctx.chat?.type === "private" && Boolean(ctx.message && ctx.match) && !atLeast(ctx.actor.role, "moderator");

/** Even a moderator is refused in other groups, where the customer may be reading. */
async function requireStaff(ctx: DeskCtx): Promise<void> {
  if (await inStaffChat(ctx)) return;
  if (!atLeast(ctx.actor.role, "moderator")) throw new Refusal("forbidden", "not-allowed");
  if (ctx.chat?.type !== "private") throw new Refusal("forbidden", "staff-chat-only");
}

/** Runs a handler for staff alone. A refusal is queued like any answer, so that it reaches a closed topic too. */
export async function asStaff(ctx: DeskCtx, handler: (ctx: DeskCtx) => unknown): Promise<false | void> {
  if (isCustomerWriting(ctx)) return false;
  await requireStaff(ctx);
  try {
    await handler(ctx);
  } catch (error) {
    if (!(error instanceof Refusal) || ctx.callbackQuery) throw error;
    await ctx.db.transaction((tx) => say(tx, ctx, explainRefusal(ctx.t, error)), { step: "refusal" });
  }
}

/** The sender in `asStaff`, with a moderator's authority at least. */
export function staffAuthor(ctx: DeskCtx): Author {
  const role = atLeast(ctx.actor.role, "moderator") ? ctx.actor.role : "moderator";
  return { ...authorOf(ctx), actor: { ...ctx.actor, role } };
}

/** The first word, and the rest with its line breaks. */
export function firstWord(text: string): [word: string, rest: string] {
  const [word = ""] = text.split(/\s/, 1);
  return [word, text.slice(word.length).trim()];
}

/** The ticket that a command names, else its topic's or that of the message it answers; and the other arguments. */
export async function findTicket(ctx: DeskCtx): Promise<{ id?: number; rest: string }> {
  const [word, rest] = firstWord(ctx.match);
  if (/^#\d/.test(word)) return { id: ticketNumber(word.slice(1)), rest };
  const { topic, link } = await whereabouts(ctx.db, ctx.msg!);
  return { id: (topic ?? link)?.ticket, rest: ctx.match };
}

export async function readTicket(ctx: DeskCtx): Promise<{ id: number; rest: string }> {
  const { id, rest } = await findTicket(ctx);
  if (id === undefined) throw new Refusal("invalid", "which-ticket");
  return { id, rest };
}

/** For a command without arguments: "/reopen 12" in another ticket's topic must not act on that one. */
export async function readTicketAlone(ctx: DeskCtx): Promise<number> {
  const { id, rest } = await readTicket(ctx);
  if (rest) throw new Refusal("invalid", "only-a-ticket");
  return id;
}

export function ticketNumber(digits = ""): number {
  if (!/^\d{1,15}$/.test(digits)) throw new Refusal("not_found", "no-ticket", { ticket: shortenText(digits, 20) });
  return Number(digits);
}

/** Reads `me` (or nothing), `none`, `@username` or an id. */
export async function assigneeOf(ctx: DeskCtx, who: string): Promise<number | null> {
  if (/^(none|никто)$/i.test(who)) return null;
  if (/^[1-9]\d{0,14}$/.test(who)) return Number(who);
  if (/^(me|я|)$/i.test(who)) {
    if (!ctx.user) throw new Refusal("invalid", "assign-anonymous");
    return ctx.user.id;
  }
  if (!/^@\w{1,32}$/.test(who)) throw new Refusal("invalid", "usage-assign");
  const user = await users.byUsername(ctx.db, who);
  if (!user) throw new Refusal("not_found", "assign-unknown", { name: who });
  return user.id;
}

/**
 * Runs an action and says how it went: in the same commit for a command, as the answer for a tap.
 * One that is `announced` posts a line in the ticket's topic, which is answer enough there.
 */
export async function act(
  ctx: DeskCtx,
  ticket: number,
  action: string,
  params: unknown = {},
  { announced = false } = {},
): Promise<void> {
  const evident = announced && (await whereabouts(ctx.db, ctx.msg!)).topic?.ticket === ticket;
  const { ok, detail } = await ctx.db.transaction(async (tx) => {
    // Closing shuts the topic, so its confirmation goes first. The caller has checked the reason.
    const early = !ctx.callbackQuery && action === "close" && (await loadTicket(tx, ticket)).status !== "closed";
    if (early) say(tx, ctx, ctx.t("did-close", { ticket: `${ticket}` }));
    const { ok, detail } = await execute(tx, {
      ...staffAuthor(ctx),
      action,
      ticket,
      params,
      language: ctx.user?.language,
    });
    const told = ok && (early || evident && detail !== ctx.t("unchanged", { ticket: `${ticket}` }));
    if (!ctx.callbackQuery && !told) say(tx, ctx, detail);
    return { ok, detail };
  });
  if (ctx.callbackQuery) {
    await ctx.answerCallbackQuery({ text: shortenText(detail, MAX_CALLBACK_ANSWER), show_alert: !ok });
  }
}

/** To the minute, in the desk's time zone. */
export const timeOf = (ctx: DeskCtx, at: number) => zonedTimeOf(ctx, at).slice(0, 16);

export const zonedTimeOf = (ctx: DeskCtx, at: number) => zonedTime(at, ctx.settings.time_zone);
