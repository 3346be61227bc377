import * as z from "zod";

/** Matching reads one key per rule, and a run a few per action; a transaction may read 100. */
export const LIMITS = {
  rules: 50,
  conditions: 20,
  actions: 10,
  values: 50,
  value_length: 200,
  rule_length: 20_000,
  cooldown_s: 30 * 86_400,
  after_s: 365 * 86_400,
};

export const OPERATORS = ["eq", "ne", "in", "not_in", "contains", "gt", "lt"] as const;
export type Operator = typeof OPERATORS[number];

const word = z.string().min(1).max(64);
const scalar = z.union([z.string().max(LIMITS.value_length), z.number(), z.null()]);
export type Scalar = z.infer<typeof scalar>;

export const conditionSchema = z.strictObject({
  field: word,
  op: z.enum(OPERATORS),
  value: z.union([scalar, z.array(scalar).min(1).max(LIMITS.values)], {
    error: `use text of up to ${LIMITS.value_length} characters, a number, null, or a list of 1-${LIMITS.values}`,
  }),
});
export type Condition = z.infer<typeof conditionSchema>;

export const actionSchema = z.strictObject({ name: word, params: z.record(z.string(), z.unknown()).default({}) });

const parts = {
  name: z.string().trim().min(1).max(100),
  enabled: z.boolean(),
  trigger: word,
  after_s: z.int().min(60).max(LIMITS.after_s).nullable().describe("How long a wait lasts before it triggers the rule"),
  working_time: z.boolean().describe("Whether after_s counts office hours only"),
  match: z.enum(["all", "any"]).describe("How many of the conditions must hold"),
  conditions: z.array(conditionSchema).max(LIMITS.conditions),
  actions: z.array(actionSchema).min(1).max(LIMITS.actions),
  cooldown_s: z.int().min(0).max(LIMITS.cooldown_s),
};

/** Rules stored by release 1 have none of these. */
const laterParts = {
  after_s: parts.after_s.default(null),
  working_time: parts.working_time.default(false),
  match: parts.match.default("all"),
};

/** A rule as its author writes it. */
export const draftSchema = z.strictObject({
  ...parts,
  ...laterParts,
  enabled: parts.enabled.default(true),
  conditions: parts.conditions.default([]),
  cooldown_s: parts.cooldown_s.default(0),
});
export type Draft = z.infer<typeof draftSchema>;

/** Without the defaults, which would overwrite what a change leaves out. */
export const changeSchema = z.strictObject(parts).partial();

export const ruleSchema = z.object({
  id: z.int(),
  ...parts,
  ...laterParts,
  position: z.int().optional().describe("Rules run in rising order of this, which is the id until they are reordered"),
  timed_from: z.iso.datetime().optional().describe("Waits that began before this are counted from it"),
  created_by: z.int().nullable(),
  created_at: z.iso.datetime(),
  updated_at: z.iso.datetime(),
});
export type Rule = z.infer<typeof ruleSchema>;

export const positionOf = ({ position, id }: Rule) => position ?? id;
export const inOrder = (rules: Rule[]) => rules.toSorted((a, b) => positionOf(a) - positionOf(b));
