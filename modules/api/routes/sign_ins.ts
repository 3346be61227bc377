import * as z from "zod";
import { defineRoute, isoTime, listingOf, Refusal, wholeList } from "../../../bot/mod.ts";
import { signInOf } from "../sign_in.ts";
import { endSignIn, endSignIns, passesOf, requireSay, signIns } from "../sign_ins.ts";
import { time, userId } from "./shared.ts";

export const signInSchema = z.object({
  id: z.string(),
  user_id: z.int(),
  device: z.string().nullable().describe("The browser and system"),
  current: z.boolean().describe("Whether this request came with it"),
  created_at: time,
  last_used_at: time.describe("To within a day"),
  expires_at: time,
});

const whose = z.object({ user_id: userId.optional().describe("The caller by default. Anyone else needs an admin") });
const ended = z.object({ ended: z.int() });

export default [
  defineRoute({
    method: "GET",
    path: "/sign-ins",
    yields: true,
    summary: "A person's sign-ins, newest first",
    access: "restricted",
    query: whose,
    output: listingOf(signInSchema),
    async handler(ctx) {
      const { db, actor, user, query: { user_id = user.id } } = ctx;
      await requireSay(db, actor, user_id);
      return wholeList((await passesOf(db, signIns, user_id)).map((pass) => ({
        id: `${user_id}-${pass.id}`,
        user_id,
        device: pass.device ?? null,
        current: pass.id === signInOf(ctx),
        created_at: isoTime(pass.createdAt),
        last_used_at: isoTime(pass.lastUsedAt ?? pass.createdAt),
        expires_at: isoTime(pass.expiresAt),
      })));
    },
  }),
  defineRoute({
    method: "DELETE",
    path: "/sign-ins",
    yields: true,
    summary: "End all of a person's sign-ins, and void their unused links",
    access: "restricted",
    query: whose,
    output: ended,
    handler: async ({ db, actor, user, query: { user_id = user.id } }) => ({
      ended: await db.transaction((tx) => endSignIns(tx, actor, user_id)),
    }),
  }),
  defineRoute({
    method: "DELETE",
    path: "/sign-ins/{id}",
    yields: true,
    summary: "End a sign-in: one's own or, for an admin, that of anyone but a superior",
    access: "restricted",
    params: z.object({ id: z.string().max(64) }),
    output: ended,
    async handler({ db, actor, params }) {
      const [, holder, id] = /^(\d{1,16})-([0-9a-f]{12})$/.exec(params.id) ?? [];
      if (!id || !Number.isSafeInteger(Number(holder))) throw new Refusal("not_found", "no-sign-in");
      await db.transaction((tx) => endSignIn(tx, actor, Number(holder), id));
      return { ended: 1 };
    },
  }),
  defineRoute({
    method: "POST",
    path: "/auth/logout",
    yields: true,
    summary: "End the sign-in that this request comes with",
    scope: "any",
    access: "restricted",
    output: ended,
    async handler(ctx) {
      const id = signInOf(ctx);
      if (!id) throw new Refusal("conflict", "not-a-sign-in");
      await ctx.db.transaction((tx) => endSignIn(tx, ctx.actor, ctx.user.id, id));
      return { ended: 1 };
    },
  }),
];
