import * as z from "zod";
import {
  defineRoute,
  isoTime,
  isoTimeOrNull,
  listingOf,
  pageQuery,
  Refusal,
  routesOf,
  toListing,
  wholeList,
} from "../../../bot/mod.ts";
import { KEEP_DAYS, pageOfReads, readCounterOf } from "../key_reads.ts";
import { type ApiKey, generateKey, keys, knownScopes, MAX_LABEL, revokeKey, storeKey } from "../keys.ts";
import { namesOf, time } from "./shared.ts";

export const keySchema = z.object({
  id: z.string(),
  label: z.string(),
  scopes: z.array(z.string()),
  creator_id: z.int(),
  creator_name: z.string().nullable(),
  created_at: time,
  last_used_at: time.nullable().describe("To within five minutes"),
  revoked_at: time.nullable(),
});

export const readsSchema = z.object({
  id: z.string(),
  day: z.iso.date().describe("In UTC"),
  route: z.string().describe("Such as /tickets/{id}"),
  count: z.int(),
  last_at: time,
});

function keyView(key: ApiKey, creatorName: string | undefined): z.infer<typeof keySchema> {
  return {
    id: key.id,
    label: key.label,
    scopes: key.scopes,
    creator_id: key.creatorId,
    creator_name: creatorName ?? null,
    created_at: isoTime(key.createdAt),
    last_used_at: isoTimeOrNull(key.lastUsedAt),
    revoked_at: isoTimeOrNull(key.revokedAt),
  };
}

export default [
  defineRoute({
    method: "GET",
    path: "/api-keys",
    summary: "The API keys, newest first, including revoked ones",
    access: "admin",
    query: z.object(pageQuery()),
    output: listingOf(keySchema),
    async handler({ db, query }) {
      const page = await keys.page(db, { index: "created", reverse: true, ...query });
      const names = await namesOf(db, page.items.map(({ creatorId }) => creatorId));
      return toListing(page, (key) => keyView(key, names.get(key.creatorId)));
    },
  }),
  defineRoute({
    method: "GET",
    path: "/api-keys/scopes",
    summary: "The scopes that a key can have",
    access: "admin",
    output: listingOf(z.object({ id: z.string() })),
    handler: async ({ db }) => wholeList(knownScopes(await routesOf(db)).map((id) => ({ id }))),
  }),
  defineRoute({
    method: "POST",
    path: "/api-keys",
    summary: "Create a key. Its secret is shown once, so a repeat with the same Idempotency-Key answers 409",
    access: "admin",
    body: z.strictObject({
      label: z.string().trim().max(MAX_LABEL).default(""),
      scopes: z.array(z.string().max(64)).min(1).max(100),
    }),
    status: 201,
    output: keySchema.extend({ secret: z.string() }),
    async handler({ db, actor, user, body }) {
      const [{ secret, hash }, known] = await Promise.all([generateKey(), routesOf(db).then(knownScopes)]);
      const key = await db.transaction((tx) => storeKey(tx, actor, { ...body, hash }, known));
      // A repeat gets the first request's key, whose secret was never stored.
      if (key.hash !== hash) throw new Refusal("conflict", "key-already-created", { id: key.id });
      return { ...keyView(key, user.name), secret };
    },
  }),
  defineRoute({
    method: "GET",
    path: "/api-keys/{id}/reads",
    yields: true,
    summary: `A key's reads of the last ${KEEP_DAYS} days, by day and route, newest first`,
    access: "admin",
    params: z.object({ id: z.string().max(64) }),
    query: z.object(pageQuery()),
    output: listingOf(readsSchema),
    async handler(ctx) {
      const { db, params: { id }, query } = ctx;
      if (!await keys.get(db, id)) throw new Refusal("not_found", "no-key");
      await readCounterOf(ctx).saveAll(ctx);
      return toListing(
        await pageOfReads(db, id, query),
        ({ day, route, count, lastAt }) => ({ id: `${day} ${route}`, day, route, count, last_at: isoTime(lastAt) }),
      );
    },
  }),
  defineRoute({
    method: "DELETE",
    path: "/api-keys/{id}",
    summary: "Revoke a key, at once",
    access: "admin",
    params: z.object({ id: z.string().max(64) }),
    output: keySchema,
    async handler({ db, actor, params }) {
      const key = await db.transaction((tx) => revokeKey(tx, actor, params.id));
      return keyView(key, (await namesOf(db, [key.creatorId])).get(key.creatorId));
    },
  }),
];
