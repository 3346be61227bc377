import type { Extension, ModuleContext, Tx } from "../../../bot/mod.ts";
import { type Channel, channelPoint, type TicketChannel } from "../core/channels.ts";
import type { Intent } from "../core/intents.ts";
import type { DeskSettings } from "../core/settings.ts";

const LEAST_LENGTH = 100;
/** The desk's own, and what `openedVia` says of a ticket that staff started. */
const TAKEN = ["telegram", "web", "staff"];

function faultOf({ name, label, can = {}, send, edit, remove, fallback, carryOut }: TicketChannel): string | undefined {
  if (!/^[a-z0-9_]{1,24}$/.test(name)) return "must have a name that matches ^[a-z0-9_]{1,24}$";
  if (TAKEN.includes(name)) return "has a name that is the desk's own: choose another";
  if (!label?.trim()) return "needs a label for staff";
  if (send && carryOut) return "may have send or carryOut, but not both";
  if (fallback && (send || carryOut)) return "sends its own messages, so it cannot have a fallback";
  if (can.length !== undefined && !(can.length >= LEAST_LENGTH)) return `needs a can.length of ${LEAST_LENGTH} or more`;
  if (send && can.edits && !edit) return "says that it can edit, so it needs an edit function";
  if (send && can.deletes && !remove) return "says that it can delete, so it needs a remove function";
}

/** Makes an entry for `provides` that lets customers reach the desk another way. */
export function ticketChannel<S = ModuleContext["settings"]>(given: TicketChannel<S>): Extension {
  const channel = given as Channel;
  const fault = faultOf(channel);
  if (fault) throw new TypeError(`channel "${channel.name}" ${fault}`);
  if (!channel.send) return channelPoint.provide(channel);

  async function carryOut(tx: Tx, intents: Intent[]): Promise<void> {
    const own = intents.filter(({ ticket }) => ticket.via?.some((each) => each.channel === channel.name));
    if (own.length > 0) (await import("./outbound.ts")).enqueue(tx.of<DeskSettings>("support"), channel.name, own);
  }
  return channelPoint.provide({ ...channel, carryOut });
}
