// Brings stored secrets in line with the environment's key, and says so when it cannot.
import { type Diagnosis, incidents, type KVReader, type ModuleContext, type Tx } from "../../bot/mod.ts";
import { endpoints, MAX_ENDPOINTS } from "./records.ts";
import { resealJob } from "./reseal_job.ts";
import { isCurrent, isSealed, seal, unseal } from "./sealing.ts";

/** Names the incident, and the key that is set while it lasts. */
const LOCKED = "secrets_locked";

const all = async (source: KVReader) => (await endpoints.page(source, { limit: MAX_ENDPOINTS })).items;

export async function reportLocked(tx: Tx): Promise<void> {
  tx.put(LOCKED, "1");
  await incidents.open(tx, LOCKED, { text: "secrets-locked" });
}

/** For when a webhook has gone: it may have been the last that no key opens. */
export async function reviewIfLocked(tx: Tx): Promise<void> {
  if (await tx.get(LOCKED)) tx.schedule(resealJob, undefined, undefined, { key: "once" });
}

/** Writes nothing when all is as it should be. */
export async function reviewAtStart({ db, env }: ModuleContext): Promise<void> {
  const [stored, locked] = await Promise.all([all(db), db.get(LOCKED)]);
  const current = await Promise.all(stored.map((endpoint) => isCurrent(env, endpoint)));
  if (!locked && current.every(Boolean)) return;
  await db.transaction((tx) => tx.schedule(resealJob, undefined, undefined, { key: "once" }));
}

export function reseal({ db, env }: ModuleContext): Promise<void> {
  return db.transaction(async (tx) => {
    let locked = false;
    for (const endpoint of await endpoints.getMany(tx, (await all(tx)).map(({ id }) => id))) {
      if (!endpoint || await isCurrent(env, endpoint)) continue;
      const secret = await unseal(env, endpoint);
      if (secret === undefined) locked = true;
      else await endpoints.put(tx, { ...endpoint, secret: await seal(env, endpoint.id, secret) });
    }
    tx.wake();
    if (locked) return await reportLocked(tx);
    tx.delete(LOCKED);
    await incidents.close(tx, LOCKED);
  });
}

export async function doctor({ db, env, translator }: ModuleContext): Promise<Diagnosis[]> {
  const [stored, t] = await Promise.all([all(db), translator()]);
  if (stored.length === 0) return [];
  const secrets = await Promise.all(stored.map((endpoint) => unseal(env, endpoint)));
  const ids = stored.filter((_, at) => secrets[at] === undefined).map(({ id }) => id).join(", ");
  if (ids) return [{ ok: false, text: t("doctor-locked", { ids }), fix: t("secrets-remedy") }];
  const current = await Promise.all(stored.map((endpoint) => isCurrent(env, endpoint)));
  if (!current.every(Boolean)) return [{ ok: false, text: t("doctor-stale"), fix: t("doctor-stale-fix") }];
  return [{ ok: true, text: t(isSealed(stored[0]!.secret) ? "doctor-sealed" : "doctor-clear") }];
}
