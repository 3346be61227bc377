// How staff write articles.
import * as z from "zod";
import { type Actor, audit, type KVReader, Refusal, shortenText, type Tx } from "../../bot/mod.ts";
import { formatted } from "./formatted.ts";
import { blocksOf } from "./markdown.ts";
import { type Article, articles, bodies, MAX_ARTICLES, search, STATES } from "./records.ts";

export const MAX_BODY = 20_000;
const EXCERPT_LENGTH = 160;

const tagField = z.string().trim().toLowerCase().min(1).max(32);
const languageField = z.string().trim().toLowerCase().regex(/^[a-z]{2,3}$/, "must be a code such as en or ru");
export const articleFields = z.strictObject({
  title: z.string().trim().min(1).max(150),
  body: z.string().max(MAX_BODY).regex(/\S/, "must not be empty").describe("Markdown"),
  tags: z.array(tagField).max(10).optional(),
  language: languageField.nullable().optional().describe("null: for readers of every language"),
  state: z.enum(STATES).optional().describe("A new article is published unless this says draft"),
});
export type Fields = z.infer<typeof articleFields>;

const oneLine = (text: string) => text.replace(/\s+/g, " ").trim().toWellFormed();

export async function articleOf(source: KVReader, id: number): Promise<Article> {
  const article = await articles.get(source, id);
  if (!article) throw new Refusal("not_found", "no-article");
  return article;
}

/** Creates an article, or replaces `old`. */
export async function save(
  tx: Tx,
  actor: Actor,
  fields: Fields & { source?: string },
  old?: Article,
): Promise<Article> {
  const markdown = fields.body.toWellFormed();
  const excerpt = shortenText(oneLine(formatted(blocksOf(markdown)).text), EXCERPT_LENGTH);
  if (!old && await articles.estimate(tx, "all", "all") >= MAX_ARTICLES) {
    throw new Refusal("conflict", "too-many-articles", { max: MAX_ARTICLES });
  }
  const article: Article = {
    id: old?.id ?? await tx.nextNumber("article"),
    title: oneLine(fields.title),
    excerpt,
    tags: [...new Set(fields.tags?.map(oneLine) ?? old?.tags)],
    language: fields.language === undefined ? old?.language ?? null : fields.language,
    state: fields.state ?? old?.state ?? "published",
    source: fields.source ?? old?.source,
    createdAt: old?.createdAt ?? tx.now(),
    updatedAt: tx.now(),
  };
  const { id, title, state } = article;
  await Promise.all([articles.put(tx, article), bodies.put(tx, { id, markdown })]);
  await search.update(tx, id);
  await audit.record(tx, actor, old ? "article.update" : "article.create", id, { title, state });
  return article;
}

export async function remove(tx: Tx, actor: Actor, id: number): Promise<void> {
  const { title } = await articleOf(tx, id);
  await Promise.all([articles.delete(tx, id), bodies.delete(tx, id)]);
  await search.update(tx, id);
  await audit.record(tx, actor, "article.delete", id, { title });
}
