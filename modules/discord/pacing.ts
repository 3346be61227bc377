// The bot's requests, within Discord's limits. A wait is stored, so that every queue and instance keeps to it.
import * as z from "zod";
import { contextOf, incidents, type ModuleContext, sha256Hex, type Translate } from "../../bot/mod.ts";
import { ChannelError } from "../support/mod.ts";
import { type Call, request, type Result } from "./rest.ts";
import { applicationOf } from "./variables.ts";

/** Discord allows 50. */
const PER_SECOND = 45;
const TOKEN_RETRY_MS = 10 * 60_000;
/** How soon a queue notices a new token. */
const TOKEN_CHECK_MS = 60_000;
const OPENING_WAIT_MS = 30_000;
const OPENING_TOO_FAST = 40003;
const UNREACHABLE: Record<number, string> = { 50007: "reason-closed", 50278: "reason-no-server" };

const EVERY_ROUTE = "wait/all";
const REJECTED = "rejected_token";
const waitSchema = z.number().default(0);
const rejectionSchema = z.object({ digest: z.string(), until: z.number() }).optional();

/** When each running bot made its latest requests. */
const recent = new WeakMap<object, number[]>();

/** In the staff's language, since they read it. */
export async function failure(
  ctx: ModuleContext,
  key: string,
  { args, ...kind }: { args?: Parameters<Translate>[1]; retryAfterMs?: number; final?: boolean } = {},
): Promise<ChannelError> {
  const t = await ctx.translator(contextOf<{ staff_language?: string }>(ctx.db, "support").settings.staff_language);
  return new ChannelError({ reason: t(key, args), ...kind });
}

/** Throws a `ChannelError` unless Discord agrees, or refuses with one of the `harmless` codes. */
export async function callAsBot(ctx: ModuleContext, call: Call, harmless: number[] = []): Promise<Result> {
  const route = `wait/${call.method}${call.path.replace(/(?<=\/messages)\/\d+$/, "")}`;
  const [routeOpens, allOpen, rejection, digest] = await Promise.all([
    ctx.db.read(route, waitSchema),
    ctx.db.read(EVERY_ROUTE, waitSchema),
    ctx.db.read(REJECTED, rejectionSchema),
    sha256Hex(applicationOf(ctx).token),
  ]);
  if (rejection?.digest === digest && rejection.until > ctx.now()) throw await tokenFailure(ctx);
  const closedMs = Math.max(routeOpens - ctx.now(), allOpen - ctx.now(), 0) || takeTurn(ctx);
  if (closedMs > 0) throw await failure(ctx, "reason-busy", { retryAfterMs: closedMs });

  const result = await request(ctx, call);
  const { ok, status, code = 0, message = "" } = result;
  const waitMs = code === OPENING_TOO_FAST ? OPENING_WAIT_MS : result.waitMs;
  // What Discord has done must not be reported as failed because this could not be noted.
  await ctx.db.transaction(async (tx) => {
    const expirationTtl = Math.ceil((waitMs ?? 0) / 1000);
    if (waitMs) tx.putJSON(result.global ? EVERY_ROUTE : route, tx.now() + waitMs, { expirationTtl });
    if (status === 401) {
      tx.putJSON(REJECTED, { digest, until: tx.now() + TOKEN_RETRY_MS });
      await incidents.open(tx, "token", { text: "incident-token" });
    } else if (ok && rejection) {
      tx.delete(REJECTED);
      await incidents.close(tx, "token");
    }
  }).catch((error) => ctx.log.warn("could not note Discord's limits", { error }));

  if (ok || harmless.includes(code)) return result;
  if (status === 401) throw await tokenFailure(ctx);
  if (status === 429 || code === OPENING_TOO_FAST) throw await failure(ctx, "reason-busy", { retryAfterMs: waitMs });
  if (status < 400 || status >= 500) throw await failure(ctx, "reason-unreachable");
  throw await failure(ctx, UNREACHABLE[code] ?? "reason-refused", {
    final: true,
    args: { message, code: `${code || status}` },
  });
}

const tokenFailure = (ctx: ModuleContext) => failure(ctx, "reason-token", { retryAfterMs: TOKEN_CHECK_MS });

/** 0 if a request may go now, or else how long to wait. */
function takeTurn(ctx: ModuleContext): number {
  const now = ctx.now();
  const times = (recent.get(ctx.bot) ?? []).filter((time) => now - time < 1000);
  if (times.length >= PER_SECOND) return 1000;
  recent.set(ctx.bot, [...times, now]);
  return 0;
}
