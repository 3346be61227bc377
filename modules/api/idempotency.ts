import * as z from "zod";
import { type Caller, type HttpCtx, sha256Hex } from "../../bot/mod.ts";
import { invalid } from "./problem.ts";

const HEADER = "Idempotency-Key";
const KEEP_SECONDS = 24 * 3600;

/** What two requests must share to be the same. A form's bytes differ each time, by its boundary. */
async function fingerprint(request: Request, body: unknown): Promise<string> {
  const fields = await Promise.all(
    Object.entries(body ?? {}).map(async ([name, value]) => [
      name,
      value instanceof File ? [value.name, await sha256Hex(await value.bytes())] : value,
    ]),
  );
  const { pathname, search } = new URL(request.url);
  return await sha256Hex(JSON.stringify([request.method, pathname, search, fields]));
}

/**
 * The name under which a write's transactions apply once, if the request asks for that. No answer is stored: a
 * repeat runs the handler again, and its transactions give their first results.
 */
export async function onceName(
  request: Request,
  ctx: HttpCtx,
  { actor }: Caller,
  body: unknown,
): Promise<string | undefined> {
  const given = request.headers.get(HEADER);
  if (given === null || request.method === "GET" || request.method === "HEAD") return undefined;
  if (given.length < 1 || given.length > 255) throw invalid(HEADER, "must be 1-255 characters");
  const [name, print] = await Promise.all([
    sha256Hex(`${actor.keyId ?? actor.id}/${given}`),
    fingerprint(request, body),
  ]);
  const key = `idempotency/${name}`;
  const first = await ctx.db.transaction(async (tx) => {
    const stored = await tx.read(key, z.string().optional());
    if (stored === undefined) tx.putJSON(key, print, { expirationTtl: KEEP_SECONDS });
    return stored ?? print;
  });
  if (first !== print) throw invalid(HEADER, "was used for a different request: use a new one");
  return `${name.slice(0, 32)}${print.slice(0, 16)}`;
}
