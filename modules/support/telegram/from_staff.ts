// Everything that staff write in Telegram, other than a command, comes through here.
import type { Message } from "grammy/types";
import { users } from "../../../bot/mod.ts";
import { audienceOf, looksLikeCommand, mayBeCut, namedIn, noteIn } from "../core/audience.ts";
import { withdraw } from "../core/conversation.ts";
import { getCustomer } from "../core/customers.ts";
import { type Content, tickets } from "../core/records.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { sourceOf } from "./posting.ts";
import { contentOf, replyIn } from "./content.ts";
import { keepAndAsk } from "./kept.ts";
import { topicToggled } from "./reach.ts";
import { albums, isStaffChat, spots } from "./routes.ts";
import { say, sayUnder } from "./staff_answer.ts";
import { addNote, sendReply } from "./staff_entries.ts";
import {
  authorOf,
  lastSaid,
  remember,
  type Said,
  speaksForStaff,
  type Surroundings,
  surroundingsOf,
  whereabouts,
} from "./surroundings.ts";

/** One part of an album that is not for the customer turns those that still wait into notes. */
export async function refuseAlbum(tx: DeskTx, ticket: number, name: string): Promise<void> {
  await withdraw(tx, ticket, (await albums.get(tx, name))?.seqs ?? []);
  albums.put(tx, [name], { seqs: [], lastAt: tx.now(), refused: true }, 86_400);
}

/** A message in a group or a moderator's own chat that no other module took, or a `/note`. */
export async function fromStaff(ctx: DeskCtx): Promise<boolean> {
  const message = ctx.message!;
  const content = contentOf(message);
  if (!content) return await topicToggled(ctx);
  const mayBeRouted = message.is_topic_message || message.reply_to_message || message.external_reply ||
    message.media_group_id || ctx.settings.chatter_hint || noteIn(content);
  // Talk in a group should cost no commit.
  if (!mayBeRouted && !await lastSaid(ctx.db, message)) return false;
  return await ctx.db.transaction((tx) => hear(tx, ctx, message, content), { step: "staff" });
}

async function hear(tx: DeskTx, ctx: DeskCtx, message: Message, content: Content): Promise<boolean> {
  const { album } = sourceOf(message).handle;
  const [staff, around] = await Promise.all([
    speaksForStaff(tx, ctx),
    surroundingsOf(tx, ctx, content),
    album && albums.get(tx, album),
  ]);
  const { writing, topic, link, earlier } = around;
  const audience = audienceOf(writing);
  const inGroup = message.chat.type !== "private";
  if (!staff) {
    const stranded = (topic ?? link) && audience.to !== "staff";
    if (stranded) sayUnder(tx, ctx, ctx.t("not-sent-old-chat"));
    return Boolean(stranded);
  }
  if (audience.to === "staff") {
    if (inGroup && tx.settings.chatter_hint && !looksLikeCommand(content)) sayUnder(tx, ctx, tx.settings.chatter_hint);
    return false;
  }
  if (album && earlier?.audience.to === "customer" && audience.to !== "customer") {
    await refuseAlbum(tx, earlier.audience.ticket, album);
  }
  let filed: Pick<Said, "note" | "kept"> = {};
  if (audience.to === "customer") await reply(tx, ctx, audience.ticket, around);
  else if (audience.to === "note") filed = await note(tx, ctx, audience.ticket, around);
  else filed = { kept: await keepAndAsk(tx, ctx, content, audience, earlier?.kept) };
  await remember(tx, message, { audience, length: content.text.length, ...filed });
  return true;
}

async function reply(tx: DeskTx, ctx: DeskCtx, ticket: number, { writing, topic, link }: Surroundings): Promise<void> {
  const message = ctx.message!;
  const replyTo = replyIn(message, link, ticket);
  const customer = (topic ?? link)?.customer;
  // The second and last round trip: what the core and the outbox are about to ask for.
  await Promise.all([
    tickets.get(tx, ticket),
    customer && getCustomer(tx, customer),
    customer && users.get(tx, customer),
    replyTo && spots.get(tx, ticket, replyTo.seq, "customer"),
  ]);
  const written = { content: writing.content, replyTo, source: sourceOf(message).handle };
  const { ok, detail } = await sendReply(tx, ctx, authorOf(ctx), ticket, written);
  if (!ok) sayUnder(tx, ctx, ctx.t("staff-undelivered", { reason: detail }));
  else if (message.chat.type === "private") sayUnder(tx, ctx, detail);
}

async function note(tx: DeskTx, ctx: DeskCtx, ticket: number | undefined, around: Surroundings) {
  const { writing: { content: whole }, topic, link, earlier } = around;
  const command = noteIn(whole);
  const content = command ? namedIn(command).content : whole;
  if (ticket === undefined || (content.kind === "text" && !content.text.trim())) {
    if (command) say(tx, ctx, ctx.t(ticket === undefined ? "which-ticket" : "usage-note"));
    return {};
  }
  const joins = command || content.kind !== "text" || around.writing.forwarded ? undefined : earlier?.note;
  const source = sourceOf(ctx.message!).handle;
  const { ok, detail, note } = await addNote(tx, ctx, authorOf(ctx), ticket, { content, source }, joins);
  // Beside the ticket, the note's echo says it all.
  const beside = ctx.chat?.type !== "private" && (ctx.chat?.is_forum ? topic : link)?.ticket === ticket;
  if (!ok || !(beside || joins)) say(tx, ctx, detail);
  return { note };
}

/** Sees every command in a group, whichever module or bot it is for, since its tail may come as a message of its own. */
export async function watchCommand(ctx: DeskCtx): Promise<void> {
  const message = ctx.message!;
  const content = contentOf(message)!;
  if (noteIn(content)) {
    const addressee = /^\/\w+@(\w+)/.exec(content.text)?.[1];
    if (addressee && addressee.toLowerCase() !== ctx.me.username.toLowerCase()) await fromStaff(ctx);
    return;
  }
  if (!mayBeCut(content.text.length)) return;
  await ctx.db.transaction(async (tx) => {
    const [{ topic, link }, last] = await Promise.all([whereabouts(tx, message), lastSaid(tx, message)]);
    const ticket = (topic ?? link)?.ticket;
    const heard = last?.date === message.date && last.length === content.text.length;
    if (ticket === undefined || heard) return;
    const audience = { to: "unsure" as const, why: "command" as const, tickets: [ticket] };
    await remember(tx, message, { audience, length: content.text.length });
  }, { step: "tail" });
}

/** Someone who is banned from the bot is still in the staff chat, and writes to a ticket. */
export async function refuseStaff(ctx: DeskCtx): Promise<void> {
  const message = ctx.msg!;
  if (!contentOf(message) || !await isStaffChat(ctx.db, ctx.settings, message.chat.id)) return;
  const { topic, link } = await whereabouts(ctx.db, message);
  if (topic ?? link) await ctx.db.transaction((tx) => sayUnder(tx, ctx, ctx.t("not-sent-banned")));
}
