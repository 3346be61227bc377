import * as z from "zod";
import { type KVReader, listingOf, Refusal, type Translate, users, wholeList } from "../../../bot/mod.ts";
import { slug, tag } from "../core/fields.ts";
import {
  ASSIGNMENTS,
  createProject,
  deleteProject,
  editProject,
  GENERAL_NAME,
  getProject,
  listProjects,
  memberIds,
  type Project,
  projectName,
} from "../core/projects.ts";
import { tickets } from "../core/records.ts";
import { type Template, type TemplateName, TEMPLATES } from "../core/templates.ts";
import { GENERAL, MAX_TAGS, PRIORITIES } from "../core/vocabulary.ts";
import { deskRoute } from "./common.ts";

const READS = { scope: "projects:read", access: "moderator" } as const;
const WRITES = { scope: "projects:write", access: "admin" } as const;

const bySlug = z.object({ slug });
const minutes = z.int().min(0).max(525_600).nullable();
const fields = z.strictObject({
  name: z.string().trim().min(1).max(64),
  description: z.string().max(500).nullable(),
  staff_chat_id: z.int().negative().nullable(),
  priority: z.enum(PRIORITIES),
  tags: z.array(tag).max(MAX_TAGS),
  sla_minutes: minutes,
  sla_warn_minutes: minutes,
  next_sla_minutes: minutes,
  archived: z.boolean(),
  members: memberIds.describe("The ids of the agents who share its new tickets"),
  assignment: z.enum(ASSIGNMENTS),
});
const project = z.object({
  id: z.string(),
  slug: z.string(),
  ...fields.shape,
  template: z.string().nullable(),
  active_tickets: z.int(),
  member_names: z.array(z.string()).describe("In the order of members"),
});
const preset = z.object({
  id: z.string(),
  ...fields.pick({ priority: true, tags: true, sla_minutes: true, sla_warn_minutes: true }).shape,
  macros: z.array(z.string()),
});
export type ProjectView = z.infer<typeof project>;
export type TemplateView = z.infer<typeof preset>;

async function viewOf(source: KVReader, t: Translate, stored: Project): Promise<z.infer<typeof project>> {
  const {
    staffChatId = null,
    slaMinutes = null,
    slaWarnMinutes = null,
    nextSlaMinutes = null,
    description = null,
    template = null,
    ...rest
  } = stored;
  const { members = [], assignment = "manual" } = stored;
  const people = await users.getMany(source, members);
  return {
    id: stored.slug,
    ...rest,
    name: projectName(t, stored),
    members,
    member_names: members.map((id, at) => people[at]?.name ?? `${id}`),
    assignment,
    description,
    template,
    staff_chat_id: staffChatId,
    sla_minutes: slaMinutes,
    sla_warn_minutes: slaWarnMinutes,
    next_sla_minutes: nextSlaMinutes,
    active_tickets: await tickets.count(source, "list", `active:${stored.slug}`),
  };
}

/** Only the fields that were given, under their stored names. `null` clears one. */
function changesIn(body: Partial<z.infer<typeof fields>>): Partial<Project> {
  const camel = (name: string) => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(body).map(([name, value]) => [camel(name), value ?? undefined]));
}

export async function projectOf(source: KVReader, name: string): Promise<Project> {
  const found = await getProject(source, name);
  if (!found) throw new Refusal("not_found", "no-project", { project: name });
  return found;
}

export const projectRoutes = [
  deskRoute({
    method: "GET",
    path: "/projects",
    summary: "List the projects",
    ...READS,
    output: listingOf(project),
    handler: async ({ db, t }) =>
      wholeList(await Promise.all((await listProjects(db)).map((each) => viewOf(db, t, each)))),
  }),
  deskRoute({
    method: "GET",
    path: "/projects/templates",
    summary: "List the templates that a project can start from",
    ...READS,
    output: listingOf(preset),
    handler: () =>
      wholeList(
        Object.entries<Template>(TEMPLATES).map(([id, { slaMinutes, slaWarnMinutes = null, ...rest }]) => (
          { id, ...rest, sla_minutes: slaMinutes, sla_warn_minutes: slaWarnMinutes }
        )),
      ),
  }),
  deskRoute({
    method: "POST",
    path: "/projects",
    summary: "Create a project",
    ...WRITES,
    body: fields.partial().extend({ slug, template: z.enum(Object.keys(TEMPLATES) as TemplateName[]).nullish() }),
    output: project,
    status: 201,
    handler: async ({ db, t, actor, body }) =>
      viewOf(db, t, await db.transaction((tx) => createProject(tx, actor, { ...changesIn(body), slug: body.slug }))),
  }),
  deskRoute({
    method: "PATCH",
    path: "/projects/{slug}",
    summary: "Edit a project; null clears a field",
    ...WRITES,
    params: bySlug,
    body: fields.partial(),
    output: project,
    handler: async ({ db, t, actor, params, body }) => {
      const changes = changesIn(body);
      // A form sends back the translated name that it was given, which is no renaming.
      if (params.slug === GENERAL && body.name === t("project-general")) changes.name = GENERAL_NAME;
      return viewOf(db, t, await db.transaction((tx) => editProject(tx, actor, params.slug, changes)));
    },
  }),
  deskRoute({
    method: "POST",
    path: "/projects/{slug}/archive",
    summary: "Stop a project taking new tickets",
    ...WRITES,
    params: bySlug,
    output: project,
    handler: async ({ db, t, actor, params }) =>
      viewOf(db, t, await db.transaction((tx) => editProject(tx, actor, params.slug, { archived: true }))),
  }),
  deskRoute({
    method: "DELETE",
    path: "/projects/{slug}",
    summary: "Delete a project that has no active tickets",
    ...WRITES,
    params: bySlug,
    output: z.object({ id: z.string(), deleted: z.boolean() }),
    async handler({ db, actor, params }) {
      await db.transaction((tx) => deleteProject(tx, actor, params.slug));
      return { id: params.slug, deleted: true };
    },
  }),
];
