// Listing, finding and reading. Whatever a customer is shown comes through `browse` or `readPublished`.
import { type KVReader, type ModuleContext, Refusal } from "../../bot/mod.ts";
import { recordMiss } from "./figures.ts";
import { type Article, articles, bodies, MAX_ARTICLES, search } from "./records.ts";

export const MAX_QUERY = 200;
const MAX_FOUND = 100;
/** For a question, of which no article has every word. */
const MIN_SCORE = 0.45;

export const isPublished = ({ state }: Article) => state === "published";

export const suits = ({ language }: Article, reader = "en") =>
  language === null || language === reader.toLowerCase().split("-")[0];

export async function allArticles(source: KVReader): Promise<Article[]> {
  return (await articles.page(source, { limit: MAX_ARTICLES })).items;
}

/** Best first. */
export async function find(db: KVReader, query: string, where: (article: Article) => boolean): Promise<Article[]> {
  const [{ items }, ranked] = await Promise.all([
    search.find(db, query, { where, limit: MAX_FOUND }),
    search.suggest(db, query, { where, limit: MAX_FOUND }),
  ]);
  const scores = new Map(ranked.map(({ record, score }) => [record.id, score]));
  if (items.length > 0) return items.sort((a, b) => (scores.get(b.id) ?? 0) - (scores.get(a.id) ?? 0));
  return ranked.filter(({ score }) => score >= MIN_SCORE).map(({ record }) => record);
}

export interface Browsing {
  query?: string;
  tag?: string;
  language?: string;
  /** Absent for a stranger. */
  userId?: number;
}

/** Published articles, those in the reader's language first. A search that finds nothing is recorded. */
export async function browse({ db }: ModuleContext, { query, tag, language, userId }: Browsing): Promise<Article[]> {
  const found = query
    ? await find(db, query, isPublished)
    : (await allArticles(db)).filter(isPublished).sort((a, b) => a.title.localeCompare(b.title));
  if (query && found.length === 0) await db.transaction((tx) => recordMiss(tx, query, userId));
  return found.filter(({ tags }) => !tag || tags.includes(tag))
    .sort((a, b) => Number(suits(b, language)) - Number(suits(a, language)));
}

/** A draft is refused in the same words as an article that does not exist. */
export async function readPublished(source: KVReader, id: number) {
  const [article, body, { blocksOf }] = await Promise.all([
    Number.isSafeInteger(id) ? articles.get(source, id) : undefined,
    Number.isSafeInteger(id) ? bodies.get(source, id) : undefined,
    import("./markdown.ts"),
  ]);
  if (!article || !body || !isPublished(article)) throw new Refusal("not_found", "no-article");
  return { ...article, body: body.markdown, blocks: blocksOf(body.markdown) };
}
