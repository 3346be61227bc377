// The one route that needs no credentials, since it gives them.
import * as z from "zod";
import type { HttpCtx, Route } from "../../bot/mod.ts";
import { decodeBody, receiveBody } from "./input.ts";
import { parsed } from "./problem.ts";
import { failedSignIn } from "./sign_in.ts";
import { newToken, presented, redeemCode } from "./sign_ins.ts";

const body = z.object({ code: z.string().describe("What follows #login= in the link from /login") });

export const loginRoute = {
  method: "POST",
  path: "/auth/login",
  summary: "Exchange a code from /login, once, for a bearer token that lasts 30 days",
  body,
  output: z.object({ token: z.string() }),
} satisfies Omit<Route, "handler">;

/** Most claim to be the ones after them too, so the first match counts. */
const BROWSERS = { Edge: /Edg/, Opera: /OPR/, Yandex: /YaBrowser/, Firefox: /Firefox|FxiOS/, Chrome: /Chrome|CriOS/ };
const SYSTEMS = { Android: /Android/, iOS: /iPhone|iPad/, Windows: /Windows/, macOS: /Mac OS/, Linux: /Linux|CrOS/ };

/** Enough to tell one's own sign-ins apart, and nothing that the caller wrote. */
function deviceOf(agent: string): string | undefined {
  const first = (names: Record<string, RegExp>) => Object.keys(names).find((name) => names[name]!.test(agent));
  return [first({ ...BROWSERS, Safari: /Safari/ }), first(SYSTEMS)].filter(Boolean).join(", ") || undefined;
}

/** It ignores `Idempotency-Key`: a repeat must not be given the token again. */
export async function logIn(request: Request, ctx: HttpCtx): Promise<Response> {
  const route = loginRoute as unknown as Route;
  const given = await decodeBody(request, await receiveBody(request, route), route);
  const code = await presented((parsed(body, given, "body") as z.infer<typeof body>).code);
  if (code) {
    const { secret, hash } = await newToken(code.userId);
    const device = deviceOf(request.headers.get("user-agent") ?? "");
    if (await ctx.db.transaction((tx) => redeemCode(tx, code, hash, device))) return Response.json({ token: secret });
  }
  throw await failedSignIn(ctx, "invalid_code");
}
