// What the routes answer. The pages import these types.
import * as z from "zod";
import { isoTime, type Listing, type ModuleContext, pageQuery } from "../../bot/mod.ts";
import type { Block } from "./blocks.ts";
import { countView } from "./figures.ts";
import { browse, MAX_QUERY, readPublished } from "./reading.ts";
import { type Article, STATES } from "./records.ts";

export const blockList = z.array(z.looseObject({ type: z.string() }))
  .describe("The body as a tree without HTML; docs/faq.md lists the types") as unknown as z.ZodType<Block[]>;

export const articleCard = z.object({
  id: z.int(),
  title: z.string(),
  excerpt: z.string(),
  tags: z.array(z.string()),
  language: z.string().nullable(),
  updated_at: z.iso.datetime(),
});
export const ownArticle = articleCard.extend({ body: z.string(), blocks: blockList });
export const listedArticle = articleCard.extend({
  body: z.string(),
  state: z.enum(STATES),
  source: z.string().nullable().describe("The file that it was imported from"),
  views: z.int(),
  solved: z.int().describe("How many tickets it has solved"),
  created_at: z.iso.datetime(),
});
export const staffArticle = listedArticle.extend({
  blocks: blockList,
  message: z.object({
    text: z.string(),
    format: z.array(z.object({ type: z.string(), offset: z.int(), length: z.int(), url: z.string().optional() })),
  }).describe("The body as the text and format of a reply"),
});
export const articleFigures = z.object({
  views: z.int(),
  solved: z.int(),
  articles: z.array(listedArticle.pick({ id: true, title: true, state: true, views: true, solved: true })),
  missed_searches: z.array(z.object({ query: z.string(), count: z.int(), last_at: z.iso.datetime() }))
    .describe("Searches of the last 30 days that found nothing"),
});

export type ArticleCard = z.infer<typeof articleCard>;
export type OwnArticle = z.infer<typeof ownArticle>;
export type ListedArticle = z.infer<typeof listedArticle>;
export type StaffArticle = z.infer<typeof staffArticle>;
export type ArticleFigures = z.infer<typeof articleFigures>;

export const listQuery = z.object({
  ...pageQuery(),
  cursor: z.string().regex(/^\d{1,6}$/, "must be a next_cursor").optional(),
  search: z.string().trim().max(MAX_QUERY).optional(),
  tag: z.string().trim().toLowerCase().max(32).optional(),
  language: z.string().toLowerCase().max(35).optional(),
});
type ListQuery = z.infer<typeof listQuery>;

export function pageOf<T>(all: T[], { cursor = "0", limit }: ListQuery): Listing<T> {
  const end = Number(cursor) + limit;
  return { items: all.slice(Number(cursor), end), next_cursor: end < all.length ? `${end}` : null };
}

export function cardOf({ id, title, excerpt, tags, language, updatedAt }: Article): ArticleCard {
  return { id, title, excerpt, tags, language, updated_at: isoTime(updatedAt) };
}

export async function customerList(ctx: ModuleContext, query: ListQuery, user?: { id: number; language?: string }) {
  const language = query.language ?? user?.language;
  const found = await browse(ctx, { query: query.search, tag: query.tag, language, userId: user?.id });
  return pageOf(found.map(cardOf), query);
}

export async function customerArticle({ db }: ModuleContext, id: number): Promise<OwnArticle> {
  const article = await readPublished(db, id);
  await db.transaction((tx) => countView(tx, id));
  return { ...cardOf(article), body: article.body, blocks: article.blocks };
}
