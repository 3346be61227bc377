import { isoTime, type ModuleContext } from "../../bot/mod.ts";
import { invitations, openInvitations } from "./invitations.ts";
import { dropAll, passesOf, signIns } from "./sign_ins.ts";

async function invitationsBy({ db }: ModuleContext, userId: number) {
  return (await openInvitations(db)).filter(({ inviterId }) => inviterId === userId);
}

export async function exportData(ctx: ModuleContext, userId: number): Promise<unknown> {
  const [own, made] = await Promise.all([passesOf(ctx.db, signIns, userId), invitationsBy(ctx, userId)]);
  return {
    sign_ins: own.map(({ device, createdAt }) => ({ device, created_at: isoTime(createdAt) })),
    invitations: made.map(({ role, label, createdAt }) => ({ role, label, created_at: isoTime(createdAt) })),
  };
}

export async function erase(ctx: ModuleContext, userId: number): Promise<void> {
  await ctx.db.transaction((tx) => dropAll(tx, userId));
  const made = await invitationsBy(ctx, userId);
  if (made.length === 0) return;
  await ctx.db.transaction(async (tx) => void await Promise.all(made.map(({ id }) => invitations.delete(tx, id))));
}
