import * as z from "zod";
import { defineRoute, publicPath } from "../../../bot/mod.ts";
import { DOWNLOAD_PATH, LINK_SECONDS, signLink } from "../download_links.ts";
import { API_ROOT } from "../settings.ts";

export default [
  defineRoute({
    method: "POST",
    path: DOWNLOAD_PATH,
    yields: true,
    summary: "Make a short-lived link that performs one GET as the caller and needs no header",
    scope: "any",
    access: "restricted",
    body: z.strictObject({
      path: z.string().max(4096).regex(/^\/[!-~]*$/, "give a percent-encoded path, such as /tickets/export")
        .describe("What follows /api/v1, with any query"),
    }),
    output: z.object({ url: z.string().describe("From the root of this host"), expires_in: z.int() }),
    handler: async (ctx) => ({
      url: `${publicPath(ctx.bot)}${API_ROOT}${DOWNLOAD_PATH}/${await signLink(ctx, ctx.body.path)}`,
      expires_in: LINK_SECONDS,
    }),
  }),
];
