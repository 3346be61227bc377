import { StartupError } from "../base/problems.ts";
import { checkSchedules } from "./jobs.ts";
import { Locales } from "./locales.ts";
import type { Command, Feature, InlineHandler, MessageHandler, MiddlewareCommand, Module } from "./manifest.ts";
import { describeError } from "../base/redact.ts";
import { nearest } from "../base/nearest.ts";
import { checkManifest } from "./manifest_check.ts";
import { middlewareOf } from "./middleware.ts";
import { afterYielding, pageName, yieldWarning } from "./yielding.ts";

/** Modules by name: each a manifest, or a function that imports one and is called only if `MODULES` lists it. */
export type ModuleMap = Record<string, Module | (() => Promise<{ default: Module }>)>;

/** The enabled modules, checked. */
export interface Registry {
  /** In `MODULES` order. */
  modules: Module[];
  /** The platform's own manifest is here too. */
  byName: Map<string, Module>;
  commands: Map<string, { module: Module; command: Command | MiddlewareCommand }>;
  features: Map<string, { module: Module; feature: Feature }>;
  /** Both in the order in which they are asked. */
  messageHandlers: { module: Module; entry: MessageHandler }[];
  inlineHandlers: { module: Module; entry: InlineHandler }[];
  locales: Locales;
  /** About commands and pages that gave way to another module's. */
  warnings: string[];
}

const MAX_PUBLIC_COMMANDS = 100;

export async function buildRegistry(own: Module, map: ModuleMap, names: string[], variable: string): Promise<Registry> {
  const problems = checkNames(names, Object.keys(map), variable);
  const loaded = await Promise.all(names.filter((name) => Object.hasOwn(map, name)).map((name) => load(map, name)));
  problems.push(...loaded.flatMap((result) => Array.isArray(result) ? result : []));
  const modules = loaded.filter((result): result is Module => !Array.isArray(result));

  const commands: Registry["commands"] = new Map();
  for (const module of modules) {
    for (const needed of (module.requires ?? []).filter((name) => !names.includes(name))) {
      problems.push(`module "${module.name}" requires "${needed}": add it to ${variable}`);
    }
  }
  const warnings: string[] = [];
  const declared = modules.flatMap((module) => (module.commands ?? []).map((command) => ({ module, command })));
  const standing = afterYielding(declared, ({ command }) => command, ({ module, command }, winner) => {
    warnings.push(yieldWarning(`the command /${command.name}`, module.name, winner.module.name));
  });
  for (const { module, command } of standing) {
    const owner = commands.get(command.name)?.module.name;
    if (owner === undefined) commands.set(command.name, { module, command });
    else {
      problems.push(
        `command conflict: /${command.name} is in both "${owner}" and "${module.name}": ` +
          "rename one, or drop one module from MODULES",
      );
    }
  }
  const pages = modules.flatMap(({ name: module, pages = [] }) => pages.map((page) => ({ ...page, module })));
  afterYielding(pages, pageName, ({ path, module }, winner) => {
    warnings.push(yieldWarning(`the page ${path}`, module, winner.module));
  });
  const listed = [...commands.values()].filter(({ command }) => command.visibility === "public");
  const surplus = listed[MAX_PUBLIC_COMMANDS];
  if (surplus) {
    problems.push(
      `module "${surplus.module.name}": command "${surplus.command.name}": visibility: Telegram's menu holds at most ` +
        `${MAX_PUBLIC_COMMANDS} public commands, and there are ${listed.length}: make some protected`,
    );
  }
  problems.push(...await checkSchedules(modules));
  const features = collectFeatures(modules, problems);
  if (problems.length > 0) throw new StartupError(problems);

  const byName = new Map([own, ...modules].map((module) => [module.name, module]));
  const messageHandlers = modules.flatMap((module) => (module.messages ?? []).map((entry) => ({ module, entry })))
    .sort((a, b) => Number(a.entry.fallback ?? false) - Number(b.entry.fallback ?? false));
  const specificity = ({ prefix, pattern }: InlineHandler) => prefix ? 1 + prefix.length : pattern ? 1 : 0;
  const inlineHandlers = modules.flatMap((module) => (module.inline ?? []).map((entry) => ({ module, entry })))
    .sort(({ entry: a }, { entry: b }) => (b.priority ?? 0) - (a.priority ?? 0) || specificity(b) - specificity(a));
  const locales = new Locales(byName);
  return { modules, byName, commands, features, messageHandlers, inlineHandlers, locales, warnings };
}

function collectFeatures(modules: Module[], problems: string[]): Registry["features"] {
  const features: Registry["features"] = new Map();
  for (const module of modules) {
    for (const feature of module.features ?? []) {
      const owner = features.get(feature.name)?.module.name;
      if (owner) problems.push(`feature conflict: "${feature.name}" is in both "${owner}" and "${module.name}"`);
      features.set(feature.name, { module, feature });
    }
  }
  for (const module of modules) {
    for (const field of ["commands", "callbacks", "messages", "inline", "updates", "middleware"] as const) {
      for (const entry of field === "middleware" ? [middlewareOf(module)] : module[field] ?? []) {
        if (typeof entry?.access !== "object" || features.has(entry.access.feature)) continue;
        problems.push(
          `module "${module.name}": ${field} ${
            "name" in entry ? `"${entry.name}"` : "entry"
          }: access names the unknown ` +
            `feature "${entry.access.feature}": declare it under features`,
        );
      }
    }
  }
  return features;
}

function checkNames(names: string[], valid: string[], variable: string): string[] {
  const choices = `valid modules: ${valid.join(", ")}`;
  if (names.length === 0) return [`missing env: ${variable} (list at least one; ${choices})`];
  return names.filter((name) => !valid.includes(name)).map((name) => {
    const [guess] = nearest(name.toLowerCase().slice(0, 64), valid, 3);
    return `unknown module "${name}" in ${variable}: ${guess ? `did you mean "${guess}"? ` : ""}(${choices})`;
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
