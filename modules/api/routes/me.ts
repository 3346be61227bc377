import * as z from "zod";
import {
  atLeast,
  defineRoute,
  features,
  type KVReader,
  Refusal,
  type RouteCtx,
  settings,
  type User,
  users,
} from "../../../bot/mod.ts";
import { type ApiSettings, type ApiUserSettings, UI_MODES } from "../settings.ts";
import { issueToken, TOKEN_SECONDS } from "../sign_in.ts";
import { accessOf, accessSchema } from "./permissions.ts";
import { inField, knownUser, settingName, settingSchema, settingView, userSchema, userView } from "./shared.ts";

const NOTIFICATIONS = "support.notifications";
const MAX_CHANGES = 50;
const uiPref = z.enum(["auto", ...UI_MODES]);

const preferencesSchema = z.object({
  language: z.string().describe("The language in use"),
  chosen_language: z.string().nullable().describe("Null when it follows the Telegram client"),
  notifications: z.boolean().nullable().describe("Null when the support module is off"),
  ui_pref: uiPref,
  settings: z.array(settingSchema).describe("The user's settings in every enabled module"),
});

async function preferences(source: KVReader, user: User): Promise<z.infer<typeof preferencesSchema>> {
  const all = await settings.listForUser(source, user);
  const notifications = all.find(({ name }) => name === NOTIFICATIONS);
  return {
    language: user.language,
    chosen_language: user.chosenLanguage ?? null,
    notifications: notifications ? notifications.value === true : null,
    ui_pref: settings.ofUser<ApiUserSettings>(source, user).ui_pref,
    settings: all.map(settingView),
  };
}

export default [
  defineRoute({
    method: "GET",
    path: "/me",
    summary: "Who is calling, what they may use, and how to present the app",
    scope: "any",
    access: "restricted",
    output: userSchema.extend({
      is_admin: z.boolean(),
      ui_mode: z.enum(UI_MODES).describe("The user's ui_pref, or else the bot's setting"),
      brand: z.object({ name: z.string() }),
      languages: z.array(z.string()),
      modules: z.array(z.string()),
      via: z.enum(["key", "init_data", "token"]),
      scopes: z.array(z.string()).nullable().describe("Null unless the caller is a key"),
      features: z.array(accessSchema),
    }),
    async handler(ctx: RouteCtx<unknown, unknown, unknown, ApiSettings>) {
      const { db, user, bot } = ctx;
      const { ui_pref } = settings.ofUser<ApiUserSettings>(db, user);
      return {
        ...userView(user),
        is_admin: atLeast(user.role, "admin"),
        ui_mode: ui_pref === "auto" ? ctx.settings.ui_mode : ui_pref,
        brand: { name: ctx.settings.brand_name },
        languages: [...bot.languages],
        modules: [...bot.modules],
        via: ctx.via,
        scopes: ctx.scopes ?? null,
        features: accessOf(db, user, await features.list(db, user.language)),
      };
    },
  }),
  defineRoute({
    method: "GET",
    path: "/me/settings",
    summary: "The caller's own settings",
    access: "restricted",
    output: preferencesSchema,
    handler: ({ db, user }) => preferences(db, user),
  }),
  defineRoute({
    method: "PATCH",
    path: "/me/settings",
    summary: "Change the caller's own settings; null resets one",
    access: "restricted",
    body: z.strictObject({
      language: z.string().max(35).nullish(),
      notifications: z.boolean().nullish(),
      ui_pref: uiPref.nullish(),
      settings: z.record(settingName, z.unknown())
        .refine((changes) => Object.keys(changes).length <= MAX_CHANGES, `is over the limit of ${MAX_CHANGES} settings`)
        .optional().describe("Values by <module>.<key>"),
    }),
    output: preferencesSchema,
    async handler({ db, user: { id }, body }) {
      const changes = [
        ...Object.entries(body.settings ?? {}).map(([name, value]) => ({ field: `settings.${name}`, name, value })),
        { field: "notifications", name: NOTIFICATIONS, value: body.notifications },
        { field: "ui_pref", name: "api.ui_pref", value: body.ui_pref },
      ].filter(({ value }) => value !== undefined);
      const user = await db.transaction(async (tx) => {
        if (body.language !== undefined) {
          await inField("language", users.setLanguage(tx, id, body.language ?? undefined));
        }
        for (const { field, name, value } of changes) {
          await settings.setForUser(tx, id, name, value ?? undefined).catch((error) => {
            // An unknown name is a fault of the body here, not a missing resource.
            throw error instanceof Refusal ? new Refusal("invalid", error.text, { ...error.args, field }) : error;
          });
        }
        return await knownUser(tx, id);
      });
      return await preferences(db, user);
    },
  }),
  defineRoute({
    method: "POST",
    path: "/auth/token",
    summary: "Exchange Telegram's initData for a short-lived bearer token",
    scope: "any",
    access: "restricted",
    output: z.object({ access_token: z.string(), token_type: z.literal("Bearer"), expires_in: z.int() }),
    async handler(ctx) {
      // A key would shed its scopes this way, and a token would never end.
      if (ctx.via !== "init_data") throw new Refusal("forbidden", "token-needs-init-data");
      const access_token = await issueToken(ctx, ctx.user.id);
      return { access_token, token_type: "Bearer" as const, expires_in: TOKEN_SECONDS };
    },
  }),
];
