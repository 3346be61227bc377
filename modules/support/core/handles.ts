// What ties an entry to a message on an outside channel. Both records go when the entry does.
import * as z from "zod";
import { type KVReader, sha256Hex, type Tx } from "../../../bot/mod.ts";
import type { ChannelIdentity } from "./channels.ts";
import type { Entry } from "./records.ts";

const copySchema = z.object({
  channel: z.string(),
  to: z.string(),
  /** The channel's handle on each message that the reply went as. A part that it gave none for is empty. */
  handles: z.array(z.string()),
  /** The reply's `editedAt` as the customer has it. */
  version: z.number().optional(),
  /** An edit has gone as further messages. */
  corrected: z.boolean().optional(),
});
/** A reply as the customer has it. */
export type Copy = z.infer<typeof copySchema>;

export const copyKey = (ticket: number, seq: number) => `copy/${ticket}/${seq}`;
export const getCopy = (source: KVReader, ticket: number, seq: number) =>
  source.read(copyKey(ticket, seq), copySchema.optional());

const arrivalSchema = z.object({ ticket: z.number(), seq: z.number(), rated: z.literal(true).optional() }).optional();

/** Of the record that says what became of a customer's message. It names nobody. */
export async function arrivalKey({ channel, id }: ChannelIdentity, once: string): Promise<string> {
  return `arrival/${(await sha256Hex(JSON.stringify([channel, id, once]))).slice(0, 32)}`;
}
export const getArrival = (source: KVReader, key: string) => source.read(key, arrivalSchema);

export function dropHandles(tx: Tx, { ticket, seq, kind, arrival }: Entry): void {
  if (arrival) tx.delete(arrival.key);
  if (kind === "staff" || kind === "note") tx.delete(copyKey(ticket, seq));
}
