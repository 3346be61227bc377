// A staff message that may or may not be for a customer waits here until its author says.
import { Refusal } from "../../../bot/mod.ts";
import type { Audience } from "../core/audience.ts";
import { type Content, tickets } from "../core/records.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { sourceOf } from "./posting.ts";
import { keptMessages, routeOf } from "./routes.ts";
import { sayUnder } from "./staff_answer.ts";
import { addNote, sendReply } from "./staff_entries.ts";
import { authorOf } from "./surroundings.ts";

/** What one question covers, so that its answer fits a transaction. An album has up to ten. */
const MAX_PARTS = 10;

/** Keeps the message, with those from `first` on if it continues them. Resolves to the id that they are kept under. */
export async function keepAndAsk(
  tx: DeskTx,
  ctx: DeskCtx,
  content: Content,
  { why, tickets: choices }: Extract<Audience, { to: "unsure" }>,
  first?: number,
): Promise<number | undefined> {
  const { chat, id, album } = sourceOf(ctx.message!).handle;
  const candidates = (await tickets.getMany(tx, choices)).filter((ticket) => ticket !== undefined);
  if (!candidates[0]) return void sayUnder(tx, ctx, ctx.t("unsure-unknown"));
  const route = routeOf(candidates[0]);
  const head = first === undefined ? undefined : await keptMessages.get(tx, chat, first);
  const joins = head && head.rest.length + 1 < MAX_PARTS;
  keptMessages.put(tx, [chat, id], { ...route, content, album, author: ctx.user?.id, choices, rest: [] });
  if (joins) {
    keptMessages.put(tx, [chat, first!], { ...head, rest: [...head.rest, id] });
    return first;
  }
  const button = (label: string, verb: string | number) => ctx.button(label, "kept", `${id}:${verb}`);
  const inline_keyboard = [
    ...candidates.map(({ id, customerName: name }) => [button(ctx.t("unsure-send", { ticket: `${id}`, name }), id)]),
    [button(ctx.t("unsure-note"), "note"), button(ctx.t("unsure-drop"), "drop")],
  ];
  sayUnder(tx, ctx, ctx.t(`unsure-${why}`), { reply_markup: { inline_keyboard } });
  return id;
}

/** The data is `<message>:<ticket, note or drop>`. */
export function keptTapped(ctx: DeskCtx): Promise<void> {
  const [, number, verb] = /^(\d{1,15}):(\d{1,15}|note|drop)$/.exec(ctx.match) ?? [];
  const [chat, first] = [ctx.chatId!, Number(number)];
  return ctx.db.transaction(async (tx) => {
    const head = verb === undefined ? undefined : await keptMessages.get(tx, chat, first);
    const ticket = Number(verb) || head?.ticket;
    if (!head?.choices.includes(ticket!)) throw new Refusal("not_found", "unsure-settled");
    // An anonymous admin taps as themselves.
    if (head.author !== undefined && head.author !== ctx.user?.id) throw new Refusal("forbidden", "unsure-not-yours");
    let text = ctx.t("unsure-dropped");
    const author = head.author === undefined ? { ...authorOf(ctx), name: ctx.t("anonymous-staff") } : authorOf(ctx);
    for (const id of [first, ...head.rest]) {
      const { content, album } = await keptMessages.get(tx, chat, id) ?? {};
      keptMessages.delete(tx, [chat, id], head);
      if (!content || verb === "drop") continue;
      // The album's own name may have been refused when this part stopped it.
      const written = { content, source: { chat, id, album: album && `${album}/kept` } };
      const { ok, detail } = await (verb === "note" ? addNote : sendReply)(tx, ctx, author, ticket!, written);
      if (!ok) throw new Refusal("conflict", detail);
      text = detail;
    }
    tx.send("editMessageText", { chat_id: chat, message_id: ctx.msgId!, text });
  });
}
