import type { Message } from "grammy/types";
import { type Translate, type User, users } from "../../../bot/mod.ts";
import { withApp } from "../../_app_links/mod.ts";
import { savePhone } from "../core/conversation.ts";
import { destinationOf, getCustomer } from "../core/customers.ts";
import { receive, rejoin } from "../core/desk.ts";
import { countMessage, floodKey } from "../core/flood.ts";
import { survivorOf } from "../core/merged.ts";
import { getProject } from "../core/projects.ts";
import { type Customer, tickets } from "../core/records.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { takeWelcome } from "../core/telling.ts";
import { wordsFor } from "../core/words.ts";
import { answer, threadOf } from "./answers.ts";
import { postToStaff, reportOverflow, sourceOf } from "./posting.ts";
import { contentOf, repliedTo, replyIn } from "./content.ts";
import { hold, MAX_HELD, takeHeld } from "./held.ts";
import { albums, links, places, routeOf, spots, tie } from "./routes.ts";

export function contactKeyboard(t: Translate) {
  return {
    keyboard: [[{ text: t("contact-button"), request_contact: true as const }]],
    resize_keyboard: true,
    one_time_keyboard: true,
  };
}

/** An ordinary private message. */
export async function fromCustomer(ctx: DeskCtx): Promise<unknown> {
  const { user, message } = ctx;
  if (!user || !message || !contentOf(message)) return false;
  await ctx.db.transaction((tx) => admit(tx, ctx.t, user, message));
}

/** Relays a customer's message, unless it is far over the flood limit or must wait for their phone number. */
export async function admit(tx: DeskTx, t: Translate, user: User, message: Message): Promise<void> {
  const { album: albumName } = sourceOf(message).handle;
  const answered = repliedTo(message);
  // Everything that the first decisions need, in one round trip.
  const [customer, album] = await Promise.all([
    getCustomer(tx, user.id),
    albumName ? albums.get(tx, albumName) : undefined,
    answered && links.get(tx, user.id, answered.message_id),
    tx.get(floodKey(user.id)),
  ]);
  const words = () => wordsFor(tx, { settings: tx.settings, t }, user);
  async function askForPhone(key: string): Promise<void> {
    const t = await words();
    answer(tx, message, { text: t(key), reply_markup: contactKeyboard(t) });
  }

  const verdict = await countMessage(tx, message.chat.id, message.date * 1000, message.media_group_id);
  if (verdict.fate === "refuse") {
    const { first, max, seconds } = verdict;
    return first ? answer(tx, message, { text: (await words())("flood", { max, seconds }) }) : undefined;
  }
  if (await takeWelcome(tx, customer, words)) {
    const t = await words();
    answer(tx, message, withApp(tx, t, { bot: tx.bot, user, page: "", text: t("welcome") }));
  }

  const { contact } = tx.settings;
  const wantsPhone = contact !== "off" && !customer.phone;
  if (wantsPhone && message.contact) {
    if (message.contact.user_id === user.id) {
      return await acceptPhone(tx, await words(), user, customer, message);
    }
    await askForPhone("contact-not-own");
    // Where the number is optional, the card may be just what they want to show staff.
    if (contact === "require") return;
  }
  if (wantsPhone && contact === "require") {
    if ((customer.held ?? 0) >= MAX_HELD) return await askForPhone("contact-full");
    await hold(tx, message);
    // Makes the album count as one message, and get one answer.
    if (albumName) albums.put(tx, [albumName], { seqs: [], lastAt: tx.now() }, 60);
    return album ? undefined : await askForPhone("contact-required");
  }
  // The number is no longer required.
  if (customer.held) await release(tx, user.id);
  const opened = await relay(tx, user, message, verdict.fate === "history" && !album?.route);
  if (opened && wantsPhone && !message.contact) await askForPhone("contact-ask");
}

export async function release(tx: DeskTx, userId: number): Promise<void> {
  const user = await users.get(tx, userId);
  if (user) { for (const message of await takeHeld(tx, userId)) await relay(tx, user, message); }
}

/** Resolves to whether the message opened a ticket. */
async function relay(tx: DeskTx, user: User, message: Message, historyOnly = false): Promise<boolean> {
  const answered = repliedTo(message);
  const link = answered && await links.get(tx, user.id, answered.message_id);
  const meant = link && await survivorOf(tx, await getCustomer(tx, user.id), link.ticket);
  await rejoin(tx, user, "telegram", { ticket: meant });
  const { ticket, project } = destinationOf(await getCustomer(tx, user.id), { ticket: meant });
  const replyTo = replyIn(message, link, ticket);
  // The second and last round trip: what the core and the outbox are about to ask for.
  await Promise.all([
    getProject(tx, project),
    ticket && tickets.get(tx, ticket),
    ticket && places.get(tx, ticket),
    ticket && replyTo && spots.get(tx, ticket, replyTo.seq, "staff"),
  ]);
  const arrival = {
    customer: user,
    channel: "telegram",
    ticket,
    content: contentOf(message)!,
    replyTo,
    source: sourceOf(message),
    thread: threadOf(message),
    historyOnly,
  };
  const received = await receive(tx, arrival);
  if (historyOnly) {
    // A message that is not copied to staff can still be edited and answered.
    const link = { ...routeOf(received.ticket), seq: received.entry.seq, role: "own" as const };
    await tie(tx, "customer", { chat: message.chat.id, id: message.message_id }, link);
    await reportOverflow(tx, received.ticket);
  }
  return received.entry.seq === 1;
}

async function acceptPhone(tx: DeskTx, t: Translate, user: User, customer: Customer, message: Message): Promise<void> {
  await savePhone(tx, user, message.contact!.phone_number);
  answer(tx, message, { text: t("contact-thanks"), reply_markup: { remove_keyboard: true } });
  for (const ticket of await tickets.getMany(tx, customer.open.slice(0, 5).map(({ ticket }) => ticket))) {
    if (ticket) await postToStaff(tx, ticket, { kind: "card" });
  }
  await release(tx, customer.id);
}
