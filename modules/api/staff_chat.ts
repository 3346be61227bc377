// What staff do in their private chat: sign in and out, invite a colleague, and hear of a new role.
import { atLeast, type Ctx, sha256Hex, type Tx, users } from "../../bot/mod.ts";
import { appSettings, pageAddress } from "../_app_links/mod.ts";
import { acceptInvitation, invitationLink, invitedRole, newInvitationCode, storeInvitation } from "./invitations.ts";
import { endSignIns, newCode, storeCode } from "./sign_ins.ts";

/** A preview would have Telegram's servers fetch the link. */
const NO_PREVIEW = { link_preview_options: { is_disabled: true } };

/** On a replayed update a transaction gives its first result, whose secret is gone. So it runs until it is this one's. */
async function storeAnew(ctx: Ctx, hash: string, store: (tx: Tx) => Promise<unknown>): Promise<void> {
  let stored: string | undefined;
  while (stored !== hash) stored = await ctx.db.transaction(async (tx) => (await store(tx), hash));
}

export async function login(ctx: Ctx): Promise<void> {
  const userId = ctx.user!.id;
  const { secret, hash } = await newCode(userId);
  await storeAnew(ctx, hash, (tx) => storeCode(tx, { userId, hash }));
  const app = appSettings(ctx.db, ctx.bot);
  const page = pageAddress(app, ctx.bot.publicUrl, "admin");
  const lines = [
    ctx.t(page ? "login-open" : "login-no-address"),
    `${page ? page.origin + page.pathname : `${ctx.bot.basePath}/app/admin`}#login=${secret}`,
    ctx.t("login-terms"),
    ...app.enabled === false ? [ctx.t("login-console-off")] : [],
  ];
  // Sent directly, since the outbox would store the code.
  await ctx.reply(lines.join("\n\n"), NO_PREVIEW);
}

export async function logout(ctx: Ctx): Promise<void> {
  const count = await ctx.db.transaction((tx) => endSignIns(tx, ctx.actor, ctx.user!.id));
  await ctx.reply(ctx.t("logout-done", { count }));
}

export async function invite(ctx: Ctx): Promise<unknown> {
  const { data: role } = invitedRole.safeParse(ctx.match.toLowerCase() || "moderator");
  if (!role) return await ctx.reply(ctx.t("invite-usage"));
  const { secret, hash } = await newInvitationCode();
  await storeAnew(ctx, hash, (tx) => storeInvitation(tx, ctx.actor, { hash, role, label: "" }));
  await ctx.reply(`${ctx.t("invite-made", { role })}\n\n${invitationLink(ctx.me.username, secret)}`, NO_PREVIEW);
}

/** The welcome comes from `tellOfRole`. */
export async function accept(ctx: Ctx): Promise<void> {
  const hash = await sha256Hex(ctx.match);
  await ctx.db.transaction((tx) => acceptInvitation(tx, ctx.user!.id, hash));
}

export async function tellOfRole(tx: Tx, { id }: { id: number }): Promise<void> {
  const user = await users.get(tx, id);
  if (user?.dm !== "open" || !atLeast(user.role, "moderator")) return;
  const t = await tx.translator(user.language);
  const next = t(appSettings(tx, tx.bot).enabled === false ? "role-next-help" : "role-next-login");
  tx.send("sendMessage", { chat_id: id, text: `${t("role-given", { role: user.role })} ${next}` });
}
