import { type Ctx, Refusal, settings, type SettingView, shortenText } from "../../../bot/mod.ts";
import { readAssignment } from "../assignment.ts";
import { say, valueOf } from "../output.ts";

const MAX_LISTED_VALUE = 100;

export async function config(ctx: Ctx): Promise<void> {
  const all = await settings.list(ctx.db, ctx.user?.language);
  const section = all.filter(({ name }) => !ctx.match || name.startsWith(`${ctx.match.toLowerCase()}.`));
  const asked = section.length > 0 ? undefined : await readAssignment(ctx, all);
  if (ctx.chat?.type !== "private") throw new Refusal("forbidden", "only-private");
  if (!asked) {
    const lines = section.map((view) => `${view.name} = ${shortenText(valueOf(ctx, view), MAX_LISTED_VALUE)}`);
    return await say(ctx, [...lines, "", ctx.t("usage-config")].join("\n"));
  }

  const { setting, value, reset } = asked;
  if (value === undefined && !reset) return await say(ctx, describe(ctx, setting));
  await ctx.db.transaction((tx) => settings.set(tx, ctx.actor, setting.name, value));
  await say(ctx, ctx.t(reset ? "config-reset" : "config-saved", { name: setting.name }));
}

function describe(ctx: Ctx, view: SettingView): string {
  const { name, source, variable = "" } = view;
  const label = [view.label, view.hint].filter(Boolean).join("\n");
  return ctx.t("config-card", { name, label, source, variable, value: valueOf(ctx, view) });
}
