// Telegram's clients fetch a download themselves and send no header, so the address must carry the authority.
import * as z from "zod";
import { type Caller, type ModuleContext, users } from "../../bot/mod.ts";
import { keys } from "./keys.ts";
import { Problem } from "./problem.ts";
import { keyHolder, person, signingKey, signInOf } from "./sign_in.ts";
import { signIns } from "./sign_ins.ts";

export const DOWNLOAD_PATH = "/auth/download";
/** Long enough to answer Telegram's question whether to save the file. */
export const LINK_SECONDS = 5 * 60;
/** A key of its own, so that a link is no bearer token. */
const PURPOSE = "switchboard download link";

const claims = z.object({ path: z.string(), user: z.int(), key: z.string().optional(), signIn: z.string().optional() });

/** Names the caller and one GET. What they may do is read when the link is used. */
export async function signLink(ctx: ModuleContext & Caller, path: string): Promise<string> {
  const { SignJWT } = await import("jose");
  return await new SignJWT({ path, user: ctx.user.id, key: ctx.actor.keyId, signIn: signInOf(ctx) }).setProtectedHeader(
    { alg: "HS256" },
  )
    .setExpirationTime(Math.floor(ctx.now() / 1000) + LINK_SECONDS).sign(await signingKey(ctx, PURPOSE));
}

export async function openLink(ctx: ModuleContext, token: string): Promise<{ path: string; caller: Caller }> {
  const { jwtVerify } = await import("jose");
  const options = { algorithms: ["HS256"], currentDate: new Date(ctx.now()) };
  const verified = await jwtVerify(token, await signingKey(ctx, PURPOSE), options).catch(() => undefined);
  const { data: link } = claims.safeParse(verified?.payload);
  const user = link && await users.get(ctx.db, link.user);
  const key = link?.key ? await keys.get(ctx.db, link.key) : undefined;
  const signedOut = link?.signIn && !await signIns.get(ctx.db, [link.user, link.signIn]);
  if (!link || !user || signedOut || (link.key && (!key || key.revokedAt !== undefined))) {
    throw new Problem(403, "this link is invalid or has expired: start the download again");
  }
  return { path: link.path, caller: key ? keyHolder(user, key) : person(user, "token") };
}

/** Telegram's web clients read the file from their own origin, and want it marked as a download. */
export function asDownload(answer: Response): Response {
  const response = new Response(answer.body, answer);
  response.headers.set("access-control-allow-origin", "*");
  if (response.ok && !response.headers.has("content-disposition")) {
    response.headers.set("content-disposition", "attachment");
  }
  return response;
}
