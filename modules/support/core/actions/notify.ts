import * as z from "zod";
import { requireAgents } from "../agents.ts";
import { notify, STAFF_ROLES } from "../notices.ts";
import { action, type BuiltInAction } from "./action.ts";

export const notifyParams = z.strictObject({
  user_id: z.int().positive().optional(),
  role: z.enum(STAFF_ROLES).optional().describe("Everyone with this role or above"),
  text: z.string().trim().max(1000).optional(),
}).refine(({ user_id, role }) => (user_id === undefined) !== (role === undefined), "give either user_id or role");

export const notifyActions: Record<string, BuiltInAction> = {
  notify: action(notifyParams, async ({ tx, ticket, by }, { user_id, role, text }) => {
    if (user_id !== undefined) await requireAgents(tx, [user_id], "user_id");
    const cause = by.origin === "rule" ? undefined : by.actor.id;
    notify(tx, { ticket: ticket.id, kind: "notify", by: cause, text, to: role ?? [user_id!] });
  }),
};
