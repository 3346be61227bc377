import * as z from "zod";
import { ROLES } from "./roles.ts";
import { nearest } from "../base/nearest.ts";
import type { Module } from "./manifest.ts";
import { isMiddleware } from "./middleware.ts";
import { queryProblem } from "./update_queries.ts";
import type { Route } from "./routes.ts";
import {
  arrayOf,
  both,
  fields,
  type Flaw,
  flaw,
  matching,
  must,
  oneOf,
  optional,
  recordOf,
  type Rule,
} from "./shapes.ts";
import { CONTROLS } from "./settings.ts";

const isFunction = (value: unknown) => typeof value === "function";
const isSchema = (value: unknown) => value instanceof z.ZodType;

const anything: Rule = () => [];
const handler = must("must be a function", isFunction);
const schema = must("must be a zod schema", isSchema);
const text = must("must be a string", (value) => typeof value === "string");
const number = must("must be a number", Number.isFinite);
const flag = optional(must("must be true or false", (value) => typeof value === "boolean"));
const regExp = must("must be a regular expression", (value) => value instanceof RegExp);
const url = must("must be a URL: new URL(…, import.meta.url)", (value) => value instanceof URL);
const upTo = (max: number) => both(text, must(`must be at most ${max} characters`, (value) => fitsIn(`${value}`, max)));
const list = (shape: Record<string, Rule>) => optional(arrayOf(fields(shape)));

const name = both(matching(/^[a-z0-9_-]+$/, "must match ^[a-z0-9_-]+$"), upTo(32));
const description = must(
  "must be 1-256 characters",
  (value) => typeof value === "string" && value.trim() !== "" && fitsIn(value, 256),
);

const HELD_ROLES = ROLES.filter((role) => role !== "banned");
const namedAccess = oneOf([...HELD_ROLES, "group-admin"]);
const featureAccess = fields({ feature: text });
const access = optional(must(
  `must be ${HELD_ROLES.join(", ")}, group-admin or { feature }`,
  (value) => (typeof value === "string" ? namedAccess : featureAccess)(value).length === 0,
));
const chats = optional(oneOf(["private", "group"]));
const guarded = { access, chats, handler };
const rateLimit = optional(fields({
  max: must("must be a whole number above 0", (value) => Number.isSafeInteger(value) && Number(value) > 0),
  seconds: must("must be a number above 0", (value) => Number.isFinite(value) && Number(value) > 0),
}));
const chosen = { rateLimit, allow: optional(handler), ...guarded };
const queries: Rule = (value) => {
  const each = [value].flat();
  return (each.length > 0 ? each : [undefined]).map(queryProblem).flatMap((problem) => problem ? flaw(problem) : []);
};

const MIDDLEWARE = "must be a Composer, a middleware function, or a function that imports one";
const middlewareEntry = fields(
  { use: must(MIDDLEWARE, isMiddleware), updates: optional(arrayOf(queries)), access, chats },
  MIDDLEWARE,
);

const settings = optional(recordOf(
  matching(/^[a-z][a-z0-9_]*$/, "must have snake_case keys"),
  fields({
    schema: both(
      schema,
      must("needs .default(…) or .optional()", (value) => (value as z.ZodType).safeParse(undefined).success),
    ),
    label: description,
    hint: optional(upTo(500)),
    group: optional(matching(/^[a-z][a-z0-9_]{0,39}$/, "must be in snake_case, such as website_chat")),
    control: optional(oneOf(CONTROLS)),
    choices: optional(recordOf(text, description)),
    confirmOff: optional(upTo(500)),
    secret: flag,
    chatId: flag,
    role: optional(oneOf(ROLES)),
    env: optional(text),
  }),
));

