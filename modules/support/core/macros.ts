import * as z from "zod";
import { type Actor, audit, defineCollection, type KVReader, Refusal, type Tx } from "../../../bot/mod.ts";
import { checked, messageText, slug } from "./fields.ts";
import type { Ticket } from "./records.ts";
import { GENERAL } from "./vocabulary.ts";

/** Per project. One transaction must be able to delete them all. */
const MAX_MACROS = 60;

const macroSchema = z.object({ project: slug, name: slug, text: messageText });
/** A canned reply. Those of the General project serve every project. */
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

/** The caller checks that the actor is staff and that the project exists. */
export async function saveMacro(tx: Tx, actor: Actor, given: Macro): Promise<Macro> {
  const macro = checked(macroSchema, given);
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
