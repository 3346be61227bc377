// Turns the core's intents into errands for a channel that has `send`.
import type { Intent } from "../core/intents.ts";
import type { DeskTx } from "../core/settings.ts";
import { type Errand, toChannel } from "./queue.ts";

function errandFor(channel: string, intent: Intent): Pick<Errand, "kind" | "seq" | "notice"> | undefined {
  // A reply is corrected where it went, wherever the customer has written since.
  if (intent.type === "entry_edited" && intent.entry.kind === "staff") return { kind: "edit", seq: intent.entry.seq };
  if (intent.type === "reply_taken_back") return { kind: "remove", seq: intent.entry.seq };
  if (intent.ticket.channel !== channel) return undefined;
  if (intent.type === "send_customer" && !intent.source?.arrived) return { kind: "reply", seq: intent.entry.seq };
  if (intent.type === "tell_customer") return { kind: "notice", notice: intent.notice };
}

/** Each customer has a queue of their own, so none waits for another. */
export function enqueue(tx: DeskTx, channel: string, intents: Intent[]): void {
  for (const intent of intents) {
    const details = errandFor(channel, intent);
    if (!details) continue;
    const { id: ticket, customerId } = intent.ticket;
    tx.deliver(
      `channel/${channel}/${customerId}`,
      toChannel.with({ ...details, channel, ticket, id: crypto.randomUUID() }),
    );
  }
}
