import { parseEnvFile } from "../../../bot/hosts/env_file.ts";
import { modules } from "../../../modules/mod.ts";
import { denoCommand, projectPath, script } from "../../support/process.ts";
import { plainGrammy, type Program, release1, switchboard } from "./programs.ts";

export const STAFF_CHAT = -1_001_000_000_002;
export const OWNER = 1;

/** Something to measure. Each name has a Deno KV file of its own, unless `env` gives `KV_URL`. */
export interface Subject {
  name: string;
  program: Program;
  env: Record<string, string>;
}

const DEFAULT_MODULES = parseEnvFile(Deno.readFileSync(projectPath(".env.example"))).MODULES!;
const DESK = { SUPPORT_CHAT_ID: `${STAFF_CHAT}`, SUPPORT_FLOOD_LIMIT: "0" };

/** The variables for each choice of modules. */
export const SETS = {
  "default set": { MODULES: DEFAULT_MODULES },
  "desk on": { ...DESK, MODULES: `${DEFAULT_MODULES},support` },
  "every module": { ...DESK, MODULES: Object.keys(modules).join(",") },
};
export type ModuleSet = keyof typeof SETS;

const RELEASE_1_SETS = {
  ...SETS,
  "every module": { ...DESK, MODULES: "util,wordle,loldle,misc,admin,support,api,rules,webhooks,web" },
};

export async function current(set: ModuleSet): Promise<Subject> {
  return { name: `Switchboard, ${set}`, program: await switchboard(), env: SETS[set] };
}

export async function previous(set: ModuleSet): Promise<Subject | undefined> {
  const program = await release1();
  return program && { name: `Release 1, ${set}`, program, env: RELEASE_1_SETS[set] };
}

export async function baseline(name = "Plain grammY"): Promise<Subject> {
  return { name, program: await plainGrammy(), env: DESK };
}

/** Every module, from source, on a database whose delay is `STORE_DELAY_MS`. */
export function distant(env: Record<string, string>): Subject {
  const program: Program = (options) => denoCommand(script("scripts/tools/bench/servers/distant_store.ts"), options);
  return { name: "distant store", program, env: { ...SETS["every module"], ...env } };
}
