// Moving, renaming and merging a ticket, taking back a reply, and running a macro.
import * as z from "zod";
import { missingScope, Refusal } from "../../../bot/mod.ts";
import { correctionActions } from "../core/actions/corrections.ts";
import { filingActions } from "../core/actions/filing.ts";
import { slug } from "../core/fields.ts";
import { act, actionRoute, changed } from "./actions.ts";
import { byId, deskRoute, READS, WRITES } from "./common.ts";

const actions = { ...filingActions, ...correctionActions };

function named(path: string, action: keyof typeof actions, summary: string) {
  const body: z.ZodType = actions[action].params;
  return { ...actionRoute(path, summary, body, (params) => ({ action, params })), yields: true };
}

export const changeRoutes = [
  named("move", "move", "Move a ticket to another project"),
  named("subject", "set_subject", "Set a ticket's subject"),
  named("merge", "merge", "Merge a ticket into another of the same customer"),
  named("take-back", "take_back", "Take back a reply"),
  deskRoute({
    method: "POST",
    path: "/tickets/{id}/macros/{name}",
    summary: "Send a macro's text and run its actions, all or none",
    ...WRITES,
    yields: true,
    params: byId.extend({ name: slug }),
    output: changed,
    async handler(ctx) {
      const run = () => act(ctx, ctx.params.id, { action: "macro", params: { name: ctx.params.name } });
      if (!missingScope(ctx, READS.scope)) return await run();
      // What its steps say may quote the ticket.
      try {
        return { ...await run(), detail: ctx.t("did-other") };
      } catch (error) {
        throw error instanceof Refusal && error.kind !== "not_found"
          ? new Refusal(error.kind, "refused-unread")
          : error;
      }
    },
  }),
];
