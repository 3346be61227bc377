// A person's own way into the console: a code from /login, exchanged once for a token. Only their hashes are stored.
import * as z from "zod";
import {
  type Actor,
  atLeast,
  audit,
  type Ctx,
  defineCollection,
  type KVReader,
  pulse,
  Refusal,
  requireRole,
  sha256Hex,
  type Tx,
  type User,
  users,
} from "../../bot/mod.ts";
import { idOf, newSecret, type Secret } from "./secrets.ts";

export const TOKEN_PREFIX = "xts_";
const CODE_PREFIX = "xtl_";
const DAY_MS = 86_400_000;
const CODE_MS = 10 * 60_000;
const SIGN_IN_MS = 30 * DAY_MS;
/** Of codes and of sign-ins. One more ends the oldest. */
const MAX_PER_PERSON = 20;

const passSchema = z.object({
  userId: z.int(),
  id: z.string(),
  hash: z.string(),
  createdAt: z.number(),
  expiresAt: z.number(),
  /** Such as "Firefox, Linux". */
  device: z.string().optional(),
  lastUsedAt: z.number().optional(),
});
export type Pass = z.infer<typeof passSchema>;

const passesNamed = (name: string) =>
  defineCollection({
    name,
    schema: passSchema,
    id: ({ userId, id }) => [userId, id],
    expiresAt: ({ expiresAt }) => expiresAt,
  });
type Passes = ReturnType<typeof passesNamed>;

export const loginCodes = passesNamed("login_codes");
export const signIns = passesNamed("sign_ins");

/** Secrets name their holder, so that the record and the user are read together. */
export const newCode = (userId: number): Promise<Secret> => newSecret(`${CODE_PREFIX}${userId}_`);
export const newToken = (userId: number): Promise<Secret> => newSecret(`${TOKEN_PREFIX}${userId}_`);

/** What may be known of a presented code or token, inside a transaction too. */
export interface Presented {
  userId: number;
  hash: string;
}

export async function presented(secret: string): Promise<Presented | undefined> {
  const userId = Number(/^xt[ls]_(\d{1,16})_[\w-]{40}$/.exec(secret)?.[1]);
  return Number.isSafeInteger(userId) ? { userId, hash: await sha256Hex(secret) } : undefined;
}

/** One round trip. */
export async function findPass(
  source: KVReader,
  passes: Passes,
  { userId, hash }: Presented,
): Promise<{ pass: Pass; user: User } | undefined> {
  const [pass, user] = await Promise.all([passes.get(source, [userId, idOf(hash)]), users.get(source, userId)]);
  return pass?.hash === hash && user ? { pass, user } : undefined;
}

/** Newest first. Racing sign-ins can pass the limit, but only by the number of codes. */
export async function passesOf(source: KVReader, passes: Passes, userId: number): Promise<Pass[]> {
  const { items } = await passes.page(source, { prefix: [userId], limit: 2 * MAX_PER_PERSON });
  return items.toSorted((a, b) => b.createdAt - a.createdAt);
}

export async function isSignedIn(ctx: Ctx): Promise<boolean> {
  return ctx.user !== undefined && (await passesOf(ctx.db, signIns, ctx.user.id)).length > 0;
}

async function drop(tx: Tx, passes: Passes, these: Pass[]): Promise<void> {
  await Promise.all(these.map(({ userId, id }) => passes.delete(tx, [userId, id])));
}

async function add(tx: Tx, passes: Passes, lifeMs: number, given: Presented & { device?: string }): Promise<void> {
  await drop(tx, passes, (await passesOf(tx, passes, given.userId)).slice(MAX_PER_PERSON - 1));
  await passes.insert(tx, { ...given, id: idOf(given.hash), createdAt: tx.now(), expiresAt: tx.now() + lifeMs });
}

export const storeCode = (tx: Tx, code: Presented): Promise<void> => add(tx, loginCodes, CODE_MS, code);

/** Uses the code up, and says whether it made a sign-in. Of racing uses, one commits. */
export async function redeemCode(tx: Tx, code: Presented, hash: string, device: string | undefined): Promise<boolean> {
  const found = await findPass(tx, loginCodes, code);
  if (!found) return false;
  const { id, role } = found.user;
  await drop(tx, loginCodes, [found.pass]);
  if (!atLeast(role, "moderator")) return false;
  await add(tx, signIns, SIGN_IN_MS, { userId: id, hash, device });
  await audit.record(tx, { id, role, surface: "web" }, "user.sign_in", id);
  return true;
}

/** An open console would otherwise cost a write per request. */
export function isVisitWorthNoting({ createdAt, lastUsedAt = createdAt }: Pass, now: number): boolean {
  return now - lastUsedAt >= DAY_MS;
}

export async function noteVisit(tx: Tx, { userId, id }: Pass): Promise<void> {
  const pass = await signIns.get(tx, [userId, id]);
  if (pass && isVisitWorthNoting(pass, tx.now())) await signIns.put(tx, { ...pass, lastUsedAt: tx.now() });
}

/** Everyone manages their own sign-ins, and an admin those of anyone but a superior. */
export async function requireSay(source: KVReader, actor: Actor, userId: number): Promise<void> {
  if (actor.id === userId) return;
  requireRole(actor, "admin");
  if (!atLeast(actor.role, (await users.get(source, userId))?.role ?? "user")) {
    throw new Refusal("forbidden", "sign-in-of-superior");
  }
}

export async function endSignIn(tx: Tx, actor: Actor, userId: number, id: string): Promise<void> {
  await requireSay(tx, actor, userId);
  if (!await signIns.delete(tx, [userId, id])) throw new Refusal("not_found", "no-sign-in");
  await audit.record(tx, actor, "user.sign_out", userId, { count: 1 });
  pulse.beat(tx, "me");
}

/** Drops a person's sign-ins and unused codes. Resolves to the number of sign-ins. */
export async function dropAll(tx: Tx, userId: number): Promise<number> {
  // Codes first, so that one which is being used is seen as a code or as a sign-in.
  await drop(tx, loginCodes, await passesOf(tx, loginCodes, userId));
  const all = await passesOf(tx, signIns, userId);
  await drop(tx, signIns, all);
  return all.length;
}

export async function endSignIns(tx: Tx, actor: Actor, userId: number): Promise<number> {
  await requireSay(tx, actor, userId);
  const count = await dropAll(tx, userId);
  if (count > 0) await audit.record(tx, actor, "user.sign_out", userId, { count });
  pulse.beat(tx, "me");
  return count;
}
