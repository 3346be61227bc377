import { Refusal, type Tx } from "../../bot/mod.ts";
import type { PublicDesk } from "../support/mod.ts";
import type { Draft } from "./rule.ts";

type NameKind = Parameters<PublicDesk["unknownName"]>[1];

/** What the fields of conditions name. */
const IN_CONDITIONS: Record<string, NameKind> = { project: "project", assignee_id: "agent" };
const EXACT = ["eq", "ne", "in", "not_in"];

/** What the parameters of the desk's own actions name. */
const IN_ACTIONS: Record<string, Record<string, NameKind>> = {
  assign: { assignee_id: "agent" },
  move: { project: "open_project" },
  notify: { user_id: "staff" },
  macro: { name: "macro" },
};

/** Refuses a rule that names a project, agent or macro that the desk does not have. */
export async function checkNames(tx: Tx, rule: Pick<Draft, "conditions" | "actions">, desk: PublicDesk): Promise<void> {
  const own = desk.actions(tx).filter(({ module }) => module === "support").map(({ name }) => name);
  const uses = [
    ...rule.conditions.flatMap(({ field, op, value }, index) => {
      const kind = EXACT.includes(op) && IN_CONDITIONS[field];
      return kind ? [value].flat().map((value) => ({ field: `conditions.${index}.value`, kind, value })) : [];
    }),
    ...rule.actions.flatMap(({ name, params }, index) =>
      Object.entries(own.includes(name) && IN_ACTIONS[name] || {})
        .map(([key, kind]) => ({ field: `actions.${index}.params.${key}`, kind, value: params[key] }))
    ),
  ].filter(({ value }) => value !== null && value !== undefined);

  for (const [kind, ofKind] of Map.groupBy(uses, ({ kind }) => kind)) {
    const names = ofKind.map(({ value }) => `${value}`.trim().toLowerCase());
    const unknown = await desk.unknownName(tx, kind, names);
    if (!unknown) continue;
    const { field, value } = ofKind[names.indexOf(unknown.name)]!;
    const choices = unknown.choices.join(", ");
    throw new Refusal("invalid", choices ? "not-one-of" : "none-exists", {
      field,
      given: JSON.stringify(value),
      choices,
    });
  }
}
