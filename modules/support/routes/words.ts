// The texts that customers get, in the operator's words.
import * as z from "zod";
import { listingOf, wholeList } from "../../../bot/mod.ts";
import { listTexts, reword, showText } from "../core/words.ts";
import { type Context, deskRoute } from "./common.ts";

const params = z.object({ name: z.string(), language: z.string() });
const writes = { yields: true, scope: "projects:write", access: "admin" } as const;

const output = z.object({
  id: z.string(),
  label: z.string(),
  placeholders: z.array(z.string()),
  max_length: z.int(),
  fallback: z.string().nullable().describe("What a setting gives every language that has no text"),
  languages: z.array(z.object({ language: z.string(), built_in: z.string(), text: z.string().nullable() })),
});

async function change(ctx: Context, wording: Parameters<typeof reword>[2]): Promise<z.infer<typeof output>> {
  await ctx.db.transaction((tx) => reword(tx, ctx.actor, wording), { step: "reword" });
  return await ctx.db.transaction((tx) => showText(tx, ctx.t, wording.name), { step: "show" });
}

export const wordRoutes = [
  deskRoute({
    method: "GET",
    path: "/texts",
    summary: "List the texts that customers get, built in and reworded, in each language",
    yields: true,
    scope: "projects:read",
    access: "moderator",
    output: listingOf(output),
    handler: async ({ db, t }) => wholeList(await db.transaction((tx) => listTexts(tx, t))),
  }),
  deskRoute({
    method: "PUT",
    path: "/texts/{name}/{language}",
    summary: "Reword a text in one language",
    ...writes,
    params,
    body: z.strictObject({ text: z.string() }),
    output,
    handler: (ctx) => change(ctx, { ...ctx.params, ...ctx.body }),
  }),
  deskRoute({
    method: "DELETE",
    path: "/texts/{name}/{language}",
    summary: "Put a text back as it was in one language",
    ...writes,
    params,
    output,
    handler: (ctx) => change(ctx, ctx.params),
  }),
];
