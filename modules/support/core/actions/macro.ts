import * as z from "zod";
import { Refusal, shortenText } from "../../../../bot/mod.ts";
import { slug } from "../fields.ts";
import { fillPlaceholders, macros, type Step } from "../macros.ts";
import { GENERAL, MAX_TEXT } from "../vocabulary.ts";
import { action } from "./action.ts";

export const macroActions = {
  macro: action(z.strictObject({ name: slug }), async ({ tx, ticket, by }, { name }) => {
    const macro = await macros.get(tx, [ticket.project, name]) ?? await macros.get(tx, [GENERAL, name]);
    if (!macro) throw new Refusal("not_found", "no-macro", { macro: name });
    function filled({ action, params }: Step): Step {
      // A rule's reply fills its own, and a customer's name must not be read as a placeholder.
      if (typeof params.text !== "string" || (action === "reply" && by.origin === "rule")) return { action, params };
      const text = shortenText(fillPlaceholders(params.text, ticket, by.name), MAX_TEXT);
      return { action, params: { ...params, text } };
    }
    const reply = macro.text ? [{ action: "reply", params: { text: macro.text } }] : [];
    return { steps: [...reply, ...macro.actions ?? []].map(filled) };
  }),
};
