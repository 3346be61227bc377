import { Refusal } from "../../../bot/mod.ts";
import { createProject, editProject, listProjects, type Project } from "../core/projects.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { TEMPLATES } from "../core/templates.ts";
import { rehomeJob } from "../telegram/rehome.ts";
import { say } from "../telegram/staff_answer.ts";
import { firstWord } from "./staff.ts";

const templates = Object.keys(TEMPLATES).join(", ");

function describe(ctx: DeskCtx, { slug, name, archived, staffChatId }: Project): string {
  return [
    `${name} (${slug})`,
    archived ? ctx.t("projects-archived") : `https://t.me/${ctx.me.username}?start=${slug}`,
    staffChatId && ctx.t("projects-chat", { chat: `${staffChatId}` }),
  ].filter(Boolean).join("\n");
}

export function project(ctx: DeskCtx): Promise<void> {
  return ctx.db.transaction(async (tx) => {
    const parts = ctx.match
      ? [ctx.t("projects-saved"), describe(ctx, await change(tx, ctx))]
      : [...(await listProjects(tx)).map((project) => describe(ctx, project)), ctx.t("usage-project", { templates })];
    say(tx, ctx, parts.join("\n\n"));
  });
}

function change(tx: DeskTx, ctx: DeskCtx): Promise<Project> {
  const [verb, args] = firstWord(ctx.match);
  const [slug, rest] = firstWord(args);
  if (slug && verb === "create") {
    const [template, name] = firstWord(rest);
    return createProject(tx, ctx.actor, { slug, template: template || undefined, name: name || undefined });
  }
  if (slug && !rest && (verb === "archive" || verb === "restore")) {
    return editProject(tx, ctx.actor, slug, { archived: verb === "archive" });
  }
  if (slug && verb === "chat" && (!rest || rest === "off")) {
    if (!rest && ctx.chat?.type === "private") throw new Refusal("invalid", "only-group");
    tx.schedule(rehomeJob, {});
    return editProject(tx, ctx.actor, slug, { staffChatId: rest ? undefined : ctx.chatId });
  }
  throw new Refusal("invalid", "usage-project", { templates });
}
