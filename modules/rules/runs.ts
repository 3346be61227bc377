// A run writes its rule's figures without reading them, so runs on different tickets never conflict.
import * as z from "zod";
import { isoTime, type KVStore, type ModuleContext, personalData, type Tx } from "../../bot/mod.ts";
import { LIMITS, type Rule } from "./rule.ts";

const failureSchema = z.object({ at: z.iso.datetime(), ticket_id: z.int(), action: z.string(), detail: z.string() });
export type Failure = Pick<z.infer<typeof failureSchema>, "action" | "detail">;

export const runsSchema = z.object({
  run_count: z.int(),
  error_count: z.int(),
  last_run_at: z.iso.datetime().nullable(),
  last_error: failureSchema.nullable(),
});

const lastRunKey = (id: number) => `last-run/${id}`;
const LAST_ERRORS = "last-error/";
const lastErrorKey = (id: number) => LAST_ERRORS + id;
const cooldownKey = (id: number, ticket: number) => `cooldown/${id}/${ticket}`;

export async function isCoolingDown(tx: Tx, { id, cooldown_s }: Rule, ticket: number): Promise<boolean> {
  const ranAt = cooldown_s > 0 ? await tx.get(cooldownKey(id, ticket)) : null;
  return ranAt !== null && tx.now() < Number(ranAt) + cooldown_s * 1000;
}

export async function recordRun(tx: Tx, { id, cooldown_s }: Rule, ticket: number, failure?: Failure): Promise<void> {
  const at = isoTime(tx.now());
  tx.increment(`${id}/runs`);
  await tx.put(lastRunKey(id), at);
  if (cooldown_s > 0) await tx.put(cooldownKey(id, ticket), `${tx.now()}`, { expirationTtl: cooldown_s });
  if (!failure) return;
  tx.increment(`${id}/errors`);
  await tx.putJSON(lastErrorKey(id), { ...failure, at, ticket_id: ticket });
}

export async function runsOf(db: KVStore<Tx>, id: number): Promise<z.infer<typeof runsSchema>> {
  const [counts, last_run_at, last_error] = await Promise.all([
    db.counters(`${id}/`),
    db.get(lastRunKey(id)),
    db.read(lastErrorKey(id), failureSchema.nullable().default(null)),
  ]);
  return { run_count: counts.get("runs") ?? 0, error_count: counts.get("errors") ?? 0, last_run_at, last_error };
}

export async function forgetRuns(tx: Tx, id: number): Promise<void> {
  await tx.delete(lastRunKey(id));
  await tx.delete(lastErrorKey(id));
}

/** For any erasure. An action may have quoted anyone, customer or staff, and nothing tells whom, so every detail goes. */
export async function eraseDetails({ db }: ModuleContext): Promise<void> {
  const { keys } = await db.list({ prefix: LAST_ERRORS, limit: LIMITS.rules });
  if (keys.length === 0) return;
  await db.transaction(async (tx) => {
    const failures = await Promise.all(keys.map((key) => tx.read(key, failureSchema.optional())));
    for (const [at, failure] of failures.entries()) {
      if (failure && failure.detail !== personalData.ERASED) {
        tx.putJSON(keys[at]!, { ...failure, detail: personalData.ERASED });
      }
    }
  });
}
