import { Refusal, shortenText } from "../../../bot/mod.ts";
import { deleteMacro, fillPlaceholders, macrosFor, saveMacro } from "../core/macros.ts";
import type { DeskCtx } from "../core/settings.ts";
import { GENERAL } from "../core/vocabulary.ts";
import { say } from "../telegram/staff_answer.ts";
import { act, findTicket, firstWord, loadTicket, staffAuthor } from "./staff.ts";

const VERBS = ["save", "delete"];

/** It works on the macros of the ticket's project, or on General's where there is no ticket. */
export async function macro(ctx: DeskCtx): Promise<void> {
  const { id, rest } = await findTicket(ctx);
  const ticket = id === undefined ? undefined : await loadTicket(ctx.db, id);
  const project = ticket?.project ?? GENERAL;
  const [word, args] = firstWord(rest);
  const name = word.toLowerCase();
  if (VERBS.includes(name)) return await change(ctx, project, name, args);
  if (args) throw new Refusal("invalid", "usage-macro");

  const macros = await macrosFor(ctx.db, project);
  if (!name) {
    const lines = macros.map(({ name, text }) => `${name} — ${shortenText(text.replace(/\s+/g, " "), 80)}`);
    const list = lines.join("\n") || ctx.t("macros-none");
    return await ctx.db.transaction((tx) => say(tx, ctx, `${list}\n\n${ctx.t("usage-macro")}`));
  }
  if (!ticket) throw new Refusal("invalid", "which-ticket");
  const found = macros.find((macro) => macro.name === name);
  if (!found) throw new Refusal("not_found", "no-macro", { macro: shortenText(name, 40) });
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
