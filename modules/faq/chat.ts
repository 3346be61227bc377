// `/faq` and its buttons.
import { type Ctx, type FormattedText, shortenText, splitText } from "../../bot/mod.ts";
import { countView } from "./figures.ts";
import { formatted } from "./formatted.ts";
import { browse, MAX_QUERY, readPublished } from "./reading.ts";

const PAGE = 8;
const MAX_LABEL = 60;

/** The words end the heading in italics, whence `turnPage` reads them back: they would not fit in a button. */
function withQuery(heading: string, query: string): FormattedText {
  const entities = [{ type: "italic" as const, offset: heading.length + 1, length: query.length }];
  return { text: `${heading} ${query}`, entities };
}

async function listOf(ctx: Ctx, query: string, wanted: number) {
  const found = await browse(ctx, { query, language: ctx.user?.language, userId: ctx.user?.id });
  if (found.length === 0) return { text: ctx.t(query ? "nothing-found" : "no-articles") };
  const pages = Math.ceil(found.length / PAGE);
  const page = Math.max(0, Math.min(wanted, pages - 1));
  const rows = found.slice(page * PAGE, (page + 1) * PAGE)
    .map(({ id, title }) => [ctx.button(shortenText(title, MAX_LABEL), "read", id)]);
  const turn = (label: string, to: number) => to >= 0 && to < pages ? [ctx.button(ctx.t(label), "page", to)] : [];
  if (pages > 1) rows.push([...turn("previous", page - 1), ...turn("next", page + 1)]);
  const heading = query ? withQuery(ctx.t("found"), query) : { text: ctx.t("choose") };
  return { ...heading, reply_markup: { inline_keyboard: rows } };
}

export async function faq(ctx: Ctx): Promise<void> {
  const { text, ...rest } = await listOf(ctx, shortenText(ctx.match.replace(/\s+/g, " ").trim(), MAX_QUERY), 0);
  await ctx.reply(text, rest);
}

export async function turnPage(ctx: Ctx): Promise<void> {
  const start = ctx.msg?.entities?.find(({ type }) => type === "italic")?.offset;
  const query = start === undefined ? "" : ctx.msg?.text?.slice(start) ?? "";
  const { text, ...rest } = await listOf(ctx, query, Number.parseInt(ctx.match) || 0);
  await ctx.editMessageText(text, rest);
}

export async function read(ctx: Ctx): Promise<void> {
  const { id, title, blocks } = await readPublished(ctx.db, Number(ctx.match));
  const chat = ctx.chatId;
  if (chat === undefined) return;
  const place = { chat_id: chat, message_thread_id: ctx.msg?.is_topic_message ? ctx.msg.message_thread_id : undefined };
  await ctx.db.transaction((tx) => {
    countView(tx, id);
    for (const part of splitText(formatted(blocks, title))) {
      tx.send("sendMessage", { ...place, ...part, link_preview_options: { is_disabled: true } });
    }
  });
}
