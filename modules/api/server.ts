import { Hono } from "hono";
import { type Caller, type HttpCtx, type MountedRoute, publicPath, routesOf, type Translate } from "../../bot/mod.ts";
import { perBot } from "../_per_bot/mod.ts";
import { asDownload, DOWNLOAD_PATH, openLink } from "./download_links.ts";
import { onceName } from "./idempotency.ts";
import { decodeBody, receiveBody } from "./input.ts";
import { readCounterOf } from "./key_reads.ts";
import { logIn, loginRoute } from "./login.ts";
import { answerTo, parsed, Problem } from "./problem.ts";
import { Rates } from "./rates.ts";
import { API_ROOT, type ApiSettings } from "./settings.ts";
import { authorize, signIn } from "./sign_in.ts";

const MAX_URL = 8192;

type Ctx = HttpCtx<ApiSettings>;
/** `caller` is set when a download link has said who is asking. */
type Bindings = { ctx: Ctx; caller?: Caller };
type Server = Hono<{ Bindings: Bindings }>;

const serverOf = perBot(build);

export async function handle(request: Request, ctx: Ctx): Promise<Response> {
  let response: Response;
  try {
    if (request.url.length > MAX_URL) throw new Problem(414, `the address is over the limit of ${MAX_URL} characters`);
    response = await (await serverOf(ctx)).fetch(request, { ctx });
  } catch (error) {
    response = answerTo(error, ctx);
  }
  // The headers of a fetched response or a redirect cannot be changed.
  response = new Response(response.body, response);
  response.headers.set("cache-control", "no-store");
  response.headers.set("x-content-type-options", "nosniff");
  return response;
}

async function build(ctx: Ctx): Promise<Server> {
  const routes = await routesOf(ctx.db);
  const rates = new Rates();
  const root = ctx.bot.basePath + API_ROOT;
  const publicRoot = publicPath(ctx.bot) + API_ROOT;
  const server: Server = new Hono({ strict: false });
  server.get(
    `${root}/openapi.json`,
    async () => Response.json((await import("./openapi.ts")).describeApi(routes, publicRoot)),
  );
  server.get(`${root}/docs`, async () => (await import("./docs_page.ts")).docsPage(routes, publicRoot));
  server.get(`${root}${DOWNLOAD_PATH}/:token`, async ({ req, env: { ctx } }) => {
    const { path, caller } = await openLink(ctx, req.param("token")!);
    return asDownload(await server.fetch(new Request(new URL(root + path, req.url)), { ctx, caller }));
  });
  // The first match answers, so /tickets/stats must come before /tickets/{id}.
  const rank = ({ route }: MountedRoute) => route.path.split("/").map((part) => part.startsWith("{") ? 1 : 0).join("");
  for (const mounted of routes.toSorted((a, b) => rank(a).localeCompare(rank(b)))) {
    const path = root + mounted.route.path.replace(/\{(\w+)\}/g, ":$1");
    server.on(mounted.route.method, path, ({ req, env }) => call(req.raw, req.param(), env, mounted, rates));
  }
  // Last, so that an author's route of this name wins.
  server.post(root + loginRoute.path, ({ req, env }) => logIn(req.raw, env.ctx));
  server.notFound(({ env }) => answerTo(new Problem(404, "not_found"), env.ctx));
  server.onError(async (error, { env }) => answerTo(error, env.ctx, await env.ctx.translator()));
  return server;
}

/** Credentials first, so that a stranger learns nothing from the input's errors and cannot make us read a body. */
async function call(
  request: Request,
  pathValues: Record<string, string>,
  { ctx, caller: linked }: Bindings,
  { module, route }: MountedRoute,
  rates: Rates,
): Promise<Response> {
  let t: Translate | undefined;
  try {
    const caller = linked ?? await signIn(request, ctx);
    authorize(ctx, caller, route);
    await rates.take(ctx, caller, route.method);
    const { keyId } = caller.actor;
    if (keyId && route.method === "GET") await readCounterOf(ctx).count(ctx, keyId, route.path);
    await readCounterOf(ctx).saveIfDue(ctx);
    // A program's messages stay in the language that it asks for, whatever its creator chose for the chat.
    const asked = /^[\w-]{1,20}/.exec(request.headers.get("accept-language") ?? "")?.[0];
    t = await ctx.contextOf(module).translator(caller.via === "key" ? asked : caller.user.language);
    const given = [...new URL(request.url).searchParams].filter(([, value]) => value !== "");
    const params = parsed(route.params, pathValues, "path");
    const query = parsed(route.query, Object.fromEntries(given), "query");
    const rawBody = route.body && await decodeBody(request, await receiveBody(request, route), route);
    const body = parsed(route.body, rawBody, "body");

    const own = ctx.contextOf(module, await onceName(request, ctx, caller, rawBody));
    const result = await route.handler({ ...own, ...caller, params, query, body, t });
    if (result instanceof Response) return result;
    if (typeof route.output === "string") throw new TypeError(`${route.path} must return a Response`);
    return Response.json(route.output.parse(result), { status: route.status ?? 200 });
  } catch (error) {
    return answerTo(error, ctx.contextOf(module), t);
  }
}
