import * as z from "zod";
import { defineRoute, isoTime, type KVReader, listingOf } from "../../bot/mod.ts";
import { articleFields, articleOf, MAX_BODY, remove, save } from "./editing.ts";
import { countsOf, missedSearches } from "./figures.ts";
import { formatted } from "./formatted.ts";
import { importedFile, importFiles } from "./importing.ts";
import { blocksOf } from "./markdown.ts";
import { allArticles, find } from "./reading.ts";
import { type Article, bodies, STATES } from "./records.ts";
import * as views from "./views.ts";

const READS = { scope: "articles:read", access: "moderator", yields: true } as const;
const WRITES = { scope: "articles:write", access: "admin", yields: true } as const;
const CUSTOMERS = { access: "user", yields: true } as const;
const MAX_FILES = 50;
const params = z.object({ id: z.coerce.number().int().positive() });

async function listed(source: KVReader, some: Article[]): Promise<views.ListedArticle[]> {
  const [counts, texts] = await Promise.all([countsOf(source), bodies.getMany(source, some.map(({ id }) => id))]);
  return some.map((article, at) => ({
    ...views.cardOf(article),
    ...counts(article.id),
    body: texts[at]?.markdown ?? "",
    state: article.state,
    source: article.source ?? null,
    created_at: isoTime(article.createdAt),
  }));
}

async function whole(source: KVReader, article: Article): Promise<views.StaffArticle> {
  const view = (await listed(source, [article]))[0]!;
  const blocks = blocksOf(view.body);
  const { text, entities = [] } = formatted(blocks);
  return { ...view, blocks, message: { text, format: entities } };
}

export default [
  defineRoute({
    method: "GET",
    path: "/articles",
    summary: "List articles, newest first, or search them, best first",
    ...READS,
    query: views.listQuery.extend({ state: z.enum(STATES).optional() }),
    output: listingOf(views.listedArticle),
    async handler({ db, query }) {
      const { search, tag, language, state } = query;
      const wanted = (each: Article) =>
        (!tag || each.tags.includes(tag)) && (!language || each.language === language) &&
        (!state || each.state === state);
      const found = search ? await find(db, search, wanted) : (await allArticles(db)).filter(wanted).reverse();
      const page = views.pageOf(found, query);
      return { ...page, items: await listed(db, page.items) };
    },
  }),
  defineRoute({
    method: "POST",
    path: "/articles",
    summary: "Write an article",
    ...WRITES,
    body: articleFields,
    output: views.staffArticle,
    status: 201,
    handler: async ({ db, actor, body }) => whole(db, await db.transaction((tx) => save(tx, actor, body))),
  }),
  defineRoute({
    method: "POST",
    path: "/articles/preview",
    summary: "Parse Markdown as an article's body, storing nothing",
    ...READS,
    body: z.strictObject({ body: z.string().max(MAX_BODY) }),
    output: z.object({ blocks: views.blockList }),
    handler: ({ body }) => ({ blocks: blocksOf(body.body) }),
  }),
  defineRoute({
    method: "POST",
    path: "/articles/import",
    summary: "Import Markdown files; a name that has come before updates its article",
    ...WRITES,
    body: z.strictObject({
      files: z.array(z.strictObject({ name: z.string().min(1).max(255), text: z.string() })).min(1).max(MAX_FILES),
    }),
    output: z.object({ created: z.int(), updated: z.int(), failed: z.int(), files: z.array(importedFile) }),
    async handler(ctx) {
      const files = await importFiles(ctx, ctx.body.files);
      const count = (wanted: string) => files.filter(({ result }) => result === wanted).length;
      return { created: count("created"), updated: count("updated"), failed: count("failed"), files };
    },
  }),
  defineRoute({
    method: "GET",
    path: "/articles/figures",
    summary: "Count views and solved tickets, and list the searches that found nothing",
    ...READS,
    output: views.articleFigures,
    async handler(ctx) {
      const [all, counts, missed] = await Promise.all([allArticles(ctx.db), countsOf(ctx.db), missedSearches(ctx)]);
      const rows = all.map(({ id, title, state }) => ({ id, title, state, ...counts(id) }));
      const total = (figure: "views" | "solved") => rows.reduce((sum, row) => sum + row[figure], 0);
      return {
        views: total("views"),
        solved: total("solved"),
        articles: rows.sort((a, b) => b.views - a.views),
        missed_searches: missed.map(({ query, count, at }) => ({ query, count, last_at: isoTime(at) })),
      };
    },
  }),
  defineRoute({
    method: "GET",
    path: "/articles/{id}",
    summary: "Read an article, without counting a view",
    ...READS,
    params,
    output: views.staffArticle,
    handler: async ({ db, params }) => whole(db, await articleOf(db, params.id)),
  }),
  defineRoute({
    method: "PATCH",
    path: "/articles/{id}",
    summary: "Change an article",
    ...WRITES,
    params,
    body: articleFields.partial(),
    output: views.staffArticle,
    async handler({ db, actor, params: { id }, body }) {
      const saved = await db.transaction(async (tx) => {
        const [old, text] = await Promise.all([articleOf(tx, id), bodies.get(tx, id)]);
        return await save(tx, actor, { title: old.title, body: text?.markdown ?? "", ...body }, old);
      });
      return await whole(db, saved);
    },
  }),
  defineRoute({
    method: "DELETE",
    path: "/articles/{id}",
    summary: "Delete an article",
    ...WRITES,
    params,
    output: z.object({ id: z.int(), deleted: z.boolean() }),
    async handler({ db, actor, params: { id } }) {
      await db.transaction((tx) => remove(tx, actor, id));
      return { id, deleted: true };
    },
  }),
  defineRoute({
    method: "GET",
    path: "/me/articles",
    summary: "List or search the published articles, those in your language first",
    ...CUSTOMERS,
    query: views.listQuery,
    output: listingOf(views.articleCard),
    handler: (ctx) => views.customerList(ctx, ctx.query, ctx.user),
  }),
  defineRoute({
    method: "GET",
    path: "/me/articles/{id}",
    summary: "Read a published article, which counts a view",
    ...CUSTOMERS,
    params,
    output: views.ownArticle,
    handler: (ctx) => views.customerArticle(ctx, ctx.params.id),
  }),
];
