// What customers and the holder write in a connected account's chats. A command there is just words.
import type { Message } from "grammy/types";
import { takeRate, type User, users } from "../../../bot/mod.ts";
import { previewOf } from "../core/case.ts";
import { changeCustomer, destinationOf, getCustomer } from "../core/customers.ts";
import { execute, receive, rejoin } from "../core/desk.ts";
import { countMessage } from "../core/flood.ts";
import { survivorOf } from "../core/merged.ts";
import type { Content } from "../core/records.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { takeWelcome, wordsOf } from "../core/telling.ts";
import { BUSINESS } from "../core/vocabulary.ts";
import { contentOf, repliedTo, replyIn } from "../telegram/content.ts";
import { reportOverflow } from "../telegram/posting.ts";
import { holderOf } from "./connection.ts";
import { postToBusiness } from "./queue.ts";
import { type BusinessChat, businessLinks, fileTyped } from "./records.ts";

const ONCE_A_MINUTE = { max: 1, seconds: 60 };

/** Sends the account its sign-in codes, which must never reach staff. */
const TELEGRAM_SERVICE = 777000;

export async function businessMessage(ctx: DeskCtx): Promise<void> {
  const message = ctx.businessMessage!;
  if (message.sender_business_bot?.id === ctx.me.id || message.chat.id === TELEGRAM_SERVICE) return;
  const holder = await holderOf(ctx, message.business_connection_id!);
  const content = holder && contentOf(message);
  if (!content || !message.from || message.chat.id === holder.id) return;
  const chat = { holder: holder.id, customer: message.chat.id };
  await ctx.db.transaction(
    (tx) =>
      message.from?.id === holder.id
        ? fromHolder(tx, holder, chat, message, content)
        : admit(tx, chat, message, content),
    { step: "message" },
  );
}

async function admit(tx: DeskTx, chat: BusinessChat, message: Message, content: Content): Promise<void> {
  const user = await users.remember(tx, message.from!);
  const words = () => wordsOf(tx, user);
  const say = (text: string) => postToBusiness(tx, { ...chat, ticket: 0, kind: "notice", text });

  if (user.role === "restricted" || user.role === "banned") {
    if (!(await takeRate(tx, `turned_away/${user.id}/business/${user.role}`, ONCE_A_MINUTE)).allowed) return;
    const t = await words();
    if (user.role === "banned") return say(t("own-banned"));
    return say(`${t("awaiting-approval", { id: `${user.id}` })}\n${t("own-not-passed-on")}`);
  }
  const verdict = await countMessage(tx, user.id, message.date * 1000, message.media_group_id);
  if (verdict.fate === "refuse") {
    const { first, max, seconds } = verdict;
    return first ? say((await words())("flood", { max, seconds })) : undefined;
  }
  if (await takeWelcome(tx, await getCustomer(tx, user.id), words)) say((await words())("welcome"));
  await changeCustomer(tx, user.id, (customer) => customer.writesTo = chat.holder);
  const { link, meant } = await answered(tx, chat, message);
  await rejoin(tx, user, BUSINESS, { ticket: meant });
  const { ticket: open } = destinationOf(await getCustomer(tx, user.id), { ticket: meant });
  const historyOnly = verdict.fate === "history";
  const arrival = { customer: user, channel: BUSINESS, ticket: open, content, historyOnly };
  const { ticket, entry } = await receive(tx, { ...arrival, replyTo: replyIn(message, link, open) });
  await fileTyped(tx, chat, ticket, entry.seq, message.message_id);
  if (historyOnly) await reportOverflow(tx, ticket);
}

/** It is a reply only while the customer has an open ticket and writes to this account. The rest is the holder's own. */
async function fromHolder(tx: DeskTx, holder: User, chat: BusinessChat, message: Message, content: Content) {
  const customer = await getCustomer(tx, chat.customer);
  if (customer.writesTo !== holder.id) return;
  const { link, meant } = await answered(tx, chat, message);
  const { ticket } = destinationOf(customer, { ticket: meant });
  if (ticket === undefined) return;
  // The account's own greeting or away message answers nobody.
  const automatic = message.is_from_offline || message.sender_business_bot;
  const result = await execute(tx, {
    actor: { id: holder.id, role: holder.role, surface: "bot" },
    origin: automatic ? "rule" : "bot",
    name: holder.name,
    action: "reply",
    ticket,
    params: { text: previewOf(content) },
    message: {
      content,
      replyTo: replyIn(message, link, ticket),
      source: { channel: BUSINESS, handle: { ...chat, id: message.message_id }, arrived: true },
    },
  });
  if (!result.ok) tx.log.warn("what an account's holder typed was not recorded", { ticket, reason: result.detail });
}

/** The entry that a message answers, and the ticket that carries it on. */
async function answered(tx: DeskTx, chat: BusinessChat, message: Message) {
  const parent = repliedTo(message);
  const link = parent && await businessLinks.get(tx, chat, parent.message_id);
  return { link, meant: link && await survivorOf(tx, await getCustomer(tx, chat.customer), link.ticket) };
}
