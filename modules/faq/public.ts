// The published articles as JSON, with no sign-in: `/faq/articles` and `/faq/articles/<id>`.
import { type HttpCtx, Refusal } from "../../bot/mod.ts";
import { perBot } from "../_per_bot/mod.ts";
import { MinuteRate } from "../_rates/mod.ts";
import { customerArticle, customerList, listQuery } from "./views.ts";

const REQUESTS_A_MINUTE = 120;

/** Each bot's own, in memory, so that a refusal stores nothing. */
const rateOf = perBot(() => new MinuteRate());

function json(body: unknown, status = 200, headers: Record<string, string> = {}): Response {
  const always = { "cache-control": "no-store", "x-content-type-options": "nosniff" };
  return Response.json(body, { status, headers: { ...always, ...headers } });
}

export async function handle(request: Request, ctx: HttpCtx<{ public: boolean }>): Promise<Response | undefined> {
  const route = /^\/faq\/articles(?:\/(\d{1,15}))?$/.exec(ctx.path);
  if (!route || request.method !== "GET" || !ctx.settings.public) return undefined;
  const { data: query, error } = listQuery.safeParse(Object.fromEntries(new URL(request.url).searchParams));
  const t = await ctx.translator(query?.language);
  const waitMs = rateOf(ctx).take(ctx.address, REQUESTS_A_MINUTE, ctx.now());
  if (waitMs !== undefined) {
    const seconds = Math.ceil(waitMs / 1000);
    return json({ detail: t("too-many-requests", { seconds }) }, 429, { "retry-after": `${seconds}` });
  }
  if (error) return json({ detail: error.issues.map(({ path, message }) => `${path}: ${message}`).join("; ") }, 422);
  try {
    return json(route[1] ? await customerArticle(ctx, Number(route[1])) : await customerList(ctx, query));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return json({ detail: t(error.text, error.args) }, 404);
  }
}
