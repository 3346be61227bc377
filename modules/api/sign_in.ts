import * as z from "zod";
import {
  type Caller,
  features,
  FULL_ACCESS,
  type HttpCtx,
  missingScope,
  type ModuleContext,
  type Route,
  takeRate,
  type User,
  users,
} from "../../bot/mod.ts";
import { parseJson } from "../_values/mod.ts";
import { type ApiKey, findKey, isUseWorthNoting, KEY_PREFIX, noteUse } from "./keys.ts";
import { Problem, tooMany } from "./problem.ts";
import { findPass, isVisitWorthNoting, noteVisit, presented, signIns, TOKEN_PREFIX } from "./sign_ins.ts";

const INIT_DATA_SECONDS = 24 * 3600;
export const TOKEN_SECONDS = 15 * 60;
const MAX_CREDENTIAL = 8192;
const FAILED_SIGN_INS = { max: 20, seconds: 60 };

const profile = z.object({
  id: z.int().positive(),
  first_name: z.string().default(""),
  last_name: z.string().optional(),
  username: z.string().optional(),
  language_code: z.string().optional(),
});

const unauthorized = (detail: string) => new Problem(401, detail, { "www-authenticate": "Bearer" });

/** Who is calling. initData wins over a key or token sent with it. */
export async function signIn(request: Request, ctx: HttpCtx): Promise<Caller> {
  const { headers } = request;
  const initData = headers.get("x-telegram-init-data");
  const bearer = /^Bearer\s+(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? headers.get("x-api-key");
  if (!initData && !bearer) throw unauthorized("missing_bearer");
  const caller = initData ? await byInitData(ctx, initData) : await byBearer(ctx, bearer!);
  if (typeof caller === "string") throw await failedSignIn(ctx, caller);
  return caller;
}

/** Only failures are counted and refused, so that a stranger behind the same proxy locks nobody out. */
export async function failedSignIn(ctx: HttpCtx, reason: string): Promise<Problem> {
  const verdict = await ctx.db.transaction((tx) => takeRate(tx, `failures/${ctx.address ?? ""}`, FAILED_SIGN_INS));
  return verdict.allowed ? unauthorized(reason) : tooMany("too_many_failed_sign_ins", verdict.waitSeconds);
}

type Person = Caller & { signInId?: string };

export function person(user: User, via: Caller["via"], signInId?: string): Person {
  return { user, via, signInId, actor: { id: user.id, role: user.role, surface: "web" } };
}

/** The id of the sign-in that the caller came with, if it was one from /login. */
export const signInOf = (caller: Person): string | undefined => caller.signInId;

/** Like `byBearer`, resolves to the caller or to why there is none. */
async function byInitData(ctx: HttpCtx, initData: string): Promise<Caller | string> {
  const { isValid } = await import("@tma.js/init-data-node/web");
  // The age is checked below, by the bot's own clock.
  if (initData.length > MAX_CREDENTIAL || !await isValid(initData, ctx.api.token, { expiresIn: 0 })) {
    return "invalid_init_data";
  }
  const fields = new URLSearchParams(initData);
  if (!(ctx.now() / 1000 - Number(fields.get("auth_date")) <= INIT_DATA_SECONDS)) return "init_data_expired";
  const { data } = profile.safeParse(parseJson(fields.get("user") ?? ""));
  if (!data) return "invalid_init_data";
  const known = await users.get(ctx.db, data.id);
  // initData can be a day old, so it never replaces what an update has said.
  const user = known?.firstName
    ? known
    : await ctx.db.transaction((tx) => users.remember(tx, { ...data, is_bot: false }));
  return person(user, "init_data");
}

async function byBearer(ctx: HttpCtx, bearer: string): Promise<Caller | string> {
  if (bearer.length > MAX_CREDENTIAL) return "invalid_key";
  if (bearer.startsWith(TOKEN_PREFIX)) return await bySignIn(ctx, bearer);
  if (!bearer.startsWith(KEY_PREFIX) && bearer.split(".").length === 3) return await byToken(ctx, bearer);
  const key = await findKey(ctx.db, bearer);
  const user = key && await users.get(ctx.db, key.creatorId);
  if (!key || !user) return "invalid_key";
  if (isUseWorthNoting(key, ctx.now())) {
    await ctx.db.transaction((tx) => noteUse(tx, key.id)).catch((error) =>
      ctx.log.warn("could not note a key's use", { error })
    );
  }
  return keyHolder(user, key);
}

async function bySignIn(ctx: HttpCtx, token: string): Promise<Caller | string> {
  const given = await presented(token);
  const found = given && await findPass(ctx.db, signIns, given);
  if (!found) return "token_expired";
  if (isVisitWorthNoting(found.pass, ctx.now())) {
    await ctx.db.transaction((tx) => noteVisit(tx, found.pass)).catch((error) =>
      ctx.log.warn("could not note a sign-in's use", { error })
    );
  }
  return person(found.user, "token", found.pass.id);
}

export function keyHolder(user: User, key: ApiKey): Caller {
  return {
    user,
    via: "key",
    scopes: key.scopes,
    actor: { id: user.id, role: user.role, surface: "api", keyId: key.id },
  };
}

/** Derived from the bot's token, so that there is no secret to configure and rotating the token ends every session. */
export async function signingKey({ api }: ModuleContext, purpose = "switchboard api token"): Promise<Uint8Array> {
  const encoder = new TextEncoder();
  const material = await crypto.subtle.importKey("raw", encoder.encode(api.token), "HKDF", false, ["deriveBits"]);
  const derivation = {
    name: "HKDF",
    hash: "SHA-256",
    salt: new Uint8Array(),
    info: encoder.encode(purpose),
  };
  return new Uint8Array(await crypto.subtle.deriveBits(derivation, material, 256));
}

/** It names the user and nothing else: their role is read on every request. */
export async function issueToken(ctx: ModuleContext, userId: number): Promise<string> {
  const { SignJWT } = await import("jose");
  const now = Math.floor(ctx.now() / 1000);
  return await new SignJWT().setProtectedHeader({ alg: "HS256" }).setSubject(`${userId}`).setIssuedAt(now)
    .setExpirationTime(now + TOKEN_SECONDS).sign(await signingKey(ctx));
}

async function byToken(ctx: HttpCtx, token: string): Promise<Caller | string> {
  const { errors, jwtVerify } = await import("jose");
  const options = { algorithms: ["HS256"], currentDate: new Date(ctx.now()) };
  const verified = await jwtVerify(token, await signingKey(ctx), options).catch((error) =>
    error instanceof errors.JWTExpired ? "token_expired" : "invalid_key"
  );
  if (typeof verified === "string") return verified;
  const user = await users.get(ctx.db, Number(verified.payload.sub));
  return user ? person(user, "token") : "invalid_key";
}

/** A key needs the scope, and never outranks its creator's present role. */
export function authorize(
  ctx: HttpCtx,
  caller: Caller,
  { scope = FULL_ACCESS, access = "admin" }: Route,
): void {
  const missing = missingScope(caller, scope);
  if (missing) throw new Problem(403, missing);
  const { user } = caller;
  if (!features.allows(ctx.db, user, access)) {
    throw new Problem(403, {
      error: "insufficient_role",
      required: typeof access === "string" ? access : access.feature,
      role: user.role,
    });
  }
}
