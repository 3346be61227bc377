import * as z from "zod";
import { defineDelivery, type Delivery, lazyExports } from "../../../bot/mod.ts";

export const postSchema = z.object({
  ticket: z.number(),
  kind: z.enum(["entry", "edit", "reaction", "notice", "card", "delete"]),
  /** The entry to send, edit, react to or answer. */
  seq: z.number().optional(),
  /** For an entry: send all of this album. */
  album: z.string().optional(),
  emoji: z.string().optional(),
  /** The key of a notice's text, and Telegram's reason if it is about a failure. */
  notice: z.string().optional(),
  reason: z.string().optional(),
  /** How many of its messages have gone. */
  part: z.number().optional(),
  /** How many pieces of a long text have gone. */
  piece: z.number().optional(),
  /** The last entry that has gone. */
  upTo: z.number().optional(),
  /** What has been given up after refusals: 1 the quote, 2 copying, 3 all but the words. */
  retreat: z.number().optional(),
  /** It has waited for a closed topic. */
  shutOut: z.boolean().optional(),
});
/** Something to show one side of a ticket. Where and how is decided when its turn comes. */
export type Post = z.infer<typeof postSchema>;

/** Each of these shows the latest state, so only the last that waits is worth a call. */
export function replacesOf({ kind, seq, ticket }: Post): string | undefined {
  return kind === "card" || kind === "edit" || kind === "reaction" ? `${kind}/${ticket}/${seq ?? ""}` : undefined;
}

/** What staff see on a reply that has arrived. Bots may not use a tick. */
export const DELIVERED = "👌";

/** What a call was for. */
export type Step =
  | { step: "topic" | "card" | "recard"; chat: number; shown?: string; name?: string }
  | { step: "rename"; name: string }
  | { step: "shut" | "unshut" }
  /** `seqs` are the entries that it carries; a header or footer carries none. */
  | { step: "part"; seqs: number[]; last: boolean; decorated?: boolean; piece?: number };

type Queue = Delivery<Post, Step>;

export const toStaff: Queue = defineDelivery({ name: "to_staff", data: postSchema, untilDelivered: true });
export const toCustomer: Queue = defineDelivery({ name: "to_customer", data: postSchema, untilDelivered: false });

/** The manifest joins a queue to its sender, since senders post to the queues too. */
export function sentBy<D, N>(
  queue: Delivery<D, N>,
  load: () => Promise<Required<Pick<Delivery<D, N>, "prepare" | "sent" | "failed">>>,
): Delivery<D, N> {
  const { prepare, sent, failed } = lazyExports(load);
  return { ...queue, prepare, sent, failed };
}
