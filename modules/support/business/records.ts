// A business chat has the same id as its customer's chat with the bot, and their message ids overlap. So nothing here
// shares a key with the bot's own chats.
import * as z from "zod";
import type { KVReader, Tx } from "../../../bot/mod.ts";
import type { Ticket } from "../core/records.ts";
import { type Link, routeOf, shelf, spots } from "../telegram/routes.ts";

/** A chat between a connected account and a customer. */
export interface BusinessChat {
  holder: number;
  customer: number;
}

/** Whose a connection is. One that was refused names nobody. */
export const connections = shelf<{ holder?: number }, [id: string]>(
  "business/connection",
  z.object({ holder: z.number().optional() }),
  () => undefined,
);

const account = z.object({ connection: z.string(), canReply: z.boolean() });
/** A holder's connection, while there is one. Connecting anew changes its id, and not the chats. */
export const accounts = shelf<z.infer<typeof account>, [holder: number]>("business/account", account, () => undefined);

/** Beside the customer's other links, where erasure and retention look. */
const linkKey = ({ holder, customer }: BusinessChat, id: number) => `link/${customer}/business/${holder}/${id}`;

/** Which entry a message of a business chat is. */
export const businessLinks = {
  get: async (source: KVReader, chat: BusinessChat, id: number) =>
    await source.getJSON<Link>(linkKey(chat, id)) ?? undefined,
  put: (tx: Tx, chat: BusinessChat, id: number, link: Link) => tx.putJSON(linkKey(chat, id), link),
};

/** Ties a message that a person typed in the chat to its entry. */
export async function fileTyped(tx: Tx, chat: BusinessChat, ticket: Ticket, seq: number, id: number): Promise<void> {
  businessLinks.put(tx, chat, id, { ...routeOf(ticket), seq, role: "own" });
  await spots.put(tx, [ticket.id, seq, "business"], { chat: chat.customer, holder: chat.holder, id });
}
