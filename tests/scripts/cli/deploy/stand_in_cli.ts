// Stands in for jsr:@deno/deploy. It keeps an account in deploy-state.json, records each call there,
// and shares the real CLI's exit codes, its choice of files and its habit of rewriting deno.json.
import { readdirSync, statSync } from "node:fs";
import { normalize } from "node:path";
import { parseArgs, parseEnv } from "node:util";

const state = JSON.parse(Deno.readTextFileSync("deploy-state.json"));
const strings = ["org", "app", "source", "region", "runtime-mode", "entrypoint", "build-command", "kind"];
const switches = ["non-interactive", "json", "prod", "no-wait", "replace", "do-not-use-detected-build-config"];
const { values: flags, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    ...Object.fromEntries(strings.map((name) => [name, { type: "string" }])),
    ...Object.fromEntries(switches.map((name) => [name, { type: "boolean" }])),
    ignore: { type: "string", multiple: true },
  },
});
const command = positionals.slice(0, 2).join(" ") || "publish";
const [subject, ...contexts] = positionals.slice(2);
const call = { command, args: Deno.args, token: Deno.env.get("DENO_DEPLOY_TOKEN") };
state.calls.push(call);

function exit(code, message) {
  if (message) (code ? console.error : console.log)(message);
  Deno.writeTextFileSync("deploy-state.json", JSON.stringify(state));
  Deno.exit(code);
}

const config = JSON.parse(Deno.readTextFileSync("deno.json"));
if (command === "create" || command === "publish") {
  // As in rs_lib/src/lib.rs of denoland/deploy-cli, --ignore counts only beside a `deploy` key. No .gitignore is read.
  const ignored = config.deploy ? [...config.deploy.exclude ?? [], ...flags.ignore ?? []].map(normalize) : [];
  call.uploaded = readdirSync(".", { recursive: true }).filter((path) => statSync(path).isFile())
    .filter((path) => !ignored.some((start) => `${path}/`.startsWith(`${start}/`))).sort();
}
Deno.writeTextFileSync("deno.json", JSON.stringify({ ...config, deploy: { org: flags.org, app: flags.app } }));

if (command === "env load") Object.assign(call, { file: subject, mode: Deno.statSync(subject).mode & 0o777 });
const fault = state.faults[command];
if (fault?.hang) {
  Deno.writeTextFileSync("deploy-state.json", JSON.stringify(state));
  Deno.writeTextFileSync("hanging", "");
  await new Promise(() => setInterval(() => {}, 1000));
}
if (fault) exit(fault.code, fault.message);
if (!flags.org || !flags["non-interactive"]) exit(2, "would prompt");
if (flags.app && command !== "create" && !state.apps.includes(flags.app)) exit(4, "app not found");

const database = state.databases.find(({ name }) => name === subject);
switch (command) {
  case "create":
    if (state.apps.includes(flags.app)) exit(5, "app exists");
    state.apps.push(flags.app);
    break;
  case "database list":
    exit(0, JSON.stringify(state.databases));
    break;
  case "database provision":
    if (database) exit(5, "database exists");
    state.databases.push({ name: subject, engine: flags.kind, assignments: [] });
    break;
  case "database assign":
    if (state.databases.some(({ assignments }) => assignments.includes(flags.app))) exit(5, "app has a database");
    database.assignments.push(flags.app);
    break;
  case "env list":
    exit(0, JSON.stringify(Object.entries(state.variables).map(([key, variable]) => ({ key, ...variable }))));
    break;
  case "env load":
    for (const [key, value] of Object.entries(parseEnv(Deno.readTextFileSync(subject)))) {
      if (state.variables[key] && !flags.replace) exit(1, "variable exists");
      state.variables[key] = { contexts: null, ...state.variables[key], value };
    }
    break;
  case "env update-contexts":
    if (contexts.some((name) => !["Production", "Preview", "Local", "Build"].includes(name))) {
      exit(1, "no such context");
    }
    state.variables[subject].contexts = contexts;
    break;
  case "publish":
    break;
  default:
    exit(2, "unknown command");
}
exit(0);
