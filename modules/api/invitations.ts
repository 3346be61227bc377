import * as z from "zod";
import {
  type Actor,
  atLeast,
  audit,
  defineCollection,
  type KVReader,
  Refusal,
  requireRole,
  type Tx,
  users,
} from "../../bot/mod.ts";
import { keys } from "./keys.ts";
import { idOf, newSecret, type Secret } from "./secrets.ts";

const LIFE_MS = 7 * 86_400_000;
const MAX_OPEN = 50;

export const invitedRole = z.enum(["moderator", "admin"]);

const invitationSchema = z.object({
  id: z.string(),
  hash: z.string(),
  role: invitedRole,
  label: z.string(),
  inviterId: z.int(),
  /** The API key that made it, which must still be live when it is used. */
  keyId: z.string().optional(),
  createdAt: z.number(),
  expiresAt: z.number(),
});
export type Invitation = z.infer<typeof invitationSchema>;

/** Only open ones: the audit log tells of those used or revoked. */
export const invitations = defineCollection({
  name: "invitations",
  schema: invitationSchema,
  id: ({ id }) => id,
  expiresAt: ({ expiresAt }) => expiresAt,
});

export const newInvitationCode = (): Promise<Secret> => newSecret("invite_");
export const invitationLink = (bot: string, code: string): string => `https://t.me/${bot}?start=${code}`;

/** Newest first. */
export async function openInvitations(source: KVReader): Promise<Invitation[]> {
  return (await Array.fromAsync(invitations.all(source))).toSorted((a, b) => b.createdAt - a.createdAt);
}

/** Needs an admin, whose role is above the one offered. */
export async function storeInvitation(
  tx: Tx,
  actor: Actor,
  draft: Pick<Invitation, "hash" | "role" | "label">,
): Promise<Invitation> {
  requireRole(actor, "admin");
  if (actor.id === undefined) throw new Refusal("forbidden", "not-allowed");
  if (atLeast(draft.role, actor.role)) throw new Refusal("forbidden", "role-too-high");
  if ((await openInvitations(tx)).length >= MAX_OPEN) {
    throw new Refusal("conflict", "too-many-invitations", { max: MAX_OPEN });
  }
  const times = { createdAt: tx.now(), expiresAt: tx.now() + LIFE_MS };
  const invitation = { ...draft, ...times, id: idOf(draft.hash), inviterId: actor.id, keyId: actor.keyId };
  await invitations.insert(tx, invitation);
  await audit.record(tx, actor, "invitation.create", invitation.id, { role: draft.role });
  return invitation;
}

/** Needs an admin who could have made it. */
export async function revokeInvitation(tx: Tx, actor: Actor, id: string): Promise<void> {
  requireRole(actor, "admin");
  const invitation = await invitations.delete(tx, id);
  if (!invitation) throw new Refusal("not_found", "no-invitation");
  if (atLeast(invitation.role, actor.role)) throw new Refusal("forbidden", "invitation-of-superior");
  await audit.record(tx, actor, "invitation.revoke", id, { role: invitation.role });
}

/** Gives the role with the inviter's authority as it is now, and tells the inviter who came. */
export async function acceptInvitation(tx: Tx, guestId: number, hash: string): Promise<void> {
  const invitation = await invitations.get(tx, idOf(hash));
  if (invitation?.hash !== hash) throw new Refusal("not_found", "invitation-gone");
  const { id, role, inviterId, keyId } = invitation;
  const [[inviter, guest], key] = await Promise.all([
    users.getMany(tx, [inviterId, guestId]),
    keyId === undefined ? undefined : keys.get(tx, keyId),
  ]);
  if (!inviter || atLeast(role, inviter.role) || key?.revokedAt !== undefined || guest?.role === "banned") {
    throw new Refusal("forbidden", "invitation-gone");
  }
  if (guest && atLeast(guest.role, role)) throw new Refusal("conflict", "invitation-not-needed");

  await invitations.delete(tx, id);
  const authority = { id: inviterId, role: inviter.role, surface: "invitation", keyId };
  const { name } = await users.setRole(tx, authority, guestId, role);
  await audit.record(tx, { id: guestId, role, surface: "bot" }, "invitation.accept", id, { role });
  if (inviter.dm !== "open") return;
  const text = (await tx.translator(inviter.language))("invitation-accepted", { name, id: `${guestId}`, role });
  tx.send("sendMessage", { chat_id: inviterId, text, link_preview_options: { is_disabled: true } });
}
