// A transaction's result is stored for replays, so none of the changes here returns an address or a secret.
import * as z from "zod";
import { type Actor, audit, type KVReader, Refusal, toBase64, type Tx } from "../../bot/mod.ts";
import { reviewIfLocked } from "./key_change.ts";
import { type Endpoint, endpoints, MAX_ENDPOINTS, noteEvents } from "./records.ts";
import { seal } from "./sealing.ts";

const SECRET_BYTES = 32;

export async function findEndpoint(source: KVReader, id: number): Promise<Endpoint> {
  const endpoint = await endpoints.get(source, id);
  if (!endpoint) throw new Refusal("not_found", "no-endpoint", { id: `${id}` });
  return endpoint;
}

/** Resolves to the new id. The caller has checked the URL. */
export async function createEndpoint(
  tx: Tx,
  actor: Actor,
  draft: Pick<Endpoint, "url" | "label" | "events">,
): Promise<number> {
  // Read before the list, so that two creations conflict and cannot both take the last place.
  const id = await tx.read("last_endpoint", z.int().default(0)) + 1;
  const { items } = await endpoints.page(tx, { limit: MAX_ENDPOINTS });
  if (items.length >= MAX_ENDPOINTS) throw new Refusal("conflict", "too-many", { limit: MAX_ENDPOINTS });
  const secret = `whsec_${toBase64(crypto.getRandomValues(new Uint8Array(SECRET_BYTES)))}`;
  const events = [...new Set(draft.events)];
  tx.putJSON("last_endpoint", id);
  await endpoints.insert(tx, {
    ...draft,
    id,
    events,
    secret: await seal(tx.env, id, secret),
    failures: 0,
    createdAt: tx.now(),
  });
  await noteEvents(tx, { id, events });
  await audit.record(tx, actor, "webhook.create", id, { host: new URL(draft.url).host, events });
  return id;
}

export async function setEnabled(tx: Tx, actor: Actor, id: number, enabled: boolean): Promise<void> {
  const endpoint = await findEndpoint(tx, id);
  if (enabled === !endpoint.disabled) return;
  await endpoints.put(tx, { ...endpoint, disabled: enabled ? undefined : "manual", failures: 0 });
  await audit.record(tx, actor, enabled ? "webhook.enable" : "webhook.disable", id);
}

/** Its deliveries are left to expire. */
export async function deleteEndpoint(tx: Tx, actor: Actor, id: number): Promise<void> {
  const { url } = await findEndpoint(tx, id);
  await endpoints.delete(tx, id);
  await noteEvents(tx, { id, events: [] });
  await reviewIfLocked(tx);
  await audit.record(tx, actor, "webhook.delete", id, { host: new URL(url).host });
}
