import * as z from "zod";
import { ROLES } from "./roles.ts";
import { nearest } from "../base/nearest.ts";
import { isMiddleware } from "./middleware.ts";
import { queryProblem } from "./update_queries.ts";
import { CONTROLS } from "./settings.ts";

const handler = z.custom((value) => typeof value === "function", "must be a function");
const schema = z.instanceof(z.ZodType, { error: "must be a zod schema" });
const list = <T extends z.ZodRawShape>(shape: T) => z.array(z.strictObject(shape), "must be an array").optional();
const name = z.string().regex(/^[a-z0-9_-]+$/, "must match ^[a-z0-9_-]+$").max(32, "must be at most 32 characters");
const description = z.string("must be 1-256 characters")
  .refine((text) => text.trim() !== "" && [...text].length <= 256, "must be 1-256 characters");

const role = z.enum(ROLES).exclude(["banned"]);
const access = z.union(
  [role, z.literal("group-admin"), z.strictObject({ feature: z.string() })],
  `must be ${role.options.join(", ")}, group-admin or { feature }`,
).optional();
const guarded = { access, chats: z.enum(["private", "group"], "must be private or group").optional(), handler };
const rateLimit = z.strictObject({ max: z.int().positive(), seconds: z.number().positive() }).optional();
const chosen = { rateLimit, allow: handler.optional(), ...guarded };
const flag = z.boolean().optional();
const pattern = z.instanceof(RegExp, { error: "must be a regular expression" }).optional();
const queries = z.unknown().superRefine((value, check) => {
  const each = [value].flat();
  for (const problem of (each.length > 0 ? each : [undefined]).map(queryProblem)) if (problem) check.addIssue(problem);
});
const MIDDLEWARE = "must be a Composer, a middleware function, or a function that imports one";
const middleware = z.preprocess(
  (value) => isMiddleware(value) ? { use: value } : value,
  z.strictObject({
    use: z.custom(isMiddleware, MIDDLEWARE),
    updates: z.array(queries, "must be an array").optional(),
    access,
    chats: guarded.chats,
  }, MIDDLEWARE),
);
const settings = z.record(
  z.string().regex(/^[a-z][a-z0-9_]*$/),
  z.strictObject({
    schema: schema.refine((value) => value.safeParse(undefined).success, "needs .default(…) or .optional()"),
    label: description,
    hint: z.string().max(500).optional(),
    group: z.string().regex(/^[a-z][a-z0-9_]{0,39}$/, "must be in snake_case, such as website_chat").optional(),
    control: z.enum(CONTROLS).optional(),
    choices: z.record(z.string(), description).optional(),
    confirmOff: z.string().max(500).optional(),
    secret: flag,
    chatId: flag,
    role: z.enum(ROLES).optional(),
    env: z.string().optional(),
  }),
  "must have snake_case keys",
).optional();

const manifest = z.strictObject({
  name: name.refine((text) => text !== "bot", `must not be "bot", which names the platform's settings`),
  essential: flag,
  essentialIn: handler.optional(),
  help: z.string().max(2000).optional(),
  settings,
  userSettings: settings,
  features: list({ name, label: description, description, role: role.optional() }),
  locales: z.record(
    z.string().regex(/^[a-z]{2,3}(-[a-z0-9]{2,8})?$/),
    z.union([z.string(), handler]),
    "must have lowercase language tags as keys",
  ).optional(),
  inline: list({
    priority: z.number().optional(),
    prefix: z.string().optional(),
    pattern,
    ...guarded,
  }),
  activity: handler.optional(),
  userData: z.strictObject({ export: handler, erase: handler }).optional(),
  requires: z.array(name).optional(),
  uses: z.array(name).optional(),
  commands: list({
    name: z.string().regex(/^[a-z0-9_]{1,32}$/, "must match ^[a-z0-9_]{1,32}$, without the slash"),
    yields: flag,
    visibility: z.enum(["public", "protected", "private"], "must be public, protected or private"),
    description,
    ...chosen,
    handler: handler.optional(),
  }),
  middleware: middleware.optional(),
  callbacks: list({ name, ...chosen }),
  messages: list({ pattern, fallback: flag, unknownCommands: flag, refused: handler.optional(), ...guarded }),
  startLinks: list({ pattern: pattern.unwrap(), access, handler }),
  updates: list({ on: queries, marked: flag, refused: handler.optional(), ...guarded }),
  deliveries: list({
    name,
    data: schema,
    with: handler,
    untilDelivered: flag,
    prepare: handler.optional(),
    sent: handler.optional(),
    failed: handler.optional(),
  }),
  events: list({ name: z.string(), event: z.object({ schema }), when: handler.optional(), onDemand: flag, handler }),
  jobs: list({
    name,
    cron: z.string().optional(),
    timeZone: z.string().optional(),
    data: schema.optional(),
    run: handler,
  }),
  migrations: list({ name, run: handler }),
  backfills: list({ name, run: handler }),
  routes: z.union([z.array(z.unknown()), handler], "must be an array, or a function that imports one").optional(),
  http: list({ staleSettings: flag, path: z.string().regex(/^(\/|(\/[\w.-]+)+)$/, "must look like /name"), handler }),
  pages: list({
    name,
    path: z.string().regex(/^(\/|(\/:?[\w-]+)+)$/, "must look like /admin/notes/:id"),
    title: description,
    source: z.instanceof(URL, { error: "must be a URL: new URL(…, import.meta.url)" }),
    menu: z.strictObject({
      icon: z.string(),
      order: z.number(),
      group: z.enum(["main", "desk", "people", "system"], "must be main, desk, people or system").optional(),
      badge: z.instanceof(URL).optional(),
    }).optional(),
    parts: z.partialRecord(z.enum(["composer", "own-ticket"]), z.instanceof(URL)).optional(),
    access,
    scope: z.string().optional(),
    yields: flag,
  }),
  collections: handler.optional(),
  repair: handler.optional(),
  metrics: handler.optional(),
  provides: list({ point: z.string(), value: z.unknown() }),
  variables: z.record(
    z.string().regex(/^[A-Z][A-Z0-9_]*$/, "must look like NOTES_TOKEN"),
    z.strictObject({ pattern: z.instanceof(RegExp), hint: z.string(), optional: flag }),
  ).optional(),
  register: handler.optional(),
  doctor: handler.optional(),
  init: handler.optional(),
}, "must be a manifest: export default defineModule({ name, commands })");

