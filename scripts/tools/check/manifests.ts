import { loadRegistry } from "../../../bot/setup.ts";
import { loadRoutes } from "../../../bot/module/route_table.ts";
import { describeError } from "../../../bot/base/redact.ts";
import { modules } from "../../../modules/mod.ts";
import { collectPages, pageProblems } from "../../cli/build/pages.ts";
import type { Requirements } from "./imports.ts";

/** Loads the whole map as one registry, so that a conflict shows before anyone enables both modules. */
export async function inspectManifests(): Promise<{ problems: string[]; requirements: Requirements }> {
  const problems = await loadRegistry(modules, Object.keys(modules)).then(loadRoutes)
    .then(async () => pageProblems(await collectPages(modules)))
    .catch((error) => [describeError(error)]);
  // Read apart from the registry, so that one bad manifest does not make the others' imports look undeclared.
  const requirements = new Map<string, readonly string[]>();
  for (const [name, entry] of Object.entries(modules)) {
    const manifest = typeof entry === "function" ? (await entry().catch(() => undefined))?.default : entry;
    requirements.set(name, [...manifest?.requires ?? [], ...manifest?.uses ?? []]);
  }
  return { problems, requirements };
}
