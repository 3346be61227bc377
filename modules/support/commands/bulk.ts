import * as z from "zod";
import { Refusal, shortenText } from "../../../bot/mod.ts";
import { parseJson } from "../../_values/mod.ts";
import { execute } from "../core/desk.ts";
import { listActions } from "../core/executor.ts";
import { checked } from "../core/fields.ts";
import type { DeskCtx } from "../core/settings.ts";
import { MAX_BULK } from "../core/vocabulary.ts";
import { say } from "../telegram/staff_answer.ts";
import { assigneeOf, firstWord, staffAuthor } from "./staff.ts";

const NUMBERS = /^#?\d{1,15}(?:-#?\d{1,15})?(?:(?:\s*,\s*#?|\s+#)\d{1,15}(?:-#?\d{1,15})?)*(?=\s|$)/;

/** One commit per ticket, so that one failure does not hold back the rest. Ends by posting how each went. */
export async function runBulk(ctx: DeskCtx, ids: number[], action: string, params: unknown): Promise<void> {
  const request = { ...staffAuthor(ctx), origin: "bulk" as const, action, params, language: ctx.user?.language };
  const lines: string[] = [];
  let done = 0;
  for (const ticket of ids) {
    const { ok, detail } = await ctx.db.transaction(async (tx) => {
      const { ok, detail } = await execute(tx, { ...request, ticket });
      return { ok, detail: shortenText(detail, 200) };
    }, { step: `bulk/${ticket}` });
    if (ok) done++;
    lines.push(`${ok ? "✅" : "⚠️"} ${new RegExp(`#${ticket}\\b`).test(detail) ? "" : `#${ticket}: `}${detail}`);
  }
  const summary = [ctx.t("bulk-done", { done, total: ids.length }), ...lines].join("\n");
  await ctx.db.transaction((tx) => say(tx, ctx, summary), { step: "summary" });
}

export async function bulk(ctx: DeskCtx): Promise<void> {
  const [name, args] = firstWord(ctx.match);
  const actions = listActions(ctx.db);
  const choices = actions.map(({ name }) => name).join(", ");
  const action = actions.find((action) => action.name === name);
  if (name && !action) throw new Refusal("invalid", "no-action", { action: shortenText(name, 40), choices });
  const [numbers] = NUMBERS.exec(args) ?? [];
  if (!action || !numbers) throw new Refusal("invalid", "usage-bulk", { choices });
  const ids = expand(numbers);
  const value = args.slice(numbers.length).trim();
  const params = name === "assign" && !value.startsWith("{")
    ? { assignee_id: await assigneeOf(ctx, value) }
    : paramsOf(action.params, value);
  // Once here, rather than the same complaint for every ticket.
  checked(action.params, params);
  await runBulk(ctx, ids, name, params);
}

function expand(numbers: string): number[] {
  const ids = new Set<number>();
  for (const [, from, to = from] of numbers.matchAll(/(\d+)(?:-#?(\d+))?/g)) {
    const ends = [Number(from), Number(to)];
    for (let id = Math.min(...ends); id <= Math.max(...ends); id++) {
      if (ids.add(id).size > MAX_BULK) throw new Refusal("invalid", "bulk-too-many", { max: MAX_BULK });
    }
  }
  return [...ids];
}

/** JSON gives all the parameters. A bare value is the first of them: as text if that fits, else as JSON. */
export function paramsOf(schema: z.ZodType, value: string): unknown {
  if (!value) return {};
  if (value.startsWith("{")) {
    const params = parseJson(value);
    if (params === undefined) throw new Refusal("invalid", "bulk-bad-json");
    return params;
  }
  const [field] = schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
  if (!field) throw new Refusal("invalid", "bulk-no-value");
  if (!schema.safeParse({ [field]: value }).success) return { [field]: parseJson(value) ?? value };
  // "/bulk close 1 2 3" must not close one ticket for the reason "2 3".
  if (/^[\d\s,#-]+$/.test(value)) throw new Refusal("invalid", "bulk-commas");
  return { [field]: value };
}
