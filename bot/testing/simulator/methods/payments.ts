import type { Message, Opts, User } from "grammy/types";
import { badRequest } from "../errors.ts";
import { type Bill, billKey } from "../payments.ts";
import { byteLength, longerThan } from "../text.ts";
import type { World } from "../world.ts";
import type { Methods } from "./method.ts";
import { send } from "./sending.ts";

const STARS = "XTR";
const CHECKOUT_MS = 10_000;

export const paymentMethods: Methods = {
  sendInvoice(args, { world }) {
    const bill = readBill(args);
    const { title, description, currency, start_parameter = "" } = args;
    const { total_amount } = bill;
    const reply_markup = args.reply_markup ?? { inline_keyboard: [[{ text: "Pay", pay: true }]] };
    if (!("pay" in (reply_markup.inline_keyboard[0]?.[0] ?? {}))) throw badRequest("REPLY_MARKUP_BUY_EMPTY");
    const invoice = { title, description, start_parameter, currency, total_amount };
    const message = send(world, { ...args, reply_markup }, () => ({ invoice }));
    world.payments.bills.set(billKey(message), bill);
    return message;
  },

  createInvoiceLink(args, { world }) {
    if (args.subscription_period) throw badRequest("subscriptions are not simulated; stub createInvoiceLink");
    const link = `https://t.me/$sim${world.payments.bills.size + 1}`;
    world.payments.bills.set(link, readBill(args));
    return link;
  },

  answerPreCheckoutQuery({ pre_checkout_query_id: id, ok, error_message }, { world }) {
    if (!ok && !error_message) throw badRequest('parameter "error_message" is required');
    const checkout = world.payments.checkouts.get(String(id));
    if (!checkout || checkout.result || world.now() - checkout.askedAt > CHECKOUT_MS) {
      throw badRequest("query is too old and response timeout expired or query ID is invalid");
    }
    const chargeId = `charge-${id}`;
    checkout.result = ok ? { ok, chargeId } : { ok, error: error_message };
    if (!ok) return true;
    const { bill, user } = checkout;
    world.payments.charges.set(chargeId, checkout);
    if (bill.currency === STARS) record(world, chargeId, bill, user, "source");
    const ids = { telegram_payment_charge_id: chargeId, provider_payment_charge_id: `provider-${id}` };
    return notify(world, user, { successful_payment: { ...bill, ...ids } });
  },

  refundStarPayment({ user_id, telegram_payment_charge_id }, { world }) {
    if (!telegram_payment_charge_id) throw badRequest("CHARGE_ID_EMPTY");
    const charge = world.payments.charges.get(telegram_payment_charge_id);
    if (charge?.user.id !== Number(user_id) || charge.bill.currency !== STARS) throw badRequest("CHARGE_NOT_FOUND");
    if (charge.refunded) throw badRequest("CHARGE_ALREADY_REFUNDED");
    charge.refunded = true;
    const { bill, user } = charge;
    record(world, telegram_payment_charge_id, bill, user, "receiver");
    return notify(world, user, { refunded_payment: { ...bill, currency: STARS, telegram_payment_charge_id } });
  },

  getStarTransactions: ({ offset = 0, limit = 100 }, { world }) => ({
    transactions: world.payments.starTransactions.slice(offset, offset + Math.min(limit, 100)),
  }),

  getMyStarBalance: (_, { world }) => ({
    amount: world.payments.starTransactions.reduce((sum, { amount, source }) => sum + (source ? amount : -amount), 0),
  }),
};

function readBill(args: Omit<Opts<"sendInvoice">, "chat_id">): Bill {
  for (const name of ["title", "description", "payload", "currency", "prices"] as const) {
    if (!args[name]) throw badRequest(`parameter "${name}" is required`);
  }
  const { title, payload, currency, prices, provider_token } = args;
  if (longerThan(title, 32)) throw badRequest("TITLE_INVALID");
  if (longerThan(args.description, 255)) throw badRequest("DESCRIPTION_INVALID");
  if (byteLength(payload) > 128) throw badRequest("INVOICE_PAYLOAD_INVALID");
  if (!/^[A-Z]{3}$/.test(currency)) throw badRequest("CURRENCY_INVALID");
  if (currency !== STARS && !provider_token) throw badRequest("PAYMENT_PROVIDER_INVALID");
  if (currency === STARS && (prices.length !== 1 || args.max_tip_amount)) throw badRequest("STARS_INVOICE_INVALID");
  const total_amount = prices.reduce((sum, { amount }) => sum + amount, 0);
  if (!Number.isInteger(total_amount) || total_amount < 1) throw badRequest("CURRENCY_TOTAL_AMOUNT_INVALID");
  return { currency, total_amount, invoice_payload: payload };
}

function record(world: World, id: string, bill: Bill, user: User, side: "source" | "receiver"): void {
  const partner = { type: "user", transaction_type: "invoice_payment", user, invoice_payload: bill.invoice_payload };
  world.payments.starTransactions.push({ id, amount: bill.total_amount, date: world.date, [side]: partner });
}

/** A payment shows in the payer's private chat, wherever the invoice was, and opens that chat to the bot. */
function notify(world: World, user: User, fields: Partial<Message>): true {
  const room = world.room(user.id);
  if (room.botStatus === "left") room.botStatus = "member";
  world.updates.deliverInBackground({ message: world.post(room, { from: user, ...fields }) });
  return true;
}
