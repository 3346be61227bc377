import * as z from "zod";
import {
  type Actor,
  audit,
  defineCollection,
  type KVReader,
  Refusal,
  requireRole,
  type Translate,
} from "../../../bot/mod.ts";
import { requireAgents } from "./agents.ts";
import { projectMoved } from "./events.ts";
import { checked, slug, tag } from "./fields.ts";
import { macros } from "./macros.ts";
import { tickets } from "./records.ts";
import type { DeskTx } from "./settings.ts";
import { type Template, type TemplateName, TEMPLATES } from "./templates.ts";
import { GENERAL, MAX_TAGS, PRIORITIES } from "./vocabulary.ts";

/** Few enough to list on one page and in one keyboard. */
const MAX_PROJECTS = 50;
/** A new ticket reads each of them, and a transaction may read 100 keys. */
export const MAX_MEMBERS = 40;

export const ASSIGNMENTS = ["manual", "round_robin", "least_load"] as const;
export const memberIds = z.array(z.int().positive()).max(MAX_MEMBERS);

const minutes = z.int().min(0).max(525_600).optional();
const projectSchema = z.object({
  slug,
  name: z.string().trim().min(1).max(64),
  description: z.string().max(500).optional(),
  /** Where its staff work, if not in the desk's own staff chat. */
  staffChatId: z.int().negative().optional(),
  priority: z.enum(PRIORITIES),
  tags: z.array(tag).max(MAX_TAGS),
  /** The desk's `sla_minutes` applies if absent; 0 is no SLA. */
  slaMinutes: minutes,
  slaWarnMinutes: minutes,
  /** For each reply after the first. The desk's `next_sla_minutes` applies if absent. */
  nextSlaMinutes: minutes,
  template: z.string().optional(),
  members: memberIds.optional(),
  /** How new tickets are shared among the members. By hand if absent. */
  assignment: z.enum(ASSIGNMENTS).optional(),
  /** It takes no new tickets. */
  archived: z.boolean(),
});
export type Project = z.infer<typeof projectSchema>;

export const projects = defineCollection({
  name: "projects",
  schema: projectSchema,
  id: (project) => project.slug,
  counters: { chat: ({ staffChatId }) => staffChatId === undefined ? [] : [staffChatId] },
});

/** As it is stored, until an admin renames it. */
export const GENERAL_NAME = "General";

const general = (): Project => ({ slug: GENERAL, name: GENERAL_NAME, priority: "normal", tags: [], archived: false });

/** The name to show: General's built-in one is in the reader's language. */
export function projectName(t: Translate, { slug, name }: Project): string {
  return slug === GENERAL && name === GENERAL_NAME ? t("project-general") : name;
}

export async function getProject(source: KVReader, name: string): Promise<Project | undefined> {
  if (!slug.safeParse(name).success) return undefined;
  return await projects.get(source, name) ?? (name === GENERAL ? general() : undefined);
}

/** All of them, General first. */
export async function listProjects(source: KVReader): Promise<Project[]> {
  const stored = await Array.fromAsync(projects.all(source));
  return [stored.find(({ slug }) => slug === GENERAL) ?? general(), ...stored.filter(({ slug }) => slug !== GENERAL)];
}

async function existing(tx: DeskTx, name: string): Promise<Project> {
  const project = await getProject(tx, name);
  if (!project) throw new Refusal("not_found", "no-project", { project: name.slice(0, 40) });
  return project;
}

/** Drops repeats. A member who has since been demoted may stay: they are only skipped. */
async function checkMembers(tx: DeskTx, project: Project, before: number[] = []): Promise<void> {
  project.members &&= [...new Set(project.members)];
  await requireAgents(tx, project.members?.filter((id) => !before.includes(id)) ?? [], "members");
}

/** Needs an admin. A template supplies priority, tags, SLA times and macros; what is given here wins. */
export async function createProject(
  tx: DeskTx,
  actor: Actor,
  given: Partial<Project> & { slug: string },
): Promise<Project> {
  requireRole(actor, "admin");
  const name =
    checked(z.object({ template: z.enum(Object.keys(TEMPLATES) as TemplateName[]).optional() }), given).template;
  const { macros: names = [], ...preset }: Partial<Template> = name ? TEMPLATES[name] : {};
  const own = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const project = checked(projectSchema, { ...general(), name: given.slug, ...preset, ...own });
  if (await getProject(tx, project.slug)) throw new Refusal("conflict", "project-exists", { project: project.slug });
  if ((await listProjects(tx)).length >= MAX_PROJECTS) {
    throw new Refusal("conflict", "too-many-projects", { max: MAX_PROJECTS });
  }
  await checkMembers(tx, project);
  await projects.put(tx, project);
  const t = await tx.translator(tx.settings.staff_language);
  for (const name of names) await macros.insert(tx, { project: project.slug, name, text: t(`macro-${name}`) });
  await audit.record(tx, actor, "project.create", project.slug, { template: name });
  return project;
}

/** Needs an admin. A field given as `undefined` is cleared. */
export async function editProject(
  tx: DeskTx,
  actor: Actor,
  name: string,
  changes: Partial<Omit<Project, "slug" | "template">>,
): Promise<Project> {
  requireRole(actor, "admin");
  const before = await existing(tx, name);
  const project = checked(projectSchema, { ...before, ...changes });
  if (name === GENERAL && project.archived) throw new Refusal("conflict", "general-stays");
  await checkMembers(tx, project, before.members);
  await projects.put(tx, project);
  if (project.staffChatId !== before.staffChatId) tx.publish(projectMoved, { project: name });
  await audit.record(tx, actor, "project.edit", name, changes);
  return project;
}

/** Needs an admin. Its closed tickets keep its slug. */
export async function deleteProject(tx: DeskTx, actor: Actor, name: string): Promise<void> {
  requireRole(actor, "admin");
  await existing(tx, name);
  if (name === GENERAL) throw new Refusal("conflict", "general-stays");
  if (await tickets.count(tx, "list", `active:${name}`) > 0) {
    throw new Refusal("conflict", "project-in-use", { project: name });
  }
  await projects.delete(tx, name);
  for await (const macro of macros.all(tx, { prefix: [name] })) await macros.delete(tx, [name, macro.name]);
  await audit.record(tx, actor, "project.delete", name);
}