const MANIFEST = {
  name: both(name, must(`must not be "bot", which names the platform's settings`, (value) => value !== "bot")),
  essential: flag,
  essentialIn: optional(handler),
  help: optional(upTo(2000)),
  settings,
  userSettings: settings,
  features: list({ name, label: description, description, role: optional(oneOf(HELD_ROLES)) }),
  locales: optional(recordOf(
    matching(/^[a-z]{2,3}(-[a-z0-9]{2,8})?$/, "must have lowercase language tags as keys"),
    must("must be text, or a function that imports it", (value) => typeof value === "string" || isFunction(value)),
  )),
  inline: list({ priority: optional(number), prefix: optional(text), pattern: optional(regExp), ...guarded }),
  activity: optional(handler),
  userData: optional(fields({ export: handler, erase: handler })),
  requires: optional(arrayOf(name)),
  uses: optional(arrayOf(name)),
  commands: list({
    name: matching(/^[a-z0-9_]{1,32}$/, "must match ^[a-z0-9_]{1,32}$, without the slash"),
    yields: flag,
    visibility: oneOf(["public", "protected", "private"]),
    description,
    ...chosen,
    handler: optional(handler),
  }),
  middleware: optional((value) => isMiddleware(value) ? [] : middlewareEntry(value)),
  callbacks: list({ name, ...chosen }),
  messages: list({
    pattern: optional(regExp),
    fallback: flag,
    unknownCommands: flag,
    refused: optional(handler),
    ...guarded,
  }),
  startLinks: list({ pattern: regExp, access, handler }),
  updates: list({ on: queries, marked: flag, refused: optional(handler), ...guarded }),
  deliveries: list({
    name,
    data: schema,
    with: handler,
    untilDelivered: flag,
    prepare: optional(handler),
    sent: optional(handler),
    failed: optional(handler),
  }),
  events: list({
    name: text,
    event: must("must be made by defineEvent, with a zod schema", (value) => isSchema(Object(value).schema)),
    when: optional(handler),
    onDemand: flag,
    handler,
  }),
  jobs: list({ name, cron: optional(text), timeZone: optional(text), data: optional(schema), run: handler }),
  migrations: list({ name, run: handler }),
  backfills: list({ name, run: handler }),
  routes: optional(
    must("must be an array, or a function that imports one", (value) => Array.isArray(value) || isFunction(value)),
  ),
  http: list({ staleSettings: flag, path: matching(/^(\/|(\/[\w.-]+)+)$/, "must look like /name"), handler }),
  pages: list({
    name,
    path: matching(/^(\/|(\/:?[\w-]+)+)$/, "must look like /admin/notes/:id"),
    title: description,
    source: url,
    menu: optional(fields({
      icon: text,
      order: number,
      group: optional(oneOf(["main", "desk", "people", "system"])),
      badge: optional(url),
    })),
    parts: optional(fields({ composer: optional(url), "own-ticket": optional(url) })),
    access,
    scope: optional(text),
    yields: flag,
  }),
  collections: optional(handler),
  repair: optional(handler),
  metrics: optional(handler),
  provides: list({ point: text, value: anything }),
  variables: optional(recordOf(
    matching(/^[A-Z][A-Z0-9_]*$/, "must look like NOTES_TOKEN"),
    fields({ pattern: regExp, hint: text, optional: flag }),
  )),
  register: optional(handler),
  doctor: optional(handler),
  init: optional(handler),
} satisfies Record<keyof Module, Rule>;

const manifest = fields(MANIFEST, "must be a manifest: export default defineModule({ name, commands })");

/** Lists whose entries are found by name, which must therefore be unique. Commands are checked across modules. */
const NAMED_LISTS = ["callbacks", "deliveries", "events", "jobs", "migrations", "backfills", "pages"] as const;

/** Everything wrong with one manifest, each problem naming the module, the entry and the field. */
export function checkManifest(key: string, value: unknown): string[] {
  const flaws = manifest(value);
  if (flaws.length > 0) return flaws.map((each) => `module "${key}": ${describeFlaw(each, value)}`);
  const module = value as Module;
  const problems: string[] = [];
  if (module.name !== key) {
    problems.push(`module "${key}": name is "${module.name}", but must equal its key in the module map`);
  }
  for (const command of module.middleware ? [] : module.commands ?? []) {
    if (command.handler) continue;
    problems.push(
      `module "${key}": command "${command.name}": handler must be a function, or the module needs middleware`,
    );
  }
  for (const field of NAMED_LISTS) {
    const names = (module[field] ?? []).map((entry) => entry.name);
    for (const repeated of names.filter((name, index) => names.indexOf(name) !== index)) {
      problems.push(`module "${key}": ${field} has two entries named "${repeated}": rename one`);
    }
  }
  return problems;
}

const route = fields({
  method: oneOf(["GET", "POST", "PUT", "PATCH", "DELETE"]),
  path: matching(/^(\/([\w.-]+|\{\w+\}))+$/, "must look like /notes/{id}"),
  summary: description,
  scope: optional(matching(/^(any|[a-z_-]+:[a-z_-]+)$/, "must look like notes:read")),
  access,
  params: optional(schema),
  query: optional(schema),
  body: optional(schema),
  upload: flag,
  yields: flag,
  output: must("must be a zod schema or a media type", (value) => isSchema(value) || typeof value === "string"),
  status: optional(must("must be from 200 to 299", (value) => typeof value === "number" && /^2\d\d$/.test(`${value}`))),
  handler,
});

export function checkRoute(value: unknown): string[] {
  const problems = route(value).map(({ path, message }) => [...path, message].join(" "));
  const { scope, access, path, params } = Object(value) as Partial<Route>;
  if (!(scope ?? access)) problems.push("declares no access: give it a scope, an access or both");
  if (!params && `${path}`.includes("{")) problems.push("has a {parameter}, so it needs a params schema");
  return problems;
}

function fitsIn(text: string, characters: number): boolean {
  return text.length <= characters || [...text].length <= characters;
}

function describeFlaw({ path, message, unknownKeys }: Flaw, value: unknown): string {
  const [field, index, ...rest] = path;
  let place = path.join(".");
  if (typeof index === "number") {
    const entry = (value as Record<string, ({ name?: unknown } | undefined)[]>)[String(field)]?.[index];
    const label = typeof entry?.name === "string" ? `"${entry.name}"` : `#${index + 1}`;
    place = `${String(field).replace(/ies$/, "y").replace(/s$/, "")} ${label}: ${rest.join(".")}`;
  }
  const said = `${place} ${message}`.replace(/ +/g, " ").trim();
  if (!unknownKeys) return said;
  if (field === undefined && unknownKeys.some((key) => /^crons?$/.test(key))) {
    return `${said}: declare scheduled work under jobs, as { name, cron, run }`;
  }
  const [guess] = field === undefined ? nearest(unknownKeys[0]!, Object.keys(MANIFEST)) : [];
  return `${said}: ${guess ? `did you mean ${guess}?` : "remove it"}`;
}
