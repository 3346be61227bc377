import * as z from "zod";
import {
  type Actor,
  defineRoute,
  type Group,
  groups,
  isoTime,
  type KVReader,
  listingOf,
  pageQuery,
  Refusal,
  settings,
  toListing,
  type Topic,
  type TopicPolicy,
  type Tx,
  wholeList,
} from "../../../bot/mod.ts";
import { hasPhoto, PHOTO_TYPE, photoResponse, photosQuery, withPhotos } from "./photo.ts";
import { inField, time } from "./shared.ts";

const MAX_MODULES = 100;
const GENERAL_TOPIC = 1;
const moduleName = z.string().min(1).max(64);
const groupParams = z.object({ id: z.coerce.number().int() });
const threadParams = groupParams.extend({ thread_id: z.coerce.number().int().positive() });

const groupSchema = z.object({
  id: z.int(),
  title: z.string(),
  forum: z.boolean(),
  present: z.boolean().describe("False once the bot has been removed, and until it is met"),
  met: z.boolean().describe("False for a group that was added ahead, until its first update"),
  enabled: z.boolean(),
  staff_chat: z.boolean().describe("Whether the support desk's tickets arrive here"),
  modules: z.record(z.string(), z.boolean()).describe("Each module that can be switched, and whether it is on"),
  created_at: time,
});

export const listedGroupSchema = groupSchema.extend({ has_photo: hasPhoto });

export const groupModuleSchema = z.object({
  id: z.string(),
  commands: z.array(z.string()).describe("Those that work in groups"),
});

const policySchema = z.strictObject({
  mode: z.enum(["allow", "deny"]).describe("Only these modules work in the topic, or all but these"),
  modules: z.array(moduleName).max(MAX_MODULES),
});

export const threadSchema = z.object({
  id: z.int().describe("General is 1"),
  group_id: z.int(),
  name: z.string().nullable(),
  policy: policySchema.nullable(),
});

function groupView(source: KVReader, { modulesOff, createdAt, ...rest }: Group): z.infer<typeof groupSchema> {
  const switches = groups.switchableModules(source).map((name) => [name, !modulesOff.includes(name)]);
  const staff_chat = settings.ofModule(source, "support").chat_id === rest.id;
  return {
    ...rest,
    met: rest.title !== "",
    staff_chat,
    modules: Object.fromEntries(switches),
    created_at: isoTime(createdAt),
  };
}

function threadView({ id, chatId, name, policy }: Topic): z.infer<typeof threadSchema> {
  return { id, group_id: chatId, name: name ?? null, policy: policy ?? null };
}

async function knownGroup(source: KVReader, id: number): Promise<Group> {
  const group = await groups.get(source, id);
  if (!group) throw new Refusal("not_found", "unknown-group");
  return group;
}

async function setPolicy(tx: Tx, actor: Actor, place: z.infer<typeof threadParams>, policy?: TopicPolicy) {
  const { id: chatId, thread_id: id } = place;
  const [group, topic] = await Promise.all([knownGroup(tx, chatId), groups.topic(tx, chatId, id)]);
  if (!policy && !topic && !(group.forum && id === GENERAL_TOPIC)) throw new Refusal("not_found", "no-thread");
  return threadView(await inField("modules", groups.setTopicPolicy(tx, actor, { chatId, id }, policy)));
}

