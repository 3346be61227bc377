import type { InlineKeyboardButton } from "grammy/types";
import {
  escapeHtml,
  isOutsideId,
  type KVReader,
  type Scope,
  settings,
  shortenText,
  type Translate,
  users,
} from "../../../bot/mod.ts";
import { channelLabel } from "../core/channel_labels.ts";
import { getCustomer } from "../core/customers.ts";
import { getProfile, type Profile } from "../core/profiles.ts";
import { getProject, projectName } from "../core/projects.ts";
import { isOverdue, type Ticket } from "../core/records.ts";
import type { DeskSettings } from "../core/settings.ts";
import { starsOf } from "../core/telling.ts";
import { zonedTime } from "../core/timer.ts";

export interface Card {
  text: string;
  parse_mode: "HTML";
  reply_markup: { inline_keyboard: InlineKeyboardButton[][] };
}

/** With these, the fullest card still fits one message. */
const SHOWN = { fields: 10, fieldLength: 120, notes: 3, noteLength: 200 };

function profileLines(t: Translate, { fields, notes }: Profile): string[] {
  const line = (text: string, max: number) => shortenText(text.replace(/\s+/g, " "), max);
  const lines = [
    ...fields.slice(0, SHOWN.fields).map(({ name, value }) => line(`▫️ ${name}: ${value}`, SHOWN.fieldLength)),
    ...notes.slice(-SHOWN.notes).map(({ text }) => line(`📌 ${text}`, SHOWN.noteLength)),
  ];
  const count = fields.length + notes.length - lines.length;
  return count > 0 ? [...lines, t("card-more", { count })] : lines;
}

/**
 * A ticket's header. It does not tell `open` from `waiting`: those change with every message, and each edit would
 * use up one of the group's 20 messages a minute.
 */
export async function renderCard(
  scope: Pick<Scope, "button">,
  source: KVReader,
  t: Translate,
  ticket: Ticket,
): Promise<Card> {
  const { id, customerId, assignee, priority, tags, rating, closeReason } = ticket;
  const [user, { phone }, project, profile] = await Promise.all([
    users.get(source, customerId),
    getCustomer(source, customerId),
    getProject(source, ticket.project),
    getProfile(source, customerId),
  ]);
  const { time_zone: zone } = settings.ofModule<DeskSettings>(source, "support");
  const closed = ticket.status === "closed";
  const row = (label: string, value: string | undefined) => value && escapeHtml(`${t(`card-${label}`)}: ${value}`);
  const contact = [user?.username && `@${user.username}`, phone, user?.email, `id ${customerId}`].filter(Boolean).join(
    " · ",
  );
  const name = escapeHtml(ticket.customerName);
  const text = [
    `<b>#${id} · ${escapeHtml(ticket.subject)}</b>`,
    `${isOutsideId(customerId) ? name : `<a href="tg://user?id=${customerId}">${name}</a>`} · ${escapeHtml(contact)}`,
    escapeHtml(
      ticket.mergedInto
        ? t("card-merged", { into: `${ticket.mergedInto}` })
        : closed
        ? [t("card-closed"), closeReason].filter(Boolean).join(": ")
        : t(isOverdue(ticket) ? "card-overdue" : "card-active"),
    ),
    ticket.snoozedUntil && escapeHtml(t("card-snoozed", { time: zonedTime(ticket.snoozedUntil, zone) })),
    user?.role === "banned" && escapeHtml(t("card-banned")),
    row(
      "channel",
      ticket.channel === "telegram" ? undefined : channelLabel(source, ticket.channel, t("words-language")),
    ),
    row("project", project ? projectName(t, project) : ticket.project),
    row("priority", t(`priority-${priority}`)),
    row("assignee", assignee?.name ?? t("nobody")),
    row("tags", tags.join(", ")),
    row("rating", rating ? starsOf(rating) : undefined),
    ...profileLines(t, profile).map(escapeHtml),
  ].filter(Boolean).join("\n");

  const button = (verb: string) => scope.button(t(`button-${verb}`), "card", `${id}:${verb}`);
  const inline_keyboard = closed
    ? ticket.mergedInto ? [] : [[button("reopen")]]
    : [[button("take"), button(priority === "high" ? "normal" : "high")], [button("close"), button("ban")]];
  return { text, parse_mode: "HTML", reply_markup: { inline_keyboard } };
}
