import { escapeHtml, Refusal } from "../../../bot/mod.ts";
import { loadTicket } from "../core/load_ticket.ts";
import type { Ticket } from "../core/records.ts";
import type { DeskCtx } from "../core/settings.ts";
import { renderCard } from "../telegram/card.ts";
import { places, routeOf } from "../telegram/routes.ts";
import { NO_PREVIEW, say } from "../telegram/staff_answer.ts";
import { banCustomer } from "./block.ts";
import { act, readTicketAlone, ticketNumber, zonedTimeOf } from "./staff.ts";

/** The card, with what changes too often to be kept on it. */
async function renderStatus(ctx: DeskCtx, ticket: Ticket) {
  const { status, sla, nextSla } = ticket;
  const card = await renderCard(ctx, ctx.db, ctx.t, ticket);
  const lines = [
    status !== "closed" && ctx.t(`standing-${status}`),
    sla && sla.state !== "void" &&
    ctx.t(`standing-sla-${sla.state === "warned" ? "running" : sla.state}`, { time: zonedTimeOf(ctx, sla.dueAt) }),
    nextSla && ["running", "warned", "breached"].includes(nextSla.state) &&
    ctx.t(`standing-next-sla-${nextSla.state === "breached" ? "breached" : "running"}`, {
      time: zonedTimeOf(ctx, nextSla.dueAt),
    }),
  ].filter(Boolean).join("\n");
  const { text, ...options } = card;
  return [`${text}\n${escapeHtml(lines)}`.trim(), { ...options, ...NO_PREVIEW }] as const;
}

export async function status(ctx: DeskCtx): Promise<void> {
  const ticket = await loadTicket(ctx.db, await readTicketAlone(ctx));
  const card = await renderStatus(ctx, ticket);
  await ctx.db.transaction((tx) => say(tx, ctx, ...card, { ...routeOf(ticket), role: "card" }));
}

/** The data is `<ticket>:<verb>`. */
export async function cardTapped(ctx: DeskCtx): Promise<unknown> {
  const [number, verb] = ctx.match.split(":");
  const id = ticketNumber(number);
  if (verb === "ban") return await askToBan(ctx, id);
  if (verb === "spare") return await ctx.editMessageText(ctx.t("block-cancelled"));
  if (verb === "block") {
    return await ctx.db.transaction(async (tx) => {
      const text = await banCustomer(tx, ctx, id);
      tx.send("editMessageText", { chat_id: ctx.chatId!, message_id: ctx.msgId!, text, ...NO_PREVIEW });
    });
  }
  if (verb === "take") await act(ctx, id, "assign", { assignee_id: ctx.user?.id });
  else if (verb === "high" || verb === "normal") await act(ctx, id, "set_priority", { priority: verb });
  else if (verb === "close" || verb === "reopen") await act(ctx, id, verb);
  else throw new Refusal("invalid", "staff-button-unknown");

  // The channel keeps the ticket's own card up to date, but knows nothing of the copies that /status makes.
  const place = await places.get(ctx.db, id);
  if (place?.chat === ctx.chatId && place?.card === ctx.msgId) return;
  await ctx.editMessageText(...await renderStatus(ctx, await loadTicket(ctx.db, id)));
}

function askToBan(ctx: DeskCtx, id: number): Promise<void> {
  return ctx.db.transaction(async (tx) => {
    const { customerName: name } = await loadTicket(tx, id);
    const buttons = [
      ctx.button(ctx.t("block-yes"), "card", `${id}:block`),
      ctx.button(ctx.t("block-no"), "card", `${id}:spare`),
    ];
    say(tx, ctx, ctx.t("block-ask", { name, ticket: `${id}` }), { reply_markup: { inline_keyboard: [buttons] } });
  });
}
