import { tickets } from "../core/records.ts";
import { edit } from "../desk.ts";
import type { DeskCtx } from "../settings.ts";
import { contentOf } from "./content.ts";
import { reviseHeld } from "./held.ts";
import { links } from "./routes.ts";

/** An edit in a customer's private chat. */
export async function customerEdit(ctx: DeskCtx): Promise<void> {
  const message = ctx.editedMessage!;
  const content = contentOf(message);
  if (!content || message.location || !await ctx.can("user")) return;
  await ctx.db.transaction(async (tx) => {
    const link = await links.get(tx, message.chat.id, message.message_id);
    if (link?.role !== "own" || link.seq === undefined) return await reviseHeld(tx, message);
    const ticket = await tickets.get(tx, link.ticket);
    if (ticket) await edit(tx, ticket, link.seq, content);
  });
}
