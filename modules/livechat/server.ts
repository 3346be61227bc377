// The routes of protocol.ts.
import * as z from "zod";
import { users } from "../../bot/mod.ts";
import { perBot } from "../_per_bot/mod.ts";
import { loadDesk } from "../support/mod.ts";
import { Allowance } from "./allowance.ts";
import { type Call, identityOf, isJoined, jsonBody } from "./call.ts";
import { conversationOf } from "./conversation.ts";
import { sendFile, sendText } from "./incoming.ts";
import { Declined, declined } from "./problem.ts";
import type { Config, Done, TelegramLink } from "./protocol.ts";
import { CHANNEL, type ChatCtx, MAX_TEXT, MB, ROOT } from "./settings.ts";
import { newLink } from "./telegram_link.ts";
import { Traffic } from "./traffic.ts";
import { visitorOf } from "./visitor.ts";

type Handler = (call: Call, ...numbers: number[]) => Promise<object>;

const CONFIG = /^GET \/config$/;
const ROUTES: [RegExp, Handler][] = [
  [/^GET \/conversation$/, poll],
  [/^POST \/messages$/, sendText],
  [/^POST \/files$/, sendFile],
  [/^GET \/files\/(\d{1,12})\/(\d{1,9})$/, download],
  [/^POST \/read$/, markRead],
  [/^POST \/press$/, press],
  [/^POST \/telegram$/, telegramLink],
];

const guardsOf = perBot(() => ({ allowance: new Allowance(), traffic: new Traffic() }));

export async function handle(request: Request, ctx: ChatCtx): Promise<Response | undefined> {
  const line = `${request.method} ${ctx.path.slice(ROOT.length)}`;
  const route = ROUTES.find(([pattern]) => pattern.test(line));
  if (!route && !CONFIG.test(line)) return undefined;
  const guards = guardsOf(ctx);
  const language = languageOf(request, ctx);

  async function answer(): Promise<object> {
    guards.traffic.count(ctx);
    if (!route) return await config(ctx, language);
    const [pattern, handler] = route;
    const visitor = await visitorOf(request, ctx);
    const user = await users.outside(ctx.db, CHANNEL, visitor.id);
    return await handler(
      { request, ctx, language, visitor, user, ...guards },
      ...pattern.exec(line)!.slice(1).map(Number),
    );
  }

  const result = await answer().catch(async (error) => explain(error, ctx).response(await ctx.translator(language)));
  const response = result instanceof Response ? result : Response.json(result);
  response.headers.set("cache-control", "no-store");
  response.headers.set("x-content-type-options", "nosniff");
  return response;
}

function explain(error: unknown, { log }: ChatCtx): Declined {
  if (error instanceof Declined) return error;
  log.error("a request of the website chat failed", { error });
  return new Declined("unavailable", (t) => t("try-again"), 5);
}

function languageOf(request: Request, { settings, bot }: ChatCtx): string {
  const accepted = (request.headers.get("accept-language") ?? "").split(",", 20);
  const wanted = [new URL(request.url).searchParams.get("lang"), settings.language, ...accepted];
  const tags = wanted.flatMap((each) => {
    const tag = each?.split(";")[0]?.trim().toLowerCase();
    return tag ? [tag, tag.split("-")[0]!] : [];
  });
  return tags.find((tag) => bot.languages.includes(tag)) ?? "en";
}

async function config(ctx: ChatCtx, language: string): Promise<Config> {
  const { title, color, ask_name, ask_email, telegram, file_mb } = ctx.settings;
  const { welcome, away } = await (await loadDesk()).greeting(ctx, language);
  const articles = ctx.bot.modules.includes("faq") && { articles: true };
  const limits = { text: MAX_TEXT, file: file_mb * MB };
  return {
    title,
    color,
    language,
    askName: ask_name,
    askEmail: ask_email,
    welcome,
    away,
    telegram,
    limits,
    ...articles,
  };
}

async function poll(call: Call): Promise<object> {
  const known = new URL(call.request.url).searchParams.get("version") ?? "";
  return await conversationOf(call, known) ?? new Response(null, { status: 204 });
}

function userIdOf({ user }: Call): number {
  if (!user) throw declined("not_found", "write-first");
  return user.id;
}

async function download(call: Call, ticket: number, seq: number): Promise<Response> {
  const response = await (await loadDesk()).attachment(call.ctx, identityOf(call), ticket, seq);
  if (response.ok) return response;
  const { detail } = await response.json();
  throw new Declined(response.status === 404 ? "not_found" : "refused", () => detail);
}

async function markRead(call: Call): Promise<Done> {
  const { ticket, seq } = await jsonBody(call.request, z.object({ ticket: z.int().min(1), seq: z.int().min(0) }));
  await (await loadDesk()).markRead(call.ctx, identityOf(call), { ticket, seq });
  return {};
}

async function press(call: Call): Promise<Done> {
  const { request, ctx, visitor, language, allowance } = call;
  const { action } = await jsonBody(request, z.object({ action: z.string().min(1).max(200) }));
  userIdOf(call);
  await allowance.take(ctx, { messages: 1 });
  const from = { id: visitor.id, language };
  const { ok, ...answer } = await (await loadDesk()).press(ctx, { channel: CHANNEL, from, action });
  if (!ok) throw new Declined("refused", () => answer.text);
  return answer;
}

async function telegramLink(call: Call): Promise<TelegramLink> {
  const { ctx, user, allowance } = call;
  if (!ctx.settings.telegram || isJoined(call) || user?.role === "banned") throw declined("refused", "not-possible");
  const userId = userIdOf(call);
  await allowance.take(ctx, { messages: 1 });
  return await newLink(ctx, userId);
}