/** Lists whose entries are found by name, which must therefore be unique. Commands are checked across modules. */
const NAMED_LISTS = ["callbacks", "deliveries", "events", "jobs", "migrations", "backfills", "pages"] as const;

/** Everything wrong with one manifest, each problem naming the module, the entry and the field. */
export function checkManifest(key: string, value: unknown): string[] {
  const parsed = manifest.safeParse(value, { jitless: true });
  if (!parsed.success) return parsed.error.issues.map((issue) => `module "${key}": ${describeIssue(issue, value)}`);
  const problems: string[] = [];
  if (parsed.data.name !== key) {
    problems.push(`module "${key}": name is "${parsed.data.name}", but must equal its key in the module map`);
  }
  for (const command of parsed.data.middleware ? [] : parsed.data.commands ?? []) {
    if (command.handler) continue;
    problems.push(
      `module "${key}": command "${command.name}": handler must be a function, or the module needs middleware`,
    );
  }
  for (const field of NAMED_LISTS) {
    const names = (parsed.data[field] ?? []).map((entry) => entry.name);
    for (const repeated of names.filter((name, index) => names.indexOf(name) !== index)) {
      problems.push(`module "${key}": ${field} has two entries named "${repeated}": rename one`);
    }
  }
  return problems;
}

/** Built on first use, since a bot without the API never needs it. */
const route = z.lazy(() =>
  z.strictObject({
    method: z.enum(["GET", "POST", "PUT", "PATCH", "DELETE"]),
    path: z.string().regex(/^(\/([\w.-]+|\{\w+\}))+$/, "must look like /notes/{id}"),
    summary: description,
    scope: z.string().regex(/^(any|[a-z_-]+:[a-z_-]+)$/, "must look like notes:read").optional(),
    access,
    params: schema.optional(),
    query: schema.optional(),
    body: schema.optional(),
    upload: flag,
    yields: flag,
    output: z.union([schema, z.string()], "must be a zod schema or a media type"),
    status: z.int().min(200).max(299).optional(),
    handler,
  }).refine(({ scope, access }) => scope ?? access, "declares no access: give it a scope, an access or both")
    .refine(({ path, params }) => params || !path.includes("{"), "has a {parameter}, so it needs a params schema")
);

export function checkRoute(value: unknown): string[] {
  return route.safeParse(value).error?.issues.map(({ path, message }) => [...path, message].join(" ")) ?? [];
}

function describeIssue(issue: z.core.$ZodIssue, value: unknown): string {
  const [field, index, ...rest] = issue.path;
  let place = issue.path.join(".");
  if (typeof index === "number") {
    const entry = (value as Record<string, ({ name?: unknown } | undefined)[]>)[String(field)]?.[index];
    const label = typeof entry?.name === "string" ? `"${entry.name}"` : `#${index + 1}`;
    place = `${String(field).replace(/ies$/, "y").replace(/s$/, "")} ${label}: ${rest.join(".")}`;
  }
  if (issue.code !== "unrecognized_keys") return `${place} ${issue.message}`.replace(/ +/g, " ").trim();
  if (field === undefined && issue.keys.some((key) => /^crons?$/.test(key))) {
    return `unknown field ${issue.keys.join(", ")}: declare scheduled work under jobs, as { name, cron, run }`;
  }
  const [guess] = field === undefined ? nearest(issue.keys[0]!, Object.keys(manifest.shape)) : [];
  return `${place.trim()} unknown field ${issue.keys.join(", ")}: ${guess ? `did you mean ${guess}?` : "remove it"}`
    .trim();
}
