import { StartupError } from "../config/problems.ts";
import { checkSchedules } from "../jobs/cron.ts";
import type { Command, Module } from "../module/manifest.ts";
import { describeError } from "../runtime/redact.ts";
import { nearest } from "../text/nearest.ts";
import { checkManifest } from "./manifest_check.ts";

/** Modules by name: each a manifest, or a function that imports one and is called only if `MODULES` lists it. */
export type ModuleMap = Record<string, Module | (() => Promise<{ default: Module }>)>;

/** The enabled modules, checked. */
export interface Registry {
  /** In `MODULES` order. */
  modules: Module[];
  byName: Map<string, Module>;
  commands: Map<string, { module: Module; command: Command }>;
}

const MAX_PUBLIC_COMMANDS = 100;

export async function loadRegistry(map: ModuleMap, names: string[]): Promise<Registry> {
  const problems = checkNames(names, Object.keys(map));
  const loaded = await Promise.all(names.filter((name) => Object.hasOwn(map, name)).map((name) => load(map, name)));
  problems.push(...loaded.flatMap((result) => Array.isArray(result) ? result : []));
  const modules = loaded.filter((result): result is Module => !Array.isArray(result));

  const commands: Registry["commands"] = new Map();
  for (const module of modules) {
    for (const needed of (module.requires ?? []).filter((name) => !names.includes(name))) {
      problems.push(`module "${module.name}" requires "${needed}": add it to MODULES`);
    }
    for (const command of module.commands ?? []) {
      const owner = commands.get(command.name)?.module.name;
      if (owner === undefined) commands.set(command.name, { module, command });
      else {
        problems.push(
          `command conflict: /${command.name} is in both "${owner}" and "${module.name}": ` +
            "rename one, or drop one module from MODULES",
        );
      }
    }
  }
  const listed = [...commands.values()].filter(({ command }) => command.visibility === "public");
  const surplus = listed[MAX_PUBLIC_COMMANDS];
  if (surplus) {
    problems.push(
      `module "${surplus.module.name}": command "${surplus.command.name}": visibility: Telegram's menu holds at most ` +
        `${MAX_PUBLIC_COMMANDS} public commands, and there are ${listed.length}: make some protected`,
    );
  }
  problems.push(...await checkSchedules(modules));
  if (problems.length > 0) throw new StartupError(problems);
  return { modules, byName: new Map(modules.map((module) => [module.name, module])), commands };
}

function checkNames(names: string[], valid: string[]): string[] {
  const choices = `valid modules: ${valid.join(", ")}`;
  if (names.length === 0) return [`missing env: MODULES (list at least one; ${choices})`];
  return names.filter((name) => !valid.includes(name)).map((name) => {
    const [guess] = nearest(name.toLowerCase().slice(0, 64), valid, Infinity);
    return `unknown module "${name}" in MODULES: ${guess ? `did you mean "${guess}"? ` : ""}(${choices})`;
  });
}

async function load(map: ModuleMap, name: string): Promise<Module | string[]> {
  const entry = map[name]!;
  try {
    const module = typeof entry === "function" ? (await entry()).default : entry;
    const problems = checkManifest(name, module);
    return problems.length > 0 ? problems : module;
  } catch (error) {
    return [`module "${name}" could not be imported: ${describeError(error)}`];
  }
}
