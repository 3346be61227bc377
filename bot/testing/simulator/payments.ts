import type { Message, StarTransaction, User } from "grammy/types";
import type { PaymentResult } from "./types.ts";
import type { World } from "./world.ts";

export interface Bill {
  currency: string;
  total_amount: number;
  invoice_payload: string;
}

export interface Checkout {
  bill: Bill;
  user: User;
  askedAt: number;
  result?: PaymentResult;
}

export class Payments {
  /** By invoice link, or by `billKey`. */
  readonly bills: Map<string, Bill> = new Map();
  /** By the id of the pre-checkout query. */
  readonly checkouts: Map<string, Checkout> = new Map();
  readonly charges: Map<string, Checkout & { refunded?: boolean }> = new Map();
  readonly starTransactions: StarTransaction[] = [];
}

export const billKey = ({ chat, message_id }: Message): string => `${chat.id}/${message_id}`;

/** Asks the bot to confirm a purchase. Its answer, in `answerPreCheckoutQuery`, makes the charge. */
export async function pay(world: World, user: User, invoice: Message | string): Promise<PaymentResult> {
  const bill = world.payments.bills.get(typeof invoice === "string" ? invoice : billKey(invoice));
  if (!bill) throw new Error("nothing to pay: pass a message made by sendInvoice or a link made by createInvoiceLink");
  const id = world.newQuery("checkout");
  const checkout: Checkout = { bill, user, askedAt: world.now() };
  world.payments.checkouts.set(id, checkout);
  await world.updates.deliver({ pre_checkout_query: { id, from: user, ...bill } });
  await world.updates.idle();
  return checkout.result ?? { ok: false, error: "the bot has not answered the pre_checkout_query" };
}
