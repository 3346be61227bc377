// Articles at the support desk: offered on a receipt, and sent by agents.
import { type Ctx, type FormattedText, type ModuleContext, Refusal, sha256Hex, type Tx } from "../../bot/mod.ts";
import { type ActionContext, loadDesk } from "../support/mod.ts";
import { countSolved, countView } from "./figures.ts";
import { formatted } from "./formatted.ts";
import { matches } from "./matching.ts";
import { find, isPublished, MAX_QUERY, readPublished } from "./reading.ts";
import { articles, search } from "./records.ts";

const MINUTE_MS = 60_000;
const MAX_REMEMBERED = 1000;
const MAX_CHOICES = 8;

/** A page that shows a receipt asks every few seconds, so each bot remembers this minute's matches. */
const matchedByBot = new WeakMap<ModuleContext["bot"], { minute: number; ids: Map<string, number[]> }>();

export async function offers({ db, bot, now }: ModuleContext, { text, language }: { text: string; language?: string }) {
  const minute = Math.floor(now() / MINUTE_MS);
  let matched = matchedByBot.get(bot);
  if (matched?.minute !== minute || matched.ids.size >= MAX_REMEMBERED) {
    matchedByBot.set(bot, matched = { minute, ids: new Map() });
  }
  const key = await sha256Hex(`${language}\n${text}`);
  const known = matched.ids.get(key);
  const found = known ? await articles.getMany(db, known) : await matches(db, text, language);
  const published = found.filter((each) => each !== undefined).filter(isPublished);
  matched.ids.set(key, published.map(({ id }) => id));
  return published.map(({ id, title }) => ({ id: `${id}`, label: title }));
}

export async function open(tx: Tx, chosen: string): Promise<FormattedText> {
  const { id, title, blocks } = await readPublished(tx, Number(chosen));
  countView(tx, id);
  return formatted(blocks, title);
}

export async function solved(tx: Tx, chosen: string, ticket: number): Promise<string> {
  const { id, title } = await readPublished(tx, Number(chosen));
  await countSolved(tx, id, ticket);
  return title;
}

export async function send(tx: Tx, { article_id }: { article_id: number }, { reply }: ActionContext) {
  const { title, blocks } = await readPublished(tx, article_id);
  return await reply(formatted(blocks, title));
}

const hasDesk = ({ bot }: Ctx) => bot.modules.includes("support");

export const inStaffChat = async (ctx: Ctx) => hasDesk(ctx) && await (await loadDesk()).inStaffChat(ctx);

/** Words name an article only if its title alone has them all. Otherwise the agent is shown the numbers to choose from. */
async function articleNamed(ctx: Ctx, words: string): Promise<number> {
  if (/^[1-9]\d{0,14}$/.test(words)) return Number(words);
  if (!words || words.length > MAX_QUERY) throw new Refusal("invalid", ctx.t("usage-article"));
  const found = await find(ctx.db, words, isPublished);
  const excerptOf = await search.excerpts(words);
  const titled = found.filter(({ title }) => excerptOf(title)?.share === 1);
  if (titled.length === 1) return titled[0]!.id;
  const lines = found.slice(0, MAX_CHOICES).map(({ id, title }) => `${id} — ${title}`);
  throw new Refusal("invalid", [ctx.t(lines.length > 0 ? "which-article" : "nothing-found"), ...lines].join("\n"));
}

export async function article(ctx: Ctx): Promise<false | void> {
  if (!hasDesk(ctx)) throw new Refusal("conflict", "needs-desk");
  const paramsOf = async (words: string) => ({ article_id: await articleNamed(ctx, words) });
  return await (await loadDesk()).actOnCommand(ctx, "send_article", paramsOf);
}
