import { type Ctx, features, personalData, Refusal, ROLES, type User, users, utcMinute } from "../../../bot/mod.ts";
import { endOf, readTarget } from "../input.ts";
import { nameOf, say } from "../output.ts";

function term(ctx: Ctx, until: number | null | undefined): string {
  return until ? ctx.t("term-until", { time: utcMinute(until) }) : ctx.t("term-open");
}

function standing(ctx: Ctx, { role, bannedUntil }: User): string {
  const name = ctx.t(`role-${role}`);
  return role === "banned" ? `${name} ${term(ctx, bannedUntil)}` : name;
}

function tellStanding(ctx: Ctx, user: User): Promise<void> {
  return say(ctx, ctx.t("standing", { user: nameOf(user), role: standing(ctx, user) }));
}

export async function role(ctx: Ctx): Promise<void> {
  const { id, words: [word] } = await readTarget(ctx, 1);
  const role = ROLES.find((role) => role === word?.toLowerCase() || ctx.t(`role-${role}`) === word?.toLowerCase());
  if (!role) throw new Refusal("invalid", "name-a-role");
  await tellStanding(ctx, await ctx.db.transaction((tx) => users.setRole(tx, ctx.actor, id, role)));
}

export async function ban(ctx: Ctx): Promise<void> {
  const { id, words: [duration] } = await readTarget(ctx, 1);
  await tellStanding(ctx, await ctx.db.transaction((tx) => users.ban(tx, ctx.actor, id, endOf(duration, tx.now()))));
}

export async function unban(ctx: Ctx): Promise<void> {
  const { id } = await readTarget(ctx, 0);
  const user = await ctx.db.transaction(async (tx) => {
    if ((await users.get(tx, id))?.role !== "banned") throw new Refusal("conflict", "not-banned");
    return await users.unban(tx, ctx.actor, id);
  });
  await tellStanding(ctx, user);
}

async function featureIn(ctx: Ctx, word: string | undefined): Promise<string> {
  if (word) return word.toLowerCase();
  const all = await features.list(ctx.db, ctx.user?.language);
  if (all.length === 0) throw new Refusal("invalid", "no-features");
  throw new Refusal("invalid", "name-a-feature", { choices: all.map(({ name }) => name).join(", ") });
}

export async function grant(ctx: Ctx): Promise<void> {
  const { id, words: [word, duration] } = await readTarget(ctx, 2);
  const feature = await featureIn(ctx, word);
  const user = await ctx.db.transaction((tx) => users.grant(tx, ctx.actor, id, feature, endOf(duration, tx.now())));
  await say(ctx, ctx.t("granted", { user: nameOf(user), feature, term: term(ctx, user.grants[feature]) }));
}

export async function revoke(ctx: Ctx): Promise<void> {
  const { id, words: [word] } = await readTarget(ctx, 1);
  const feature = await featureIn(ctx, word);
  const user = await ctx.db.transaction((tx) => users.revoke(tx, ctx.actor, id, feature));
  const byRole = features.allows(ctx.db, user, { feature });
  await say(ctx, ctx.t(byRole ? "revoked-but-role" : "revoked", { user: nameOf(user), feature }));
}

export async function user(ctx: Ctx): Promise<void> {
  const { id } = await readTarget(ctx, 0);
  const [user, figures] = await Promise.all([
    users.get(ctx.db, id),
    personalData.activity(ctx.db, id, ctx.user?.language),
  ]);
  if (!user) throw new Refusal("not_found", "unknown-user", { id: `${id}` });
  const grants = Object.entries(user.grants).map(([feature, until]) => `${feature} ${term(ctx, until)}`);
  const card = ctx.t("user-card", {
    user: nameOf(user) + (user.username ? ` @${user.username}` : ""),
    role: standing(ctx, user),
    grants: grants.join(", ") || "—",
    language: user.language,
    dm: user.dm ?? "none",
    since: utcMinute(user.createdAt),
  });
  const activity = figures.map(({ module, label, value }) => `${module} · ${label}: ${value}`);
  await say(ctx, [card, "", ...activity].join("\n").trimEnd());
}
