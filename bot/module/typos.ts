import type { Registry } from "./registry.ts";
import { variablesOf } from "./settings.ts";
import { platformSettings } from "./platform.ts";
import { nearest } from "../base/nearest.ts";
import { type Env, VARIABLE_NAMES } from "../base/config.ts";

/** Read by the store's client and the web app's build, which declare no settings. */
const UNDECLARED = ["DENO_KV_ACCESS_TOKEN", "WEB_DIST"];
/** From this length a name is distinctive enough to be recognised through two slips. */
const LONG_NAME = 12;

const letters = (text: string) => [...text].sort().join("");
const bare = (name: string) => name.replace(/[_.-]/g, "");

/** A line for each variable that nothing reads but that is nearly one that something does. */
export function mistypedVariables(env: Env, bots: { prefix: string; registry?: Registry }[]): string[] {
  const known = new Set(bots.flatMap(({ prefix, registry }) => {
    const modules = registry?.byName.values() ?? [{ name: "bot", settings: platformSettings }];
    return [...VARIABLE_NAMES, ...UNDECLARED, ...[...modules].flatMap(variablesOf)].map((name) => prefix + name);
  }));
  return Object.keys(env).filter((name) => env[name] && !known.has(name)).flatMap((name) => {
    const typed = name.toUpperCase();
    const meant = nearest(typed, known).find((choice) => isSlip(typed, choice));
    return meant ? [`${name} is set, but nothing reads it: did you mean ${meant}?`] : [];
  });
}

/** Hosts have variables of their own, such as `HOME`, `HOSTS` and `BOOT_MODE`, so short words must match closely. */
function isSlip(typed: string, name: string): boolean {
  if (bare(typed) === bare(name) || letters(typed) === letters(name)) return true;
  if (name.length <= 4 || typed.endsWith(`_${name}`)) return false;
  if (name.length >= LONG_NAME) return true;
  const [word] = name.split("_") as [string];
  return nearest(typed, [name], 1).length > 0 && (word.length > 3 || typed.startsWith(`${word}_`));
}
