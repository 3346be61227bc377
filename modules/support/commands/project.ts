import { Refusal, users } from "../../../bot/mod.ts";
import {
  ASSIGNMENTS,
  createProject,
  editProject,
  listProjects,
  MAX_MEMBERS,
  type Project,
  projectName,
} from "../core/projects.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { TEMPLATES } from "../core/templates.ts";
import { say } from "../telegram/staff_answer.ts";
import { assigneeOf, firstWord } from "./staff.ts";

const templates = Object.keys(TEMPLATES).join(", ");

const usageOf = ({ t }: DeskCtx) => `${t("usage-project", { templates })}\n${t("usage-project-team")}`;

async function describe(ctx: DeskCtx, project: Project): Promise<string> {
  const { slug, archived, staffChatId, members = [], assignment = "manual" } = project;
  const names = (await users.getMany(ctx.db, members)).map((user, at) => user?.name ?? members[at]).join(", ");
  return [
    `${projectName(ctx.t, project)} (${slug})`,
    archived ? ctx.t("projects-archived") : `https://t.me/${ctx.me.username}?start=${slug}`,
    staffChatId && ctx.t("projects-chat", { chat: `${staffChatId}` }),
    names && ctx.t("projects-members", { names }),
    assignment !== "manual" && ctx.t(names ? `projects-${assignment}` : "projects-no-members", { project: slug }),
  ].filter(Boolean).join("\n");
}

/** Members are read outside the transactions: those of all projects would not fit one. */
export async function project(ctx: DeskCtx): Promise<void> {
  const parts = ctx.match
    ? [ctx.t("projects-saved"), await describe(ctx, await ctx.db.transaction((tx) => change(tx, ctx)))]
    : [...await Promise.all((await listProjects(ctx.db)).map((project) => describe(ctx, project))), usageOf(ctx)];
  await ctx.db.transaction((tx) => say(tx, ctx, parts.join("\n\n")), { step: "answer" });
}

/** Usernames, ids, `me`, and people picked from Telegram's list; or `none`. */
async function membersIn(ctx: DeskCtx, list: string): Promise<number[]> {
  const picked = ctx.entities("text_mention");
  const typed = picked.reduce((rest, { text }) => rest.replace(text, " "), list).split(/[\s,]+/).filter(Boolean);
  if (typed.length > MAX_MEMBERS) throw new Refusal("invalid", "too-many-members", { max: MAX_MEMBERS });
  if (!typed.every((word) => /^(@\w{1,32}|[1-9]\d{0,14}|me|none)$/.test(word))) {
    throw new Refusal("invalid", "usage-project-team");
  }
  const ids = await Promise.all(typed.map((word) => assigneeOf(ctx, word)));
  return [...ids.filter((id) => id !== null), ...picked.map(({ user }) => user.id)];
}

async function change(tx: DeskTx, ctx: DeskCtx): Promise<Project> {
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
    return editProject(tx, ctx.actor, slug, { staffChatId: rest ? undefined : ctx.chatId });
  }
  if (verb === "members" || verb === "assign") {
    const assignment = ASSIGNMENTS.find((name) => name === rest);
    if (verb === "assign" ? !assignment : !rest) throw new Refusal("invalid", "usage-project-team");
    return editProject(
      tx,
      ctx.actor,
      slug,
      verb === "assign" ? { assignment } : { members: await membersIn(ctx, rest) },
    );
  }
  throw new Refusal("invalid", "usage-project", { templates });
}
