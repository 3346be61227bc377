// Replies that no channel sends: the customer reads them on a page, or their channel's module is off.
import { channelNamed, readsTelegram } from "./channels.ts";
import { markDelivery } from "./conversation.ts";
import { obstacleTo } from "./fitting.ts";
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
    const t = await tx.translator(tx.settings.staff_language);
    const reason = channel
      ? obstacleTo(t, channel.label, { files: channel.can?.files ?? Infinity }, content!)
      : t("channel-off", { channel: ticket.channel });
    await markDelivery(tx, ticket.id, [seq], reason ? "failed" : "delivered");
    if (!reason) continue;
    told.push({ type: "post_staff", ticket, seq, text: t("staff-undelivered", { reason }) });
  }
  return told;
}
