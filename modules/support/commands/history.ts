import { Refusal, shortenText } from "../../../bot/mod.ts";
import { entries, type Entry, type Ticket } from "../core/records.ts";
import type { DeskCtx } from "../settings.ts";
import { routeOf } from "../telegram/routes.ts";
import { NO_PREVIEW } from "./answer.ts";
import { loadTicket, readTicketAlone, say, ticketNumber, timeOf } from "./staff.ts";

const PAGE_ENTRIES = 10;
/** What a message has room for beside the title. */
const PAGE_LENGTH = 3950;

function describe(ctx: DeskCtx, { kind, at, authorName, origin, content, event, delivery, editedAt }: Entry): string {
  const name = authorName ?? ctx.t(`origin-${origin}`);
  const heading = [
    timeOf(ctx, at),
    ctx.t(`history-${kind}`, { name }),
    editedAt && ctx.t("history-edited"),
    delivery === "failed" && ctx.t("history-undelivered"),
  ];
  const value = event?.name === "priority" ? ctx.t(`priority-${event.value}`) : event?.value;
  const body = event
    ? [ctx.t(`history-event-${event.name}`), value].filter(Boolean).join(": ")
    : [content?.kind !== "text" && `[${content?.attachment?.name ?? content?.kind}]`, content?.text].filter(Boolean)
      .join(" ");
  return shortenText(`${heading.filter(Boolean).join(" · ")}\n${body}`, PAGE_LENGTH);
}

/** As many whole entries as fit, going back from `below` or on from `above`. */
async function render(ctx: DeskCtx, ticket: Ticket, from: { below?: number; above?: number } = {}) {
  const reverse = from.above === undefined;
  const { items } = await entries.page(ctx.db, { prefix: [ticket.id], ...from, reverse, limit: PAGE_ENTRIES });
  let length = -2;
  const shown = items.map((entry) => ({ seq: entry.seq, text: describe(ctx, entry) }))
    .filter(({ text }) => (length += text.length + 2) <= PAGE_LENGTH).sort((a, b) => a.seq - b.seq);
  if (shown.length === 0) throw new Refusal("not_found", "history-empty");
  const [first, last] = [shown[0]!.seq, shown.at(-1)!.seq];
  const title = ctx.t("history-title", { ticket: `${ticket.id}`, first, last, total: ticket.length });
  const buttons = [
    ...first > 1 ? [ctx.button(ctx.t("history-older"), "history", `${ticket.id}:below:${first}`)] : [],
    ...last < ticket.length ? [ctx.button(ctx.t("history-newer"), "history", `${ticket.id}:above:${last}`)] : [],
  ];
  const text = [title, ...shown.map(({ text }) => text)].join("\n\n");
  return [text, { reply_markup: { inline_keyboard: buttons.length > 0 ? [buttons] : [] }, ...NO_PREVIEW }] as const;
}

export async function history(ctx: DeskCtx): Promise<void> {
  const ticket = await loadTicket(ctx.db, await readTicketAlone(ctx));
  const page = await render(ctx, ticket);
  await ctx.db.transaction((tx) => say(tx, ctx, ...page, { ...routeOf(ticket), role: "internal" }));
}

export async function historyTapped(ctx: DeskCtx): Promise<void> {
  const [, number, side, seq] = /^(\d+):(below|above):(\d{1,15})$/.exec(ctx.match) ?? [];
  if (!side) throw new Refusal("invalid", "staff-button-unknown");
  const ticket = await loadTicket(ctx.db, ticketNumber(number));
  await ctx.editMessageText(...await render(ctx, ticket, { [side]: Number(seq) }));
}
