import { audienceOf, namedIn, noteIn } from "../core/audience.ts";
import { withdraw } from "../core/conversation.ts";
import { edit } from "../core/desk.ts";
import { writePiece } from "../core/notes.ts";
import { type Content, entries, tickets } from "../core/records.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { postToStaff, sourceOf } from "./posting.ts";
import { contentOf } from "./content.ts";
import { refuseAlbum } from "./from_staff.ts";
import { keptMessages, type Link, links } from "./routes.ts";
import { sayUnder } from "./staff_answer.ts";
import { speaksForStaff, whereabouts } from "./surroundings.ts";

/** Follows an edit of a reply, a note or a kept message. Resolves to whether it was about any ticket. */
export async function staffEdit(ctx: DeskCtx): Promise<boolean> {
  const message = ctx.editedMessage!;
  const { chat: { id: chat }, message_id: id } = message;
  const content = contentOf(message);
  // A live location edits itself every few seconds.
  if (!content || message.location) return false;
  const [link, kept, around, staff] = await Promise.all([
    links.get(ctx.db, chat, id),
    keptMessages.get(ctx.db, chat, id),
    whereabouts(ctx.db, message),
    speaksForStaff(ctx.db, ctx),
  ]);
  if (link?.customer === chat || !(link ?? kept ?? around.topic ?? around.link)) return false;
  await ctx.db.transaction(async (tx) => {
    const [link, kept] = await Promise.all([links.get(tx, chat, id), keptMessages.get(tx, chat, id)]);
    if (!staff) sayUnder(tx, ctx, ctx.t("not-sent-old-chat"));
    else if (kept) keptMessages.put(tx, [chat, id], { ...kept, content });
    else if (link?.seq !== undefined) await editEntry(tx, ctx, link, link.seq, content);
    else sayUnder(tx, ctx, ctx.t("edit-changes-nothing"));
  });
  return true;
}

async function editEntry(tx: DeskTx, ctx: DeskCtx, link: Link, seq: number, content: Content): Promise<void> {
  const [ticket, entry] = await Promise.all([tickets.get(tx, link.ticket), entries.get(tx, [link.ticket, seq])]);
  if (!ticket || !entry) return sayUnder(tx, ctx, ctx.t("edit-changes-nothing"));
  // A note stays one, whatever its words become.
  if (entry.kind === "note") {
    const command = noteIn(content);
    await writePiece(
      tx,
      { ticket: ticket.id, seq, piece: link.piece ?? 0 },
      command ? namedIn(command).content : content,
    );
    return link.role === "internal" ? await postToStaff(tx, ticket, { kind: "edit", seq }) : undefined;
  }
  if (audienceOf({ content, ticket: ticket.id }).to === "customer") {
    await edit(tx, ticket, seq, content);
    if (entry.delivery === "failed") sayUnder(tx, ctx, ctx.t("edit-of-undelivered"));
    return ctx.chat?.type === "private" ? await postToStaff(tx, ticket, { kind: "edit", seq }) : undefined;
  }
  // A copy is of the message as it is now, so one that is still queued must not be made.
  const stopped = await withdraw(tx, ticket.id, [seq]);
  const { album } = sourceOf(ctx.editedMessage!).handle;
  if (stopped && album) await refuseAlbum(tx, ticket.id, album);
  if (stopped) await writePiece(tx, { ticket: ticket.id, seq, piece: 0 }, noteIn(content) ?? content);
  sayUnder(tx, ctx, ctx.t(stopped ? "staff-withdrawn" : "staff-edit-withheld"));
}
