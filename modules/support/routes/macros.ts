import * as z from "zod";
import { listingOf, shortenText, wholeList } from "../../../bot/mod.ts";
import { checkSteps } from "../core/executor.ts";
import { slug } from "../core/fields.ts";
import { loadTicket } from "../core/load_ticket.ts";
import {
  deleteMacro,
  fillPlaceholders,
  type Macro,
  macrosFor,
  macroSteps,
  macroText,
  saveMacro,
} from "../core/macros.ts";
import { GENERAL, MAX_TEXT } from "../core/vocabulary.ts";
import { deskRoute, idText, READS, WRITES } from "./common.ts";
import { projectOf } from "./projects.ts";

const macro = z.object({
  id: z.string(),
  project: z.string(),
  name: z.string(),
  text: z.string(),
  actions: macroSteps,
});
const viewOf = (stored: Macro) => ({
  id: `${stored.project}/${stored.name}`,
  ...stored,
  actions: stored.actions ?? [],
});

export const macroRoutes = [
  deskRoute({
    method: "GET",
    path: "/macros",
    summary: "List the macros usable in a project, or in a ticket with their placeholders filled",
    ...READS,
    query: z.object({ project: slug.default(GENERAL), ticket_id: idText.optional() }),
    output: listingOf(macro),
    async handler({ db, query, user }) {
      if (query.ticket_id === undefined) {
        return wholeList((await macrosFor(db, (await projectOf(db, query.project)).slug)).map(viewOf));
      }
      const ticket = await loadTicket(db, query.ticket_id);
      const fill = (text: string) => shortenText(fillPlaceholders(text, ticket, user.name), MAX_TEXT);
      return wholeList((await macrosFor(db, ticket.project)).map((each) => viewOf({ ...each, text: fill(each.text) })));
    },
  }),
  deskRoute({
    method: "POST",
    path: "/macros",
    summary: "Save a macro, or change the text or actions of the one with that name",
    ...WRITES,
    body: z.strictObject({
      project: slug.default(GENERAL),
      name: slug,
      text: macroText.optional(),
      actions: macroSteps.optional(),
    }),
    output: macro,
    handler: ({ db, actor, body }) =>
      db.transaction(async (tx) => {
        await projectOf(tx, body.project);
        checkSteps(tx, body.actions ?? []);
        return viewOf(await saveMacro(tx, actor, body));
      }),
  }),
  deskRoute({
    method: "DELETE",
    path: "/macros/{project}/{name}",
    summary: "Delete a macro",
    ...WRITES,
    params: z.object({ project: slug, name: slug }),
    output: z.object({ id: z.string(), deleted: z.boolean() }),
    async handler({ db, actor, params: { project, name } }) {
      await db.transaction((tx) => deleteMacro(tx, actor, project, name));
      return { id: `${project}/${name}`, deleted: true };
    },
  }),
];
