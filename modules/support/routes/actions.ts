// What staff change. All of it goes through the executor.
import * as z from "zod";
import { listingOf, Refusal, shortenText, wholeList } from "../../../bot/mod.ts";
import { actionLabel } from "../core/action_labels.ts";
import { notifyParams } from "../core/actions/notify.ts";
import { snoozeParams } from "../core/actions/snooze.ts";
import { execute } from "../core/desk.ts";
import { viewOf } from "../core/events.ts";
import { type ActionRequest, listActions } from "../core/executor.ts";
import { checked, tag } from "../core/fields.ts";
import { loadTicket } from "../core/load_ticket.ts";
import { entries } from "../core/records.ts";
import type { DeskTx } from "../core/settings.ts";
import { claimUpload, type Upload } from "../core/uploads.ts";
import { MAX_BULK, PRIORITIES } from "../core/vocabulary.ts";
import { authorOf, byId, type Context, deskRoute, languageOf, READS, requireOk, WRITES } from "./common.ts";
import { staffEntry, staffEntryOf, staffTicket } from "./views.ts";

/** Each tag is an action of its own, and they must fit one transaction. */
const TAGS_AT_ONCE = 10;

const jsonObject = z.record(z.string(), z.unknown());
const anyAction = z.strictObject({ action: z.string().min(1).max(64), params: jsonObject.default({}) });
export const changed = staffTicket.extend({
  detail: z.string(),
  entry: staffEntry.nullable().describe("The reply or note that was added"),
  data: jsonObject.describe("What another module's action returned"),
});

type Change = Pick<ActionRequest, "action" | "params" | "message">;

export async function act(
  ctx: Context,
  ticket: number,
  change: Change | ((tx: DeskTx) => Promise<Change>),
  { field, upload, after }: { field?: string; upload?: Upload; after?(tx: DeskTx): Promise<void> } = {},
): Promise<z.infer<typeof changed>> {
  // A failure is returned, not thrown, so that its event commits.
  const { result, view } = await ctx.db.transaction(async (tx) => {
    const request = typeof change === "function" ? await change(tx) : change;
    const result = await execute(tx, { ...authorOf(ctx), ...request, ticket });
    if (!result.ok) return { result };
    if (upload) await claimUpload(tx, upload);
    await after?.(tx);
    const { ticket: _, seq, ...data } = result.data;
    const entry = typeof seq === "number" ? await entries.get(tx, [ticket, seq]) : undefined;
    const view = { ...viewOf(await loadTicket(tx, ticket)), entry: entry ? staffEntryOf(ctx, entry) : null, data };
    return { result, view };
  }, { step: "act" });
  requireOk(result, field);
  return { ...view!, detail: result.detail };
}

export function actionRoute<B>(
  name: string,
  summary: string,
  body: z.ZodType<B>,
  change: (body: B) => Change,
  field?: string,
) {
  return deskRoute({
    method: "POST",
    path: `/tickets/{id}/${name}`,
    summary,
    ...WRITES,
    params: byId,
    body,
    output: changed,
    handler: (ctx) => act(ctx, ctx.params.id, change(ctx.body), { field }),
  });
}

/** Refuses once what every ticket would refuse. */
function checkAction({ db }: Context, { action, params }: z.infer<typeof anyAction>): void {
  const actions = listActions(db);
  const known = actions.find(({ name }) => name === action);
  const choices = actions.map(({ name }) => name).join(", ");
  if (!known) throw new Refusal("invalid", "no-action", { action, choices, field: "action" });
  checked(z.object({ params: known.params }), { params });
}

const tagList = z.array(tag).max(TAGS_AT_ONCE).default([]);

