import type { WebPage } from "../../bot/mod.ts";

const file = (name: string) => new URL(`./pages/${name}.tsx`, import.meta.url);
const STAFF = { access: "moderator", scope: "articles:read", yields: true } as const;

export const pages: WebPage[] = [
  { name: "help", path: "/help", title: "Help", source: file("help"), menu: { icon: "book", order: 35 }, yields: true },
  {
    name: "article",
    path: "/help/:id",
    title: "Article",
    source: file("article"),
    parts: { "own-ticket": file("offered") },
    yields: true,
  },
  {
    name: "articles",
    path: "/admin/articles",
    title: "Articles",
    source: file("articles"),
    menu: { icon: "book", order: 40 },
    parts: { composer: file("insert") },
    ...STAFF,
  },
  { name: "editor", path: "/admin/articles/:id", title: "Article", source: file("editor"), ...STAFF },
];
