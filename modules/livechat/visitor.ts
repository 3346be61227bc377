import * as z from "zod";
import { fromBase64, sha256Hex } from "../../bot/mod.ts";
import { declined } from "./problem.ts";
import type { ChatCtx } from "./settings.ts";

/** Whom a request comes from. The two kinds of `id` start differently, so neither can pass for the other. */
export interface Visitor {
  id: string;
  /** What the site says of its signed-in user. */
  vouched?: { name?: string; email?: string };
}

const SECRET = /^[\w-]{32,128}$/;
const TOKEN = /^([\w-]{1,200})\.([\w-]{1,4000})\.([\w-]{43})$/;

const tokenHeader = z.object({ alg: z.literal("HS256") });
const tokenClaims = z.object({
  sub: z.union([z.string().min(1).max(200), z.int()]),
  name: z.string().nullish(),
  email: z.string().nullish(),
  exp: z.number().optional(),
  nbf: z.number().optional(),
});
/** The site's clock may run ahead of ours. */
const SKEW_MS = 60_000;

export async function visitorOf(request: Request, ctx: ChatCtx): Promise<Visitor> {
  const credential = /^Bearer (.+)$/i.exec(request.headers.get("authorization") ?? "")?.[1] ?? "";
  if (SECRET.test(credential)) return { id: `guest:${await sha256Hex(credential)}` };
  if (!credential.includes(".")) throw declined("unauthorized", "no-credential");
  const { secret } = ctx.settings;
  if (secret === undefined) throw declined("unauthorized", "no-site-secret");
  const claims = tokenClaims.safeParse(await signedPayload(credential, secret));
  if (!claims.success) throw declined("unauthorized", "token-claims");
  const { sub, name, email, exp = Infinity, nbf = 0 } = claims.data;
  if (ctx.now() >= exp * 1000 || ctx.now() + SKEW_MS < nbf * 1000) throw declined("expired", "token-expired");
  return { id: `user:${sub}`, vouched: { name: name ?? undefined, email: email ?? undefined } };
}

/** The payload of a JSON Web Token that was signed with this secret. WebCrypto compares in constant time. */
async function signedPayload(token: string, secret: string): Promise<unknown> {
  const [, header, payload, signature] = TOKEN.exec(token) ?? [];
  if (!header || !payload || !signature) throw declined("unauthorized", "token-signature");
  const bytes = (text: string) => new TextEncoder().encode(text);
  const key = await crypto.subtle.importKey("raw", bytes(secret), { name: "HMAC", hash: "SHA-256" }, false, ["verify"]);
  const signed = await crypto.subtle.verify("HMAC", key, decode(signature), bytes(`${header}.${payload}`));
  if (!signed || !tokenHeader.safeParse(jsonOf(header)).success) throw declined("unauthorized", "token-signature");
  return jsonOf(payload);
}

const decode = (part: string) => fromBase64(part, "base64url");

function jsonOf(part: string): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(decode(part)));
  } catch {
    return undefined;
  }
}