// `setModule` and `setTopicPolicy` do not check the actor, so `access` is all that guards these writes.
export default [
  defineRoute({
    method: "GET",
    path: "/groups",
    summary: "The groups that the bot is or was in",
    scope: "groups:read",
    query: z.object({
      search: z.string().max(100).optional().describe("An id, or the starts of words of the title"),
      ...photosQuery,
      ...pageQuery(),
    }),
    output: listingOf(listedGroupSchema),
    async handler({ db, api, query: { photos, ...paging } }) {
      const listing = toListing(await groups.page(db, paging), (group) => groupView(db, group));
      return await withPhotos({ db, api, query: { photos } }, listing);
    },
  }),
  defineRoute({
    method: "POST",
    path: "/groups",
    yields: true,
    summary: "Add a group that the bot has not met, to set its switches ahead. A known one answers 409",
    access: "admin",
    body: z.strictObject({ id: z.int(), enabled: z.boolean().default(true) }),
    status: 201,
    output: groupSchema,
    handler: ({ db, actor, body: { id, enabled } }) =>
      db.transaction(async (tx) => groupView(tx, await inField("id", groups.add(tx, actor, id, enabled)))),
  }),
  defineRoute({
    method: "GET",
    path: "/groups/modules",
    yields: true,
    summary: "The modules that can be switched and have something to do in a group",
    scope: "groups:read",
    output: listingOf(groupModuleSchema),
    handler: ({ db }) => wholeList(groups.modulesAtWork(db).map(({ name, commands }) => ({ id: name, commands }))),
  }),
  defineRoute({
    method: "GET",
    path: "/groups/{id}",
    summary: "A group and its switches",
    scope: "groups:read",
    params: groupParams,
    output: groupSchema,
    handler: async ({ db, params }) => groupView(db, await knownGroup(db, params.id)),
  }),
  defineRoute({
    method: "PATCH",
    path: "/groups/{id}",
    summary: "Switch the bot, or some of its modules, on or off in a group",
    access: "admin",
    params: groupParams,
    body: z.strictObject({
      enabled: z.boolean().optional(),
      modules: z.record(moduleName, z.boolean())
        .refine((given) => Object.keys(given).length <= MAX_MODULES, `is over the limit of ${MAX_MODULES} modules`)
        .optional().describe("Modules that are left out stay as they are"),
    }),
    output: groupSchema,
    handler: ({ db, actor, params: { id }, body: { enabled, modules = {} } }) =>
      db.transaction(async (tx) => {
        let group = await knownGroup(tx, id);
        // A form sends every switch, and the audit log should hold only those that moved.
        const before = groupView(tx, group).modules;
        if (enabled !== undefined && enabled !== group.enabled) group = await groups.setEnabled(tx, actor, id, enabled);
        for (const [name, on] of Object.entries(modules)) {
          if (before[name] !== on) group = await inField(`modules.${name}`, groups.setModule(tx, actor, id, name, on));
        }
        return groupView(tx, group);
      }),
  }),
  defineRoute({
    method: "GET",
    path: "/groups/{id}/threads",
    summary: "The topics of a forum that the bot has seen",
    scope: "groups:read",
    params: groupParams,
    query: z.object(pageQuery()),
    output: listingOf(threadSchema),
    async handler({ db, params: { id }, query }) {
      const [, page] = await Promise.all([knownGroup(db, id), groups.topics(db, id, query)]);
      return toListing(page, threadView);
    },
  }),
  defineRoute({
    method: "PUT",
    path: "/groups/{id}/threads/{thread_id}/policy",
    summary: "Choose the modules that work in a topic, even one that the bot has not seen",
    access: "admin",
    params: threadParams,
    body: policySchema,
    output: threadSchema,
    handler: ({ db, actor, params, body }) => db.transaction((tx) => setPolicy(tx, actor, params, body)),
  }),
  defineRoute({
    method: "DELETE",
    path: "/groups/{id}/threads/{thread_id}/policy",
    summary: "Let a topic follow its group's switches again",
    access: "admin",
    params: threadParams,
    output: threadSchema,
    handler: ({ db, actor, params }) => db.transaction((tx) => setPolicy(tx, actor, params)),
  }),
  defineRoute({
    method: "GET",
    path: "/groups/{id}/photo",
    summary: "A group's photo, in its small size",
    scope: "groups:read",
    params: groupParams,
    output: PHOTO_TYPE,
    async handler({ db, api, params }) {
      const { id } = await knownGroup(db, params.id);
      return await photoResponse(db, api, id);
    },
  }),
];