export const actionRoutes = [
  actionRoute(
    "close",
    "Close a ticket",
    z.strictObject({ reason: z.string().trim().max(500).optional() }),
    (params) => ({ action: "close", params }),
  ),
  actionRoute("reopen", "Reopen a ticket", z.strictObject({}), () => ({ action: "reopen" })),
  actionRoute(
    "assign",
    "Assign a ticket, or unassign it with null",
    z.strictObject({ assignee_id: z.int().positive().nullable() }),
    (params) => ({ action: "assign", params }),
    "assignee_id",
  ),
  actionRoute(
    "priority",
    "Set a ticket's priority",
    z.strictObject({ priority: z.enum(PRIORITIES) }),
    (params) => ({ action: "set_priority", params }),
  ),
  {
    ...actionRoute(
      "snooze",
      "Snooze a ticket, or wake it with null",
      snoozeParams,
      (params) => ({ action: "snooze", params }),
    ),
    yields: true,
  },
  {
    ...actionRoute(
      "notify",
      "Point an agent, or a role, to a ticket",
      notifyParams,
      (params) => ({ action: "notify", params }),
    ),
    yields: true,
  },
  deskRoute({
    method: "POST",
    path: "/tickets/{id}/tags",
    summary: "Add and remove tags, all or none",
    ...WRITES,
    params: byId,
    body: z.strictObject({ add: tagList, remove: tagList })
      .refine(({ add, remove }) => add.length + remove.length > 0, {
        path: ["add"],
        error: "name a tag to add or remove",
      }),
    output: changed,
    handler: (ctx) =>
      ctx.db.transaction(async (tx) => {
        const { params: { id: ticket }, body: { add, remove } } = ctx;
        let detail = "";
        for (const [action, tags] of [["untag", remove], ["tag", add]] as const) {
          for (const tag of tags) {
            const result = await execute(tx, { ...authorOf(ctx), action, ticket, params: { tag } });
            requireOk(result);
            detail = result.detail;
          }
        }
        return { ...viewOf(await loadTicket(tx, ticket)), detail, entry: null, data: {} };
      }),
  }),
  deskRoute({
    method: "POST",
    path: "/tickets/{id}/bulk-action",
    summary: "Run any action on a ticket",
    ...WRITES,
    params: byId,
    body: anyAction,
    output: changed,
    handler(ctx) {
      checkAction(ctx, ctx.body);
      return act(ctx, ctx.params.id, ctx.body);
    },
  }),
  deskRoute({
    method: "POST",
    path: "/tickets/bulk-action",
    summary: "Run an action on several tickets; one failure does not stop the rest",
    ...WRITES,
    body: anyAction.extend({ ids: z.array(z.int().positive()).min(1).max(MAX_BULK) }),
    output: listingOf(z.object({ id: z.int(), ok: z.boolean(), detail: z.string(), error: z.string().nullable() })),
    async handler(ctx) {
      const { ids, ...change } = ctx.body;
      checkAction(ctx, change);
      const items = [];
      for (const id of new Set(ids)) {
        items.push(
          await ctx.db.transaction(async (tx) => {
            const { ok, detail, data } = await execute(tx, { ...authorOf(ctx), ...change, origin: "bulk", ticket: id });
            return { id, ok, detail: shortenText(detail, 500), error: ok ? null : `${data.error}` };
          }, { step: `bulk/${id}` }),
        );
      }
      return wholeList(items);
    },
  }),
  deskRoute({
    method: "GET",
    path: "/actions",
    summary: "List the ticket actions, with a JSON Schema of each one's parameters",
    ...READS,
    output: listingOf(
      z.object({ id: z.string(), name: z.string(), label: z.string(), module: z.string(), params: jsonObject }),
    ),
    handler: (ctx) =>
      ctx.db.transaction(async (tx) =>
        wholeList(
          await Promise.all(
            listActions(tx).map(async (action) => {
              const { name, module, params } = action;
              const label = await actionLabel(tx, action, languageOf(ctx));
              const schema = z.toJSONSchema(params, { io: "input", unrepresentable: "any" });
              return { id: name, name, module, label, params: { ...schema } };
            }),
          ),
        )
      ),
  }),
];
