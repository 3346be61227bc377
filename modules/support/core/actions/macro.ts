import * as z from "zod";
import { type KVReader, Refusal, shortenText } from "../../../../bot/mod.ts";
import type { Author } from "../case.ts";
import { slug } from "../fields.ts";
import { fillPlaceholders, type Macro, macros, type Step } from "../macros.ts";
import type { Ticket } from "../records.ts";
import { GENERAL, MAX_TEXT } from "../vocabulary.ts";
import { action } from "./action.ts";

export async function macroFor(source: KVReader, { project }: Ticket, name: string): Promise<Macro> {
  const macro = await macros.get(source, [project, name]) ?? await macros.get(source, [GENERAL, name]);
  if (!macro) throw new Refusal("not_found", "no-macro", { macro: name });
  return macro;
}

/** With their placeholders filled. */
export function actionsOf({ actions = [] }: Pick<Macro, "actions">, ticket: Ticket, by: Author): Step[] {
  return actions.map(({ action, params }) => {
    // A rule's reply fills its own, and a customer's name must not be read as a placeholder.
    if (typeof params.text !== "string" || (action === "reply" && by.origin === "rule")) return { action, params };
    const text = shortenText(fillPlaceholders(params.text, ticket, by.name), MAX_TEXT);
    return { action, params: { ...params, text } };
  });
}

export const macroActions = {
  macro: action(z.strictObject({ name: slug }), async ({ tx, ticket, by }, { name }) => {
    const { text, actions = [] } = await macroFor(tx, ticket, name);
    const reply = text ? [{ action: "reply", params: { text } }] : [];
    return { steps: actionsOf({ actions: [...reply, ...actions] }, ticket, by) };
  }),
};
