import * as z from "zod";
import { defineModule, lazyExports } from "../../bot/mod.ts";
import { pages } from "./web_pages.ts";
import { receiptOffers, ticketAction } from "../support/mod.ts";

const desk = lazyExports(() => import("./desk.ts"));
const chat = lazyExports(() => import("./chat.ts"));
const figures = lazyExports(() => import("./figures.ts"));
const website = lazyExports(() => import("./public.ts"));

export default defineModule({
  name: "faq",
  uses: ["support"],
  settings: {
    public: {
      schema: z.boolean().default(true),
      label: "Show articles on the website",
      hint: "Anyone can then read the published articles without signing in, as the website chat does.",
      group: "customers",
    },
  },
  locales: {
    en: () => import("./locales/en.ftl", { with: { type: "text" } }),
    ru: () => import("./locales/ru.ftl", { with: { type: "text" } }),
  },
  commands: [
    {
      name: "faq",
      visibility: "public",
      description: "Browse or search help articles",
      handler: chat.faq,
      yields: true,
    },
    {
      name: "article",
      visibility: "protected",
      description: "Send a ticket's customer an article",
      access: "moderator",
      allow: desk.inStaffChat,
      handler: desk.article,
      yields: true,
    },
  ],
  provides: [
    receiptOffers({ find: desk.offers, open: desk.open, solved: desk.solved }),
    ticketAction({
      name: "send_article",
      label: "Send an article",
      params: z.strictObject({ article_id: z.int().positive() }),
      run: desk.send,
    }),
  ],
  callbacks: [{ name: "page", handler: chat.turnPage }, { name: "read", handler: chat.read }],
  http: [{ path: "/faq", handler: website.handle }],
  routes: () => import("./routes.ts"),
  pages,
  collections: () => import("./records.ts"),
  userData: { export: figures.exportData, erase: figures.erase },
});
