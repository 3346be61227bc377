// What an idle console asks for. A signed pass stands in for signing in, which would cost more reads than the answer.
import { fromHex, type HttpCtx, type ModuleContext, pulse, toHex } from "../../bot/mod.ts";
import { perBot } from "../_per_bot/mod.ts";
import { MinuteRate } from "../_rates/mod.ts";
import type { WebSettings } from "./settings.ts";

const PASS_MS = 12 * 3_600_000;
/** Enough for twenty visible tabs. */
const PER_MINUTE = 240;
const PASS = /^Bearer ((\d{1,16})\.(\d{1,16}))\.([\da-f]{64})$/;

const encode = (text: string) => new TextEncoder().encode(text);
const keyOf = ({ api }: ModuleContext) =>
  crypto.subtle.importKey("raw", encode(`pulse pass ${api.token}`), { name: "HMAC", hash: "SHA-256" }, false, [
    "sign",
    "verify",
  ]);

/** It opens the counters and nothing else. */
export async function issuePass(ctx: ModuleContext, userId: number): Promise<string> {
  const claim = `${userId}.${ctx.now() + PASS_MS}`;
  return `${claim}.${toHex(new Uint8Array(await crypto.subtle.sign("HMAC", await keyOf(ctx), encode(claim))))}`;
}

async function holderOf(request: Request, ctx: HttpCtx): Promise<string | undefined> {
  const [, claim, holder, until, signature] = PASS.exec(request.headers.get("authorization") ?? "") ?? [];
  if (!(Number(until) > ctx.now())) return undefined;
  const signed = await crypto.subtle.verify(
    "HMAC",
    await keyOf(ctx),
    new Uint8Array(fromHex(signature!)),
    encode(claim!),
  );
  return signed ? holder : undefined;
}

/** Counted in each instance's memory, so that the limit costs no read. */
const rateOf = perBot(() => new MinuteRate());
const isTooOften = (ctx: HttpCtx, holder: string) => rateOf(ctx).take(holder, PER_MINUTE, ctx.now()) !== undefined;

const answer = (status: number, body: unknown) =>
  Response.json(body, { status, headers: { "cache-control": "no-store" } });

export async function servePulse(request: Request, ctx: HttpCtx<WebSettings>): Promise<Response | undefined> {
  if (request.method !== "GET" || !ctx.settings.enabled) return undefined;
  const holder = await holderOf(request, ctx);
  if (!holder) return answer(401, { detail: "the pass is wrong or has expired: GET /api/v1/pulse gives a new one" });
  if (isTooOften(ctx, holder)) return answer(429, { detail: `over the limit of ${PER_MINUTE} requests a minute` });
  try {
    return answer(200, await pulse.read(ctx.db));
  } catch (error) {
    ctx.log.warn("could not read the pulse", { error });
    return answer(503, { detail: "the store is not answering: try again" });
  }
}
