import * as z from "zod";
import { type Actor, audit, defineCollection, type KVReader, Refusal, type Tx } from "../../../bot/mod.ts";
import { checked, messageText, slug } from "./fields.ts";
import type { Ticket } from "./records.ts";
import { GENERAL } from "./vocabulary.ts";

/** Per project. One transaction must be able to delete them all. */
const MAX_MACROS = 60;

/** With the reply, they must fit one transaction. */
const MAX_STEPS = 10;
const MAX_STEPS_LENGTH = 10_000;

const step = z.strictObject({
  action: z.string().min(1).max(64),
  params: z.record(z.string(), z.unknown()).default({}),
});
/** An action that a macro runs. */
export type Step = z.infer<typeof step>;
export const macroSteps = z.array(step).max(MAX_STEPS)
  .refine((steps) => JSON.stringify(steps).length <= MAX_STEPS_LENGTH, `is over ${MAX_STEPS_LENGTH} characters`);
export const macroText = z.literal("").or(messageText);

const macroSchema = z.object({ project: slug, name: slug, text: macroText, actions: macroSteps.optional() });
/** A canned reply, actions to run after it, or both. Those of the General project serve every project. */
export type Macro = z.infer<typeof macroSchema>;

export const macros = defineCollection({
  name: "macros",
  schema: macroSchema,
  id: (macro) => [macro.project, macro.name],
  counters: { project: (macro) => [macro.project] },
});

/** The macros usable in a project, by name. Its own hide General's. */
export async function macrosFor(source: KVReader, project: string): Promise<Macro[]> {
  const lists = await Promise.all(
    [...new Set([GENERAL, project])].map((name) => Array.fromAsync(macros.all(source, { prefix: [name] }))),
  );
  return [...new Map(lists.flat().map((macro) => [macro.name, macro])).values()].sort((a, b) =>
    a.name < b.name ? -1 : 1
  );
}

/** What is not given stays as it was. The caller checks the actor, the project and, with `checkSteps`, the actions. */
export async function saveMacro(tx: Tx, actor: Actor, given: Omit<Macro, "text"> & { text?: string }): Promise<Macro> {
  const { project, name } = checked(macroSchema.pick({ project: true, name: true }), given);
  const old = await macros.get(tx, [project, name]);
  const { text = old?.text ?? "", actions = old?.actions ?? [] } = given;
  if (!text && actions.length === 0) throw new Refusal("invalid", "macro-empty", { field: "text" });
  const macro = checked(macroSchema, { project, name, text, ...actions.length > 0 && { actions } });
  await macros.put(tx, macro);
  if (await macros.count(tx, "project", macro.project) > MAX_MACROS) {
    throw new Refusal("conflict", "too-many-macros", { max: MAX_MACROS });
  }
  await audit.record(tx, actor, "macro.save", `${macro.project}/${macro.name}`);
  return macro;
}

export async function deleteMacro(tx: Tx, actor: Actor, project: string, name: string): Promise<void> {
  const known = slug.safeParse(project).success && slug.safeParse(name).success &&
    await macros.delete(tx, [project, name]);
  if (!known) throw new Refusal("not_found", "no-macro", { macro: name.slice(0, 40) });
  await audit.record(tx, actor, "macro.delete", `${project}/${name}`);
}

/** Fills `{name}`, `{first_name}`, `{ticket}`, `{subject}`, `{project}` and `{agent}`, in one pass. */
export function fillPlaceholders(text: string, ticket: Ticket, agent = ""): string {
  const values: Record<string, string> = {
    name: ticket.customerName,
    first_name: ticket.customerName.split(" ")[0]!,
    ticket: `${ticket.id}`,
    subject: ticket.subject,
    project: ticket.project,
    agent,
  };
  return text.replace(/\{(\w+)\}/g, (whole, key: string) => Object.hasOwn(values, key) ? values[key]! : whole);
}
