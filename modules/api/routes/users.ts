import * as z from "zod";
import {
  defineRoute,
  features,
  isoTimeOrNull,
  type KVReader,
  listingOf,
  pageQuery,
  personalData,
  toListing,
  type User,
  users,
} from "../../../bot/mod.ts";
import { accessOf, accessSchema } from "./permissions.ts";
import { hasPhoto, PHOTO_TYPE, photoResponse, photosQuery, withPhotos } from "./photo.ts";
import { endTime, inField, knownUser, time, userParams, userQuery, userSchema, userView } from "./shared.ts";

export const listedUserSchema = userSchema.extend({ has_photo: hasPhoto });

export const detailSchema = userSchema.extend({
  stats: z.array(z.object({ module: z.string(), label: z.string(), value: z.union([z.string(), z.number()]) })),
  grants: z.array(z.object({ id: z.string().describe("The feature"), until: time.nullable() })),
  features: z.array(accessSchema),
});

async function detail(source: KVReader, user: User, language: string): Promise<z.infer<typeof detailSchema>> {
  const [stats, declared] = await Promise.all([
    personalData.activity(source, user.id, language),
    features.list(source, language),
  ]);
  const grants = Object.entries(user.grants).map(([id, until]) => ({ id, until: isoTimeOrNull(until) }));
  return { ...userView(user), stats, grants, features: accessOf(source, user, declared) };
}

const change = z.strictObject({
  role: z.enum(["restricted", "user", "moderator", "admin"]).optional().describe("Also lifts any ban"),
  banned: z.boolean().optional().describe("False gives the user back the role that they had"),
  banned_until: endTime,
}).refine(({ role, banned }) => role !== undefined || banned !== undefined, "give role or banned")
  .refine(({ banned, banned_until }) => banned || banned_until === undefined, {
    path: ["banned_until"],
    error: "needs banned: true",
  });

export default [
  defineRoute({
    method: "GET",
    path: "/users",
    summary: "Find users. A filtered page may be short: only a null next_cursor means the end",
    scope: "users:read",
    access: "moderator",
    query: z.object({ ...userQuery, ...photosQuery, ...pageQuery() }),
    output: listingOf(listedUserSchema),
    handler: async ({ db, api, query: { photos, ...query } }) =>
      withPhotos({ db, api, query: { photos } }, toListing(await users.page(db, query), userView)),
  }),
  defineRoute({
    method: "GET",
    path: "/users/{id}",
    summary: "A user, with their activity, grants and access to features",
    scope: "users:read",
    access: "moderator",
    params: userParams,
    output: detailSchema,
    handler: async ({ db, params, user }) => detail(db, await knownUser(db, params.id), user.language),
  }),
  defineRoute({
    method: "PATCH",
    path: "/users/{id}",
    summary: "Change the role of someone below the caller, ban them, or lift their ban",
    access: "moderator",
    params: userParams,
    body: change,
    output: detailSchema,
    async handler({ db, actor, params: { id }, body: { role, banned, banned_until }, user }) {
      const changed = await db.transaction(async (tx) => {
        let target = await knownUser(tx, id);
        if (role) target = await users.setRole(tx, actor, id, role);
        if (banned) return await inField("banned_until", users.ban(tx, actor, id, banned_until));
        return role ? target : await users.unban(tx, actor, id);
      });
      return await detail(db, changed, user.language);
    },
  }),
  defineRoute({
    method: "GET",
    path: "/users/{id}/photo",
    summary: "A user's profile photo, in its smallest size",
    scope: "users:read",
    access: "moderator",
    params: userParams,
    output: PHOTO_TYPE,
    async handler({ db, api, params }) {
      const { id } = await knownUser(db, params.id);
      return await photoResponse(db, api, id);
    },
  }),
];
