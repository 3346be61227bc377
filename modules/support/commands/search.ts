import * as z from "zod";
import { escapeHtml, keysUnder, Refusal, shortenText } from "../../../bot/mod.ts";
import type { Ticket } from "../core/records.ts";
import { type Match, matchesIn, searchTickets } from "../core/search.ts";
import type { DeskCtx } from "../core/settings.ts";
import { addressInChat, places, spots } from "../telegram/routes.ts";
import { NO_PREVIEW, say } from "../telegram/staff_answer.ts";

const PAGE_SIZE = 6;
const MAX_LENGTH = 200;
const KEEP_SECONDS = 3600;
/** Further back than this, "previous" goes to the first page. */
const MAX_TRAIL = 100;
/** A page of results may be short, so this many are read to fill one message. */
const MAX_READS = 5;
const MARKS = { open: "🟢", waiting: "⏳", closed: "✅" };

/** Too much for a button's 64 bytes, so the buttons hold only its number: that of the /search message. */
const stateSchema = z.object({
  words: z.string(),
  /** The cursors that led to this page. */
  trail: z.array(z.string()),
  next: z.string().optional(),
});
type State = z.infer<typeof stateSchema>;

const keyOf = (ctx: DeskCtx, id: number | string) => `searching/${ctx.chatId}/${id}`;

export async function search(ctx: DeskCtx): Promise<void> {
  const words = ctx.match.trim();
  if (!words || words.length > MAX_LENGTH) throw new Refusal("invalid", "usage-search", { max: MAX_LENGTH });
  const { state, text, options } = await show(ctx, ctx.msgId!, { words, trail: [] });
  await ctx.db.transaction((tx) => {
    if (state.next) tx.putJSON(keyOf(ctx, ctx.msgId!), state, { expirationTtl: KEEP_SECONDS });
    say(tx, ctx, text, options);
  }, { step: "results" });
}

/** The data is `<search>:next` or `<search>:back`. */
export async function searchTapped(ctx: DeskCtx): Promise<void> {
  const [, id, verb] = /^(\d{1,15}):(next|back)$/.exec(ctx.match) ?? [];
  if (!id) throw new Refusal("invalid", "staff-button-unknown");
  const old = await ctx.db.read(keyOf(ctx, id), stateSchema.optional());
  if (!old) throw new Refusal("not_found", "search-expired");
  const trail = verb === "back" ? old.trail.slice(0, -1) : [...old.trail, ...old.next ? [old.next] : []];
  const { state, text, options } = await show(ctx, Number(id), { words: old.words, trail: trail.slice(-MAX_TRAIL) });
  await ctx.db.putJSON(keyOf(ctx, id), state, { expirationTtl: KEEP_SECONDS });
  await ctx.editMessageText(text, { ...options, ...NO_PREVIEW });
}

/** What staff looked for may be a person's name or words. */
export async function forgetSearches(db: DeskCtx["db"]): Promise<void> {
  for await (const key of keysUnder(db, "searching/")) await db.delete(key);
}

async function show(ctx: DeskCtx, id: number, { words, trail }: State) {
  const found: Ticket[] = [];
  let cursor = trail.at(-1);
  for (let read = 0; read === 0 || (cursor && read < MAX_READS && found.length < PAGE_SIZE); read++) {
    const page = await searchTickets(ctx, { search: words, limit: PAGE_SIZE - found.length, cursor });
    found.push(...page.items);
    cursor = page.cursor;
  }
  const matches = await matchesIn(ctx, found, words);
  const results = await Promise.all(found.map((ticket, at) => resultOf(ctx, ticket, matches[at] ?? null)));
  const text = [
    escapeHtml(ctx.t("search-title", { words })),
    ...results.length > 0 ? results : [escapeHtml(ctx.t(cursor ? "search-none-yet" : "search-none"))],
  ].join("\n\n");
  const buttons = [...trail.length > 0 ? ["back"] : [], ...cursor ? ["next"] : []]
    .map((verb) => ctx.button(ctx.t(`inbox-${verb}`), "search_page", `${id}:${verb}`));
  const options = { parse_mode: "HTML" as const, reply_markup: { inline_keyboard: buttons.length ? [buttons] : [] } };
  return { state: { words, trail, next: cursor }, text, options };
}

async function resultOf(ctx: DeskCtx, ticket: Ticket, match: Match | null): Promise<string> {
  const { id, status, customerName, subject, mergedInto } = ticket;
  const link = await linkTo(ctx, id, match?.seq);
  const heading = `${MARKS[status]} ${link ? `<a href="${link}">#${id}</a>` : `#${id}`} ` +
    escapeHtml(`${shortenText(customerName, 32)}: ${shortenText(subject, 80)}${mergedInto ? ` → #${mergedInto}` : ""}`);
  if (!match || match.snippet === subject) return heading;
  return `${heading}\n<i>${escapeHtml(ctx.t(`search-in-${match.kind}`))}</i> ${escapeHtml(match.snippet)}`;
}

/** To the message that matched, or else the ticket's card or topic. */
async function linkTo({ db }: DeskCtx, ticket: number, seq?: number): Promise<string | undefined> {
  const [place, spot] = await Promise.all([
    places.get(db, ticket),
    seq === undefined ? undefined : spots.get(db, ticket, seq, "staff"),
  ]);
  return addressInChat(place?.chat, place?.thread, spot && spot.chat === place?.chat ? spot.id : place?.card);
}
