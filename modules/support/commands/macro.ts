import { Refusal, shortenText } from "../../../bot/mod.ts";
import { parseJson } from "../../_values/mod.ts";
import { builtInActions } from "../core/actions/mod.ts";
import { checkSteps, listActions } from "../core/executor.ts";
import { checked } from "../core/fields.ts";
import { loadTicket } from "../core/load_ticket.ts";
import { deleteMacro, fillPlaceholders, macrosFor, macroSteps, saveMacro, type Step } from "../core/macros.ts";
import type { DeskCtx } from "../core/settings.ts";
import { GENERAL } from "../core/vocabulary.ts";
import { say } from "../telegram/staff_answer.ts";
import { paramsOf } from "./bulk.ts";
import { act, assigneeOf, findTicket, firstWord, staffAuthor } from "./staff.ts";

const VERBS = ["save", "delete"];

/** It works on the macros of the ticket's project, or on General's where there is no ticket. */
export async function macro(ctx: DeskCtx): Promise<void> {
  const { id, rest } = await findTicket(ctx);
  const ticket = id === undefined ? undefined : await loadTicket(ctx.db, id);
  const project = ticket?.project ?? GENERAL;
  const [word, args] = firstWord(rest);
  const name = word.toLowerCase();
  if (VERBS.includes(name)) return await change(ctx, project, name, args);
  if (name === "actions" && args) return await setSteps(ctx, project, args);
  if (args) throw new Refusal("invalid", "usage-macro");

  const macros = await macrosFor(ctx.db, project);
  if (!name) {
    const labelOf = (action: string) => Object.hasOwn(builtInActions, action) ? ctx.t(`action-${action}`) : action;
    const lines = macros.map(({ name, text, actions = [] }) => {
      const parts = [
        shortenText(text.replace(/\s+/g, " "), 80),
        ...actions.map(({ action }) => `[${labelOf(action)}]`),
      ];
      return `${name} — ${parts.join(" ").trim()}`;
    });
    const list = lines.join("\n") || ctx.t("macros-none");
    return await ctx.db.transaction((tx) =>
      say(tx, ctx, `${list}\n\n${ctx.t("usage-macro")}\n${ctx.t("usage-macro-actions")}`)
    );
  }
  if (!ticket) throw new Refusal("invalid", "which-ticket");
  const found = macros.find((macro) => macro.name === name);
  if (!found) throw new Refusal("not_found", "no-macro", { macro: shortenText(name, 40) });
  if (found.actions) return await act(ctx, ticket.id, "macro", { name });
  await act(ctx, ticket.id, "reply", { text: fillPlaceholders(found.text, ticket, staffAuthor(ctx).name) });
}

function change(ctx: DeskCtx, project: string, verb: string, args: string): Promise<void> {
  const [word, text] = firstWord(args);
  const name = word.toLowerCase();
  const saving = verb === "save";
  if (!name || VERBS.includes(name) || saving !== Boolean(text)) throw new Refusal("invalid", "usage-macro");
  const { actor } = staffAuthor(ctx);
  return ctx.db.transaction(async (tx) => {
    if (saving) await saveMacro(tx, actor, { project, name, text });
    else await deleteMacro(tx, actor, project, name);
    say(tx, ctx, ctx.t(saving ? "macros-saved" : "macros-deleted", { macro: name, project }));
  });
}

async function setSteps(ctx: DeskCtx, project: string, args: string): Promise<void> {
  const [word, list] = firstWord(args);
  const name = word.toLowerCase();
  if (!list || VERBS.includes(name)) throw new Refusal("invalid", "usage-macro-actions");
  const actions = await stepsIn(ctx, list);
  checkSteps(ctx.db, actions);
  await ctx.db.transaction(async (tx) => {
    await saveMacro(tx, staffAuthor(ctx).actor, { project, name, actions });
    say(tx, ctx, ctx.t("macros-saved", { macro: name, project }));
  });
}

/** JSON, or actions with their values as `/bulk` takes them: one a line, or on one line between semicolons. */
async function stepsIn(ctx: DeskCtx, list: string): Promise<Step[]> {
  if (list === "none") return [];
  if (list.startsWith("[")) return checked(macroSteps, parseJson(list));
  const lines = list.split(list.includes("\n") ? "\n" : ";").map((line) => firstWord(line.trim()));
  const known = listActions(ctx.db);
  const steps = lines.filter(([action]) => action).map(async ([action, value]) => {
    if (action === "assign" && !value.startsWith("{")) {
      return { action, params: { assignee_id: await assigneeOf(ctx, value) } };
    }
    const schema = known.find(({ name }) => name === action)?.params;
    return { action, params: schema && paramsOf(schema, value) };
  });
  return checked(macroSteps, await Promise.all(steps));
}
