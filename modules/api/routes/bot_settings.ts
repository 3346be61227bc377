import * as z from "zod";
import { defineRoute, listingOf, type RouteCtx, settings, wholeList } from "../../../bot/mod.ts";
import { inField, settingName, settingSchema, settingView } from "./shared.ts";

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
