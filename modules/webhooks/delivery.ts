import * as z from "zod";
import { defineDelivery, type Delivery } from "../../bot/mod.ts";
import type { Network } from "./network.ts";
import type { Outcome } from "./send.ts";

/** The outbox holds only ids, so no payload, address or secret reaches its list of failed items. */
const turnSchema = z.object({ endpoint: z.int(), id: z.int(), failures: z.int() });
export type Turn = z.infer<typeof turnSchema>;
export type Post = Delivery<Turn>;

const attempts = () => import("./attempts.ts");

export function postDelivery(network: Network): Post {
  return defineDelivery<Turn>({
    name: "post",
    data: turnSchema,
    prepare: async (tx, turn) => (await attempts()).plan(tx, network, turn),
    // The endpoint answered, well or badly, or there was nothing to send.
    sent: async (tx, turn, { result }) => (await attempts()).settle(tx, turn, result as Outcome),
    failed: async (tx, turn, { description }) =>
      await (await attempts()).settle(tx, turn, { error: description }) ?? "handled",
  });
}
