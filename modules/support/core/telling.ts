// What the desk itself says to a customer, and puts around a reply, on every channel.
import { type User, users } from "../../../bot/mod.ts";
import { changeCustomer, destinationOf, getCustomer, ticketToRejoin } from "./customers.ts";
import type { Notice } from "./intents.ts";
import { fillPlaceholders } from "./macros.ts";
import type { Customer, Entry, Ticket } from "./records.ts";
import type { DeskReader, DeskSettings, DeskTx } from "./settings.ts";
import { type Words, wordsFor } from "./words.ts";

export const SCORES = [1, 2, 3, 4, 5];
export const starsOf = (score: number) => "★".repeat(score).padEnd(SCORES.length, "☆");

export function dressOf(settings: DeskSettings, ticket: Ticket, { authorName }: Entry) {
  const { header, footer, show_staff_names: named } = settings;
  const agent = named ? authorName : undefined;
  const fill = (text: string) => fillPlaceholders(text, ticket, agent).trim();
  const signature = agent && !`${header}${footer}`.includes("{agent}") ? `${agent}:` : "";
  return { header: [fill(header), signature].filter(Boolean).join("\n"), footer: fill(footer) };
}

/** `language` counts only for someone who is no user yet. */
export async function wordsOf(tx: DeskReader, user?: User, ticket?: Ticket, language?: string): Promise<Words> {
  const t = await tx.translator(user ? user.language : language);
  return await wordsFor(tx, { settings: tx.settings, t }, user, ticket, language);
}

export const canRate = ({ rating: asked }: DeskSettings, { status, rating, mergedInto }: Ticket) =>
  asked && status === "closed" && rating === undefined && !mergedInto;

/** Says where their next message will go. */
async function closingText(tx: DeskReader, t: Words, { id, customerId }: Ticket): Promise<string> {
  if (t.isReworded("customer-closed")) return t("customer-closed", { ticket: `${id}` });
  const customer = await getCustomer(tx, customerId);
  const rejoins = await ticketToRejoin(tx, tx, customer);
  const next = rejoins ?? destinationOf(customer).ticket;
  if (next === undefined) return t("customer-closed", { ticket: `${id}` });
  const sequel = rejoins === id
    ? t("own-rejoin", { hours: tx.settings.reopen_hours })
    : t(rejoins ? "next-reopens-ticket" : "next-goes-to-ticket", { ticket: `${next}` });
  return `${t("own-is-closed", { ticket: `${id}` })} ${sequel}`;
}

export async function noticeText(tx: DeskReader, t: Words, ticket: Ticket, name: Notice): Promise<string> {
  if (name === "closed") return await closingText(tx, t, ticket);
  if (name === "welcome") return t("welcome");
  if (name === "rated") return t("own-rated", { stars: starsOf(ticket.rating ?? 0) });
  const opens = name === "away" ? (await getCustomer(tx, ticket.customerId)).toldAway ?? "" : "";
  return t(`customer-${name}`, { ticket: `${ticket.id}`, opens, zone: tx.settings.time_zone ?? "UTC" });
}

/** `asks` says that it ends by asking for a rating. A banned customer is told nothing. */
export async function noticeFor(tx: DeskReader, ticket: Ticket, name: Notice) {
  const user = await users.get(tx, ticket.customerId);
  if (user?.role === "banned") return undefined;
  const t = await wordsOf(tx, user, ticket);
  const text = await noticeText(tx, t, ticket, name);
  const asks = name === "closed" && tx.settings.rating && ticket.rating === undefined;
  return { user, t, asks, text: asks ? `${text}\n${t("customer-rate")}` : text };
}

/** Whether to welcome someone at this message. The built-in welcome only asks them to write, which they just have. */
export async function takeWelcome(tx: DeskTx, customer: Customer, words: () => Promise<Words>): Promise<boolean> {
  const { id, started, welcomed, open, closed, held } = customer;
  if (started || welcomed || closed || held || open.length > 0 || !(await words()).isReworded("welcome")) return false;
  await changeCustomer(tx, id, (customer) => customer.welcomed = true);
  return true;
}
