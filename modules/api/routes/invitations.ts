import * as z from "zod";
import { defineRoute, isoTime, listingOf, Refusal, wholeList } from "../../../bot/mod.ts";
import {
  type Invitation,
  invitationLink,
  invitedRole,
  newInvitationCode,
  openInvitations,
  revokeInvitation,
  storeInvitation,
} from "../invitations.ts";
import { MAX_LABEL } from "../keys.ts";
import { namesOf, time } from "./shared.ts";

export const invitationSchema = z.object({
  id: z.string(),
  role: invitedRole,
  label: z.string(),
  inviter_id: z.int(),
  inviter_name: z.string().nullable(),
  created_at: time,
  expires_at: time,
});

function invitationView(invitation: Invitation, inviterName: string | undefined): z.infer<typeof invitationSchema> {
  const { id, role, label, inviterId, createdAt, expiresAt } = invitation;
  const times = { created_at: isoTime(createdAt), expires_at: isoTime(expiresAt) };
  return { id, role, label, inviter_id: inviterId, inviter_name: inviterName ?? null, ...times };
}

export default [
  defineRoute({
    method: "GET",
    path: "/invitations",
    yields: true,
    summary: "The invitations that are still open, newest first",
    access: "admin",
    output: listingOf(invitationSchema),
    async handler({ db }) {
      const open = await openInvitations(db);
      const names = await namesOf(db, open.map(({ inviterId }) => inviterId));
      return wholeList(open.map((invitation) => invitationView(invitation, names.get(invitation.inviterId))));
    },
  }),
  defineRoute({
    method: "POST",
    path: "/invitations",
    yields: true,
    summary: "Make a link that gives one person a role below the caller's, within 7 days. It is shown once",
    access: "admin",
    body: z.strictObject({
      role: invitedRole.default("moderator"),
      label: z.string().trim().max(MAX_LABEL).default("").describe("Whom it is for"),
    }),
    status: 201,
    output: invitationSchema.extend({ url: z.string() }),
    async handler({ db, api, actor, user, body }) {
      const [{ secret, hash }, { username }] = await Promise.all([newInvitationCode(), api.getMe()]);
      const invitation = await db.transaction((tx) => storeInvitation(tx, actor, { ...body, hash }));
      // A repeat gets the first request's invitation, whose code was never stored.
      if (invitation.hash !== hash) throw new Refusal("conflict", "invitation-already-made");
      return { ...invitationView(invitation, user.name), url: invitationLink(username, secret) };
    },
  }),
  defineRoute({
    method: "DELETE",
    path: "/invitations/{id}",
    yields: true,
    summary: "Revoke an invitation",
    access: "admin",
    params: z.object({ id: z.string().max(64) }),
    output: z.object({ id: z.string(), revoked: z.boolean() }),
    async handler({ db, actor, params: { id } }) {
      await db.transaction((tx) => revokeInvitation(tx, actor, id));
      return { id, revoked: true };
    },
  }),
];
