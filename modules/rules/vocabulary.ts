import * as z from "zod";
import type { KVReader, Translate } from "../../bot/mod.ts";
import { loadDesk } from "../support/mod.ts";
import { FIELDS, OPERATORS_OF } from "./fields.ts";
import { LIMITS, OPERATORS } from "./rule.ts";
import { isTimed, TRIGGERS } from "./triggers.ts";

const named = z.object({ name: z.string(), label: z.string() });
const names = z.array(z.string());

export const vocabularySchema = z.object({
  triggers: z.array(named.extend({ timed: z.boolean().describe("It takes after_s and working_time") })),
  fields: z.array(named.extend({
    type: z.enum(["text", "choice", "number", "list"]),
    choices: names.nullable(),
    nullable: z.boolean(),
    operators: names,
    triggers: names,
  })),
  operators: z.array(named),
  actions: z.array(named.extend({ module: z.string(), params: z.record(z.string(), z.unknown()) })),
  names: z.array(named).describe("Labels for choices, and for actions' parameters and their values"),
  limits: z.record(z.string(), z.int()),
});

/** Everything that a rule can be made of, for a form to be built from. */
export async function vocabulary(source: KVReader, t: Translate): Promise<z.infer<typeof vocabularySchema>> {
  const desk = await loadDesk();
  const parts = {
    triggers: TRIGGERS.map((name) => ({
      name,
      label: t(`trigger-${name.replace("ticket.", "")}`),
      timed: isTimed(name),
    })),
    fields: [...FIELDS].map(([name, { type, choices, nullable = false, triggers = TRIGGERS }]) => ({
      name,
      label: t(`field-${name}`),
      type,
      choices: choices ? [...choices(desk)] : null,
      nullable,
      operators: OPERATORS_OF[type],
      triggers,
    })),
    operators: OPERATORS.map((name) => ({ name, label: t(`op-${name}`) })),
    actions: desk.actions(source).map(({ name, module, label, params }) => ({
      name,
      module,
      label: label ?? t(`action-${name}`),
      params: z.toJSONSchema(params, { io: "input", unrepresentable: "any" }),
    })),
  };
  const used = new Set([
    ...parts.fields.flatMap(({ choices }) => choices ?? []),
    ...parts.actions.flatMap(({ params }) => namesIn(params)),
  ]);
  return { ...parts, names: [...used].map((name) => ({ name, label: labelOf(t, name) })), limits: LIMITS };
}

function namesIn({ properties = {} }: z.core.JSONSchema.BaseSchema): string[] {
  return Object.entries(properties).flatMap((
    [name, schema],
  ) => [name, ...(typeof schema === "object" && schema.enum || []).map(String)]);
}

/** What other modules' actions name has no label here, and shows as it is. */
function labelOf(t: Translate, name: string): string {
  const label = t(`name-${name}`);
  return label === `name-${name}` ? name : label;
}
