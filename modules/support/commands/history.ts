import { Refusal, splitText } from "../../../bot/mod.ts";
import { loadTicket } from "../core/load_ticket.ts";
import { entries, type Entry, type Ticket } from "../core/records.ts";
import type { DeskCtx } from "../core/settings.ts";
import { provenanceOf } from "../telegram/remarks.ts";
import { routeOf } from "../telegram/routes.ts";
import { NO_PREVIEW, say } from "../telegram/staff_answer.ts";
import { readTicketAlone, ticketNumber, timeOf } from "./staff.ts";

const PAGE_ENTRIES = 10;
/** What a message has room for beside the title. */
const PAGE_LENGTH = 3950;

/** An entry, in several pieces if a page cannot hold it. */
function describe(
  ctx: DeskCtx,
  { kind, at, authorName, origin, content, event, delivery, editedAt, takenBackAt }: Entry,
): string[] {
  const name = authorName ?? ctx.t(`origin-${origin}`);
  const heading = [
    timeOf(ctx, at),
    ctx.t(`history-${kind}`, { name }),
    takenBackAt && ctx.t("history-taken-back"),
    editedAt && ctx.t("history-edited"),
    delivery === "failed" && ctx.t("history-undelivered"),
  ];
  const value = event?.name === "priority"
    ? ctx.t(`priority-${event.value}`)
    : event?.name === "snoozed"
    ? timeOf(ctx, Date.parse(event.value!))
    : event?.value;
  const body = event ? [ctx.t(`history-event-${event.name}`), value].filter(Boolean).join(": ") : [
    content?.kind !== "text" && content?.kind !== "rich_message" && `[${content?.attachment?.name ?? content?.kind}]`,
    content?.text,
  ].filter(Boolean)
    .join(" ");
  const top = heading.filter(Boolean).join(" · ");
  const whole = [...content ? provenanceOf(ctx.t, content) : [], body].join("\n");
  const pieces = splitText(whole, PAGE_LENGTH - top.length - 1).map(({ text }) => `${top}\n${text}`);
  return pieces.length > 0 ? pieces : [top];
}

/** Where a page starts: next to an entry, or to one piece of it. */
interface Edge {
  side: string;
  seq: number;
  piece?: number;
}

/** As many entries as fit, going back from below an edge or on from above it. */
async function render(ctx: DeskCtx, ticket: Ticket, edge?: Edge) {
  const reverse = edge?.side !== "above";
  const step = reverse ? -1 : 1;
  const from = edge && { [edge.side]: edge.piece === undefined ? edge.seq : edge.seq - step };
  const { items } = await entries.page(ctx.db, { prefix: [ticket.id], ...from, reverse, limit: PAGE_ENTRIES });
  let length = -2;
  const shown = items.flatMap((entry) => {
    const pieces = describe(ctx, entry).map((text, piece, all) => ({ seq: entry.seq, piece, text, of: all.length }));
    return reverse ? pieces.reverse() : pieces;
  }).filter(({ seq, piece }) => seq !== edge?.seq || (piece - edge.piece!) * step > 0)
    .filter(({ text }) => (length += text.length + 2) <= PAGE_LENGTH);
  if (reverse) shown.reverse();
  const [first, last] = [shown[0], shown.at(-1)];
  if (!first || !last) throw new Refusal("not_found", "history-empty");
  const title = ctx.t("history-title", {
    ticket: `${ticket.id}`,
    first: first.seq,
    last: last.seq,
    total: ticket.length,
  });
  const older = first.piece > 0 ? `${first.seq}:${first.piece}` : first.seq > 1 && first.seq;
  const newer = last.piece < last.of - 1 ? `${last.seq}:${last.piece}` : last.seq < ticket.length && last.seq;
  const buttons = [
    ...older ? [ctx.button(ctx.t("history-older"), "history", `${ticket.id}:below:${older}`)] : [],
    ...newer ? [ctx.button(ctx.t("history-newer"), "history", `${ticket.id}:above:${newer}`)] : [],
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
  const [, number, side, seq, piece] = /^(\d+):(below|above):(\d{1,15})(?::(\d{1,3}))?$/.exec(ctx.match) ?? [];
  if (!side) throw new Refusal("invalid", "staff-button-unknown");
  const ticket = await loadTicket(ctx.db, ticketNumber(number));
  await ctx.editMessageText(
    ...await render(ctx, ticket, { side, seq: Number(seq), piece: piece ? Number(piece) : undefined }),
  );
}
