import { defineDelivery, type Delivery } from "../../../bot/mod.ts";
import * as z from "zod";
import type { DeskTx } from "../core/settings.ts";
import { postSchema, replacesOf, type Step } from "../telegram/queues.ts";

const businessPost = postSchema.extend({
  /** The chat that it is for. An edit or a deletion goes wherever its reply went. */
  holder: z.number(),
  customer: z.number(),
  /** An automatic text that belongs to no ticket. */
  text: z.string().optional(),
});
export type BusinessPost = z.infer<typeof businessPost>;

/** `gone`: there is no connection to make the call through. */
export type BusinessStep = Step | { step: "gone" };

export const toBusiness: Delivery<BusinessPost, BusinessStep> = defineDelivery({
  name: "to_business",
  data: businessPost,
});

export function postToBusiness(tx: DeskTx, post: BusinessPost): void {
  tx.deliver(`business/${post.customer}`, toBusiness.with(post), { replaces: replacesOf(post) });
}
