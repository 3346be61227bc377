import * as z from "zod";
import { defineRoute, features, listingOf, missingScope, pulse, type RouteCtx } from "../../bot/mod.ts";
import { type BuiltPage, servedManifest } from "./built.ts";
import { issuePass } from "./pulse.ts";

const pageSchema = z.object({
  id: z.string().describe("<module>/<name>"),
  path: z.string().describe("Under /app"),
  title: z.string(),
  icon: z.string().nullable().describe("Null outside the menu"),
  order: z.number().nullable().describe("Null outside the menu"),
  group: z.string().optional().describe("Its part of the console's sidebar, if the page names one"),
});

function isVisible({ module, access, scope }: BuiltPage, ctx: RouteCtx): boolean {
  return ctx.bot.modules.includes(module) && !missingScope(ctx, scope) && features.allows(ctx.db, ctx.user, access);
}

export default [
  defineRoute({
    method: "GET",
    path: "/pages",
    summary: "The pages of the built web app that the caller may open, in menu order",
    scope: "any",
    access: "restricted",
    output: listingOf(pageSchema),
    async handler(ctx) {
      const { pages = [] } = await servedManifest(ctx.env) ?? {};
      const items = pages.filter((page) => isVisible(page, ctx)).map(({ id, path, titles, menu }) => ({
        id,
        path,
        title: titles[ctx.user.language] ?? titles.en,
        icon: menu?.icon ?? null,
        order: menu?.order ?? null,
        group: menu?.group,
      }));
      return { items, next_cursor: null };
    },
  }),
  defineRoute({
    method: "GET",
    path: "/pulse",
    summary: "How often each topic has changed, and a pass that reads the same from /api/pulse for twelve hours",
    yields: true,
    scope: "any",
    access: "moderator",
    output: z.object({ pass: z.string(), beats: z.record(z.string(), z.number()) }),
    handler: async (ctx) => ({ pass: await issuePass(ctx, ctx.user.id), beats: await pulse.read(ctx.db) }),
  }),
];
