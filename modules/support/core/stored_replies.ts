// Replies that no channel sends: the customer reads them on a page, or their channel's module is off.
import { TELEGRAM_LIMITS } from "../../../bot/mod.ts";
import { channelNamed, readsTelegram } from "./channels.ts";
import { markDelivery } from "./conversation.ts";
import type { Intent } from "./intents.ts";
import type { DeskTx } from "./settings.ts";

/** Ends their journey, and resolves to what staff should be told. */
export async function settleUnsent(tx: DeskTx, intents: Intent[]): Promise<Intent[]> {
  const told: Intent[] = [];
  for (const intent of intents) {
    if (intent.type !== "send_customer" || intent.source?.arrived) continue;
    const { ticket, entry: { seq, content } } = intent;
    const channel = channelNamed(tx, ticket.channel);
    if (channel?.carryOut || await readsTelegram(tx, ticket)) continue;
    const tooLarge = (content?.attachment?.size ?? 0) > TELEGRAM_LIMITS.download;
    await markDelivery(tx, ticket.id, [seq], channel && !tooLarge ? "delivered" : "failed");
    if (channel && !tooLarge) continue;
    const t = await tx.translator(tx.settings.staff_language);
    const reason = channel ? t("channel-file-not-fetched") : t("channel-off", { channel: ticket.channel });
    told.push({ type: "post_staff", ticket, seq, text: t("staff-undelivered", { reason }) });
  }
  return told;
}
