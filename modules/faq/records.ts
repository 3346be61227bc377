import * as z from "zod";
import { defineCollection, defineSearch } from "../../bot/mod.ts";

export const STATES = ["published", "draft"] as const;
/** They are listed in one read. */
export const MAX_ARTICLES = 1000;
export const MISS_KEPT_MS = 30 * 86_400_000;

const articleSchema = z.object({
  id: z.int(),
  title: z.string(),
  excerpt: z.string(),
  tags: z.array(z.string()),
  language: z.string().nullable(),
  state: z.enum(STATES),
  /** The name of the file that it was imported from. */
  source: z.string().optional(),
  createdAt: z.number(),
  updatedAt: z.number(),
});
export type Article = z.infer<typeof articleSchema>;

/** Without their bodies, so that a list is light. */
export const articles = defineCollection({
  name: "articles",
  schema: articleSchema,
  id: ({ id }) => id,
  counters: { all: () => ["all"] },
});

export const bodies = defineCollection({
  name: "bodies",
  schema: z.object({ id: z.int(), markdown: z.string() }),
  id: ({ id }) => id,
});

export const search = defineSearch({
  name: "article_words",
  of: articles,
  async words({ id, title, tags }, { tx }) {
    const [body, { blocksOf }, { formatted }] = await Promise.all([
      bodies.get(tx, id),
      import("./markdown.ts"),
      import("./formatted.ts"),
    ]);
    return { title: [title], text: [...tags, formatted(blocksOf(body?.markdown ?? "")).text] };
  },
});
/** Exported for the manifest's `collections`, which takes every collection in this file. */
export const articleWords = search.documents;

/** Searches that found nothing, oldest first. `owner` is a user's id, or one of the slots that strangers share. */
export const misses = defineCollection({
  name: "misses",
  schema: z.object({ owner: z.string(), searches: z.array(z.object({ query: z.string(), at: z.number() })).min(1) }),
  id: ({ owner }) => owner,
  indexes: { latest: ({ searches }) => [[searches.at(-1)!.at]] },
  expiresAt: ({ searches }) => searches.at(-1)!.at + MISS_KEPT_MS,
});
