// Follows edits and deletions in a connected account's chats.
import { Case, THE_DESK } from "../core/case.ts";
import { carryOut, edit } from "../core/desk.ts";
import { entries, tickets } from "../core/records.ts";
import type { DeskCtx } from "../core/settings.ts";
import { contentOf } from "../telegram/content.ts";
import { postToStaff } from "../telegram/posting.ts";
import { holderOf } from "./connection.ts";
import { businessLinks } from "./records.ts";

export async function businessEdit(ctx: DeskCtx): Promise<void> {
  const message = ctx.editedBusinessMessage!;
  // The desk's own edits come back too, and a live location edits itself every few seconds.
  if (message.sender_business_bot?.id === ctx.me.id || message.location) return;
  const holder = await holderOf(ctx, message.business_connection_id!);
  const content = holder && contentOf(message);
  if (!content) return;
  await ctx.db.transaction(async (tx) => {
    const link = await businessLinks.get(tx, { holder: holder.id, customer: message.chat.id }, message.message_id);
    const ticket = link?.role === "own" && await tickets.get(tx, link.ticket);
    if (!ticket || link.seq === undefined) return;
    await edit(tx, ticket, link.seq, content);
    if (message.from?.id === holder.id) await postToStaff(tx, ticket, { kind: "edit", seq: link.seq });
  }, { step: "edit" });
}

/** Telegram does not say who deleted a message. So the history keeps its words, and a reply still counts. */
export async function businessDeletion(ctx: DeskCtx): Promise<void> {
  const { business_connection_id, chat, message_ids } = ctx.deletedBusinessMessages!;
  const holder = await holderOf(ctx, business_connection_id);
  if (!holder) return;
  const gone = await Promise.all(message_ids.map(async (id) => {
    const link = await businessLinks.get(ctx.db, { holder: holder.id, customer: chat.id }, id);
    const entry = link?.seq === undefined ? undefined : await entries.get(ctx.db, [link.ticket, link.seq]);
    // A reply that staff took back is a note by now.
    return entry && entry.kind !== "note" ? [entry] : [];
  }));
  for (const [id, deleted] of Map.groupBy(gone.flat(), ({ ticket }) => ticket)) {
    const seqs = [...new Set(deleted.map(({ seq }) => seq))].sort((a, b) => a - b);
    await ctx.db.transaction(async (tx) => {
      const ticket = await tickets.get(tx, id);
      if (!ticket) return;
      const t = await tx.translator(tx.settings.staff_language);
      const reason = t("business-deleted", { count: seqs.length });
      await postToStaff(tx, ticket, { kind: "notice", notice: "said", seq: seqs[0], reason });
      const file = new Case(tx, ticket, THE_DESK);
      await file.changed("deleted_in_chat", `${seqs.length}`);
      await carryOut(tx, await file.save());
    }, { step: `ticket/${id}` });
  }
}
