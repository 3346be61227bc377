import type { Message } from "grammy/types";
import { takeRate, type Translate, type User } from "../../../bot/mod.ts";
import { savePhone } from "../core/conversation.ts";
import { destinationOf, getCustomer } from "../core/customers.ts";
import { getProject } from "../core/projects.ts";
import { type Customer, tickets } from "../core/records.ts";
import { receive } from "../desk.ts";
import type { DeskCtx, DeskTx } from "../settings.ts";
import { postToStaff, sourceOf } from "./channel.ts";
import { contentOf, repliedTo, replyIn } from "./content.ts";
import { hold, MAX_HELD, takeHeld } from "./held.ts";
import { albums, links, places, spots } from "./routes.ts";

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

/** Relays a customer's message, unless it is over the flood limit or must wait for their phone number. */
export async function admit(tx: DeskTx, t: Translate, user: User, message: Message): Promise<void> {
  const { album: albumName } = sourceOf(message).handle;
  const answered = repliedTo(message);
  const floodKey = `flood/${user.id}`;
  // Everything that the first decisions need, in one round trip.
  const [customer, album] = await Promise.all([
    getCustomer(tx, user.id),
    albumName ? albums.get(tx, albumName) : undefined,
    answered && links.get(tx, user.id, answered.message_id),
    tx.get(floodKey),
  ]);
  const say = (text: string, reply_markup?: ReturnType<typeof contactKeyboard>) =>
    tx.send("sendMessage", { chat_id: user.id, text, reply_markup });
  if (album?.refused) return;

  const { flood_limit: max, contact } = tx.settings;
  const verdict = max > 0 && !album ? await takeRate(tx, floodKey, { max, seconds: 60 }) : undefined;
  if (verdict?.allowed === false) {
    if (albumName) albums.put(tx, [albumName], { seqs: [], lastAt: tx.now(), refused: true }, 60);
    return verdict.first ? say(t("flood", { max, seconds: verdict.waitSeconds })) : undefined;
  }

  const wantsPhone = contact !== "off" && !customer.phone;
  if (wantsPhone && message.contact) {
    if (message.contact.user_id === user.id) {
      return await acceptPhone(tx, t, user, customer, message.contact.phone_number);
    }
    say(t("contact-not-own"), contactKeyboard(t));
    // Where the number is optional, the card may be just what they want to show staff.
    if (contact === "require") return;
  }
  if (wantsPhone && contact === "require") {
    if ((customer.held ?? 0) >= MAX_HELD) return say(t("contact-full"), contactKeyboard(t));
    await hold(tx, message);
    // Makes the album count as one message, and get one answer.
    if (albumName) albums.put(tx, [albumName], { seqs: [], lastAt: tx.now() }, 60);
    return album ? undefined : say(t("contact-required"), contactKeyboard(t));
  }
  // The number is no longer required.
  if (customer.held) await release(tx, user);
  const opened = await relay(tx, user, message);
  if (opened && wantsPhone && !message.contact) say(t("contact-ask"), contactKeyboard(t));
}

async function release(tx: DeskTx, user: User): Promise<void> {
  for (const message of await takeHeld(tx, user.id)) await relay(tx, user, message);
}

/** Resolves to whether the message opened a ticket. */
async function relay(tx: DeskTx, user: User, message: Message): Promise<boolean> {
  const answered = repliedTo(message);
  const link = answered && await links.get(tx, user.id, answered.message_id);
  const { ticket, project } = destinationOf(await getCustomer(tx, user.id), { ticket: link?.ticket });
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
  };
  return (await receive(tx, arrival)).entry.seq === 1;
}

async function acceptPhone(tx: DeskTx, t: Translate, user: User, customer: Customer, phone: string): Promise<void> {
  await savePhone(tx, user.id, phone);
  tx.send("sendMessage", { chat_id: user.id, text: t("contact-thanks"), reply_markup: { remove_keyboard: true } });
  for (const ticket of await tickets.getMany(tx, customer.open.slice(0, 5).map(({ ticket }) => ticket))) {
    if (ticket) await postToStaff(tx, ticket, { kind: "card" });
  }
  await release(tx, user);
}
