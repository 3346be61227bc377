import * as z from "zod";
import { defineRoute, listingOf, Refusal, type RouteCtx, settings, wholeList } from "../../../bot/mod.ts";
import { inField, settingName, settingSchema, settingView } from "./shared.ts";

/** Each change costs a read for its audit entry, and a transaction may read 100 keys. */
const MAX_CHANGES = 50;

const params = z.object({ id: settingName });

async function change({ db, actor, user, params: { id } }: RouteCtx<{ id: string }>, value: unknown) {
  await db.transaction((tx) => inField("value", settings.set(tx, actor, id, value)));
  return settingView((await settings.list(db, user.language)).find(({ name }) => name === id)!);
}

export default [
  defineRoute({
    method: "GET",
    path: "/bot-settings",
    summary: "Every setting of the bot and its modules, without the values of secrets",
    access: "admin",
    output: listingOf(settingSchema),
    handler: async ({ db, user }) => wholeList((await settings.list(db, user.language)).map(settingView)),
  }),
  defineRoute({
    method: "PATCH",
    path: "/bot-settings",
    summary: "Change several settings, all or none; null resets one",
    access: "owner",
    yields: true,
    body: z.strictObject({
      values: z.record(settingName, z.unknown())
        .refine((values) => Object.keys(values).length <= MAX_CHANGES, `is over the limit of ${MAX_CHANGES} settings`)
        .describe("By <module>.<key>"),
    }),
    output: listingOf(settingSchema),
    async handler({ db, actor, user, body }) {
      await db.transaction(async (tx) => {
        for (const [id, value] of Object.entries(body.values)) {
          await settings.set(tx, actor, id, value ?? undefined).catch((error) => {
            // An unknown name is a fault of the body here, not a missing resource.
            if (!(error instanceof Refusal) || error.kind === "forbidden") throw error;
            throw new Refusal("invalid", error.text, { ...error.args, field: `values.${id}` });
          });
        }
      });
      return wholeList((await settings.list(db, user.language)).map(settingView));
    },
  }),
  defineRoute({
    method: "PUT",
    path: "/bot-settings/{id}",
    summary: "Change a setting",
    access: "owner",
    params,
    body: z.strictObject({
      value: z.unknown().refine((value) => value !== undefined, "is required: to reset the setting, use DELETE")
        .describe("Up to 4000 characters as JSON"),
    }),
    output: settingSchema,
    handler: (ctx) => change(ctx, ctx.body.value),
  }),
  defineRoute({
    method: "DELETE",
    path: "/bot-settings/{id}",
    summary: "Put a setting back to its variable or default",
    access: "owner",
    params,
    output: settingSchema,
    handler: (ctx) => change(ctx, undefined),
  }),
];
