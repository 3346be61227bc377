import * as z from "zod";
import {
  defineRoute,
  type Feature,
  features,
  isoTimeOrNull,
  type KVReader,
  listingOf,
  pageQuery,
  ROLES,
  toListing,
  type User,
  users,
  wholeList,
} from "../../../bot/mod.ts";
import { endTime, inField, knownUser, time, userId, userParams, userQuery, userSchema, userView } from "./shared.ts";

export const featureSchema = z.object({
  id: z.string(),
  module: z.string(),
  label: z.string(),
  description: z.string(),
  role: z.enum(ROLES).describe("The lowest role that has it without a grant"),
});

export const accessSchema = z.object({
  id: z.string().describe("The feature"),
  label: z.string(),
  allowed: z.boolean().describe("Whether the user has it now. A ban overrides a grant."),
  by_role: z.boolean(),
  granted: z.boolean(),
  until: time.nullable().describe("When the grant ends"),
});

/** Which of these features a user has, and why. */
export function accessOf(source: KVReader, user: User, declared: Feature[]): z.infer<typeof accessSchema>[] {
  return declared.map(({ name: feature, label }) => ({
    id: feature,
    label,
    allowed: features.allows(source, user, { feature }),
    by_role: features.allows(source, { role: user.role }, { feature }),
    granted: Object.hasOwn(user.grants, feature),
    until: isoTimeOrNull(user.grants[feature]),
  }));
}

async function permissionsOf(source: KVReader, user: User, language: string) {
  return wholeList(accessOf(source, user, await features.list(source, language)));
}

const featureName = z.string().min(1).max(64);

export default [
  defineRoute({
    method: "GET",
    path: "/features",
    summary: "The features that can be granted",
    scope: "users:read",
    access: "moderator",
    output: listingOf(featureSchema),
    handler: async ({ db, user }) =>
      wholeList(
        (await features.list(db, user.language)).map(({ name, role, ...rest }) => (
          { ...rest, id: name, role: role ?? "owner" }
        )),
      ),
  }),
  defineRoute({
    method: "GET",
    path: "/permissions",
    summary: "A page of users, each with their access to every feature",
    scope: "users:read",
    access: "moderator",
    query: z.object({ ...userQuery, ...pageQuery() }),
    output: listingOf(userSchema.extend({ features: z.array(accessSchema) })),
    async handler({ db, query, user: { language } }) {
      const [page, declared] = await Promise.all([users.page(db, query), features.list(db, language)]);
      return toListing(page, (user) => ({ ...userView(user), features: accessOf(db, user, declared) }));
    },
  }),
  defineRoute({
    method: "GET",
    path: "/users/{id}/permissions",
    summary: "A user's access to every feature",
    scope: "users:read",
    access: "moderator",
    params: userParams,
    output: listingOf(accessSchema),
    handler: async ({ db, params, user }) => permissionsOf(db, await knownUser(db, params.id), user.language),
  }),
  defineRoute({
    method: "POST",
    path: "/users/{id}/permissions",
    summary: "Grant a feature, or change when a grant ends",
    access: "admin",
    params: userParams,
    body: z.strictObject({ feature: featureName, until: endTime }),
    output: listingOf(accessSchema),
    async handler({ db, actor, params: { id }, body: { feature, until }, user }) {
      const changed = await db.transaction(async (tx) => {
        await knownUser(tx, id);
        const field = (await features.list(tx)).some(({ name }) => name === feature) ? "until" : "feature";
        return await inField(field, users.grant(tx, actor, id, feature, until));
      });
      return await permissionsOf(db, changed, user.language);
    },
  }),
  defineRoute({
    method: "DELETE",
    path: "/users/{id}/permissions/{feature}",
    summary: "Take a grant back; what the role gives stays",
    access: "admin",
    params: z.object({ id: userId, feature: featureName }),
    output: listingOf(accessSchema),
    async handler({ db, actor, params: { id, feature }, user }) {
      const changed = await db.transaction(async (tx) => {
        await knownUser(tx, id);
        return await inField("feature", users.revoke(tx, actor, id, feature));
      });
      return await permissionsOf(db, changed, user.language);
    },
  }),
];
