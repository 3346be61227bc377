import * as z from "zod";
import {
  type Caller,
  defineRoute,
  listingOf,
  missingScope,
  type ModuleContext,
  pageQuery,
  type Route,
} from "../../bot/mod.ts";
import { checkRule } from "./check.ts";
import { dryRun, trialSchema, verdictSchema } from "./dry_run.ts";
import { changeSchema, type Draft, draftSchema, LIMITS, positionOf, type Rule, ruleSchema } from "./rule.ts";
import { isCoolingDown, runsOf, runsSchema } from "./runs.ts";
import { allRules, changeRule, createRule, deleteRule, findRule, reorderRules } from "./store.ts";
import { vocabulary, vocabularySchema } from "./vocabulary.ts";

const params = z.object({ id: z.coerce.number().int().positive() });
const output = ruleSchema.extend(runsSchema.shape);

async function shown(ctx: ModuleContext & Caller, rule: Rule): Promise<z.infer<typeof output>> {
  const runs = await runsOf(ctx.db, rule.id);
  // A failed action may have quoted the ticket, which a key that only writes must not see.
  if (runs.last_error && missingScope(ctx, "rules:read")) runs.last_error = { ...runs.last_error, detail: "" };
  return { ...rule, position: positionOf(rule), ...runs };
}

/** A dry run shows the ticket's fields, so a key needs a second scope. */
function refusalOfTrial(caller: Caller): Response | undefined {
  const detail = missingScope(caller, "tickets:read");
  return detail && Response.json({ detail }, { status: 403 });
}

function changing(method: Route["method"], path: string, summary: string, body: z.ZodType<Partial<Draft>>): Route {
  return defineRoute({
    method,
    path,
    summary,
    scope: "rules:write",
    params,
    body,
    output,
    handler: async (ctx) =>
      shown(ctx, await ctx.db.transaction((tx) => changeRule(tx, ctx.actor, ctx.params.id, ctx.body))),
  });
}

export default [
  defineRoute({
    method: "GET",
    path: "/rules",
    summary: "List rules in the order they run",
    scope: "rules:read",
    query: z.object({ ...pageQuery(), cursor: z.string().regex(/^\d{0,15}$/, "use next_cursor").optional() }),
    output: listingOf(output),
    async handler(ctx) {
      const rest = (await allRules(ctx.db)).filter((rule) => positionOf(rule) > Number(ctx.query.cursor ?? 0));
      const items = await Promise.all(rest.slice(0, ctx.query.limit).map((rule) => shown(ctx, rule)));
      return { items, next_cursor: rest.length > items.length ? `${items.at(-1)!.position}` : null };
    },
  }),
  defineRoute({
    method: "POST",
    path: "/rules/reorder",
    yields: true,
    summary: "Put these rules first, in this order",
    scope: "rules:write",
    body: z.strictObject({ ids: z.array(z.int().positive()).min(1).max(LIMITS.rules) }),
    output: z.object({ ids: z.array(z.int()).describe("Every rule, in the order they run") }),
    async handler({ db, actor, body }) {
      return { ids: (await db.transaction((tx) => reorderRules(tx, actor, body.ids))).map(({ id }) => id) };
    },
  }),
  defineRoute({
    method: "POST",
    path: "/rules",
    summary: "Create a rule",
    scope: "rules:write",
    body: draftSchema,
    output,
    status: 201,
    handler: async (ctx) => shown(ctx, await ctx.db.transaction((tx) => createRule(tx, ctx.actor, ctx.body))),
  }),
  defineRoute({
    method: "GET",
    path: "/rules/schema",
    summary: "List the triggers, fields, operators and actions that rules can use",
    scope: "rules:read",
    output: vocabularySchema,
    // The labels are for a person to read, so they follow the user even when a key asks.
    handler: async (ctx) => vocabulary(ctx.db, await ctx.translator(ctx.user.language)),
  }),
  defineRoute({
    method: "GET",
    path: "/rules/{id}",
    summary: "Get a rule",
    scope: "rules:read",
    params,
    output,
    handler: async (ctx) => shown(ctx, await findRule(ctx.db, ctx.params.id)),
  }),
  changing("PUT", "/rules/{id}", "Replace a rule", draftSchema),
  changing("PATCH", "/rules/{id}", "Change parts of a rule", changeSchema),
  changing("PATCH", "/rules/{id}/enabled", "Turn a rule on or off", z.strictObject({ enabled: z.boolean() })),
  defineRoute({
    method: "DELETE",
    path: "/rules/{id}",
    summary: "Delete a rule",
    scope: "rules:write",
    params,
    output: z.object({ id: z.int(), deleted: z.boolean() }),
    async handler({ db, actor, params: { id } }) {
      await db.transaction((tx) => deleteRule(tx, actor, id));
      return { id, deleted: true };
    },
  }),
  defineRoute({
    method: "POST",
    path: "/rules/{id}/dry-run",
    summary: "Try a rule on a ticket, changing nothing (a key also needs tickets:read)",
    scope: "rules:read",
    params,
    body: trialSchema,
    output: verdictSchema,
    handler: async (ctx) =>
      refusalOfTrial(ctx) ?? await ctx.db.transaction(async (tx) => {
        const rule = await findRule(tx, ctx.params.id);
        return dryRun(tx, rule, ctx.body, await isCoolingDown(tx, rule, ctx.body.ticket_id));
      }),
  }),
  defineRoute({
    method: "POST",
    path: "/rules/dry-run",
    summary: "Try an unsaved rule on a ticket, changing nothing (a key also needs tickets:read)",
    scope: "rules:read",
    body: draftSchema.partial({ name: true }).extend(trialSchema.shape),
    output: verdictSchema,
    handler(ctx) {
      const refusal = refusalOfTrial(ctx);
      if (refusal) return refusal;
      return ctx.db.transaction(async (tx) => {
        await checkRule(tx, ctx.body);
        return dryRun(tx, ctx.body, ctx.body);
      });
    },
  }),
];
