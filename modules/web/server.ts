import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type HttpCtx, publicPath } from "../../bot/mod.ts";
import { buildFolder, servedManifest } from "./built.ts";
import { appPage, notBuiltPage } from "./html.ts";
import type { WebSettings } from "./settings.ts";

type Ctx = HttpCtx<WebSettings>;

const ASSETS = "/app/assets/";
const NO_STORE = { "cache-control": "no-store" };

const isRead = ({ method }: Request) => method === "GET" || method === "HEAD";

/** Relative where a proxy adds a prefix, so that the app also opens at the server's own address. */
function baseOf({ bot, path }: Ctx): string {
  if (publicPath(bot) === bot.basePath) return `${bot.basePath}/app/`;
  return "../".repeat(path.slice("/app/".length).split("/").length - 1) || "./";
}

function redirectToApp(request: Request, ctx: Ctx, page = "/"): Response {
  const location = `${publicPath(ctx.bot)}/app${page}${new URL(request.url).search}`;
  return new Response(null, { status: 302, headers: { ...NO_STORE, location } });
}

/** Another module's handler for the path wins, wherever `MODULES` lists it. */
function isAnothers({ manifests, path }: Ctx): boolean {
  return manifests.some(({ name, http = [] }) =>
    name !== "web" && http.some((entry) => path === entry.path || path.startsWith(`${entry.path}/`))
  );
}

/** Sends a browser to the same page under /app. Monitors and curl do not ask for HTML, and are passed on. */
export function redirectBrowser(request: Request, ctx: Ctx): Response | undefined {
  if (!ctx.settings.enabled || !isRead(request) || !request.headers.get("accept")?.includes("text/html")) return;
  if (ctx.path === "/") return redirectToApp(request, ctx);
  return ctx.path.startsWith("//") || isAnothers(ctx) ? undefined : redirectToApp(request, ctx, ctx.path);
}

export async function serveApp(request: Request, ctx: Ctx): Promise<Response | undefined> {
  if (!ctx.settings.enabled) return undefined;
  if (!isRead(request)) return new Response("method not allowed", { status: 405, headers: { allow: "GET, HEAD" } });
  if (ctx.path === "/app") return redirectToApp(request, ctx);
  const manifest = await servedManifest(ctx.env);

  if (ctx.path.startsWith(ASSETS)) {
    const name = manifest?.files.find((file) => ASSETS + encodeURIComponent(file) === ctx.path);
    return (name && await asset(request, join(buildFolder(ctx.env), name))) ||
      new Response("not found", { status: 404, headers: NO_STORE });
  }
  const asked = request.headers.get("accept-language")?.match(/^[a-z]+/i)?.[0].toLowerCase();
  const language = ctx.bot.languages.find((spoken) => spoken === asked) ?? "en";
  const frame = { title: `${ctx.contextOf("api").settings.brand_name}`, language, t: await ctx.translator(language) };
  return manifest ? appPage(frame, baseOf(ctx), manifest) : notBuiltPage(frame);
}

async function asset(request: Request, path: string): Promise<Response | undefined> {
  const gzipped = /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i.test(request.headers.get("accept-encoding") ?? "");
  // A newer build may have removed it since the manifest was read.
  const bytes = await readFile(gzipped ? `${path}.gz` : path).catch(() => undefined);
  return bytes && new Response(new Uint8Array(bytes), {
    headers: {
      "content-type": `text/${path.endsWith(".css") ? "css" : "javascript"}; charset=utf-8`,
      "cache-control": "public, max-age=31536000, immutable",
      "x-content-type-options": "nosniff",
      vary: "accept-encoding",
      ...gzipped && { "content-encoding": "gzip" },
    },
  });
}
