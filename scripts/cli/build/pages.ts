import { existsSync } from "node:fs";
import { labelOf, Locales } from "../../../bot/module/locales.ts";
import type { Module } from "../../../bot/module/manifest.ts";
import { checkManifest } from "../../../bot/module/manifest_check.ts";
import type { ModuleMap } from "../../../bot/module/registry.ts";
import { afterYielding, pageName } from "../../../bot/module/yielding.ts";
import type { BuiltPage } from "../../../modules/web/built.ts";

export interface SourcePage {
  page: BuiltPage;
  source: URL;
  badge?: URL;
  parts?: Record<string, URL>;
  yields?: boolean;
}

/** Not through the registry: a map may hold modules that cannot be enabled together. */
async function loadManifests(map: ModuleMap): Promise<Module[]> {
  return await Promise.all(
    Object.entries(map).map(async ([name, entry]) => {
      const module = typeof entry === "function" ? (await entry()).default : entry;
      const problems = checkManifest(name, module);
      if (problems.length > 0) throw new Error(problems.join("\n"));
      return module;
    }),
  );
}

async function titlesOf(locales: Locales, module: string, key: string, english: string): Promise<BuiltPage["titles"]> {
  const titles: BuiltPage["titles"] = { en: english };
  for (const language of locales.languages) {
    titles[language] = labelOf(await locales.translator(module, language), key, english);
  }
  return titles;
}

/** Every page in the map with its defaults filled in, in menu order. */
export async function collectPages(map: ModuleMap): Promise<SourcePage[]> {
  const modules = await loadManifests(map);
  const locales = new Locales(new Map(modules.map((module) => [module.name, module])));
  const found: SourcePage[] = [];
  for (const { name: module, pages = [] } of modules) {
    for (const { name, path, title, source, menu, parts, access, scope = "admin:full", yields } of pages) {
      const titles = await titlesOf(locales, module, `page-${name}`, title);
      const usual = /^\/admin(\/|$)/.test(path) ? "admin" : "user";
      const entry = menu && { icon: menu.icon, order: menu.order, group: menu.group };
      found.push({
        source,
        badge: menu?.badge,
        parts,
        yields,
        page: { id: `${module}/${name}`, module, path, titles, menu: entry, access: access ?? usual, scope },
      });
    }
  }
  const rank = ({ page }: SourcePage) => page.menu?.order ?? Number.MAX_SAFE_INTEGER;
  return afterYielding(found, ({ page, yields }) => pageName({ ...page, yields })).sort((a, b) => rank(a) - rank(b));
}

/** Pages that share a path, and pages whose file is missing. */
export function pageProblems(pages: SourcePage[]): string[] {
  const problems: string[] = [];
  const owners = new Map<string, string>();
  for (const { page: { id, path }, source, badge, parts = {} } of pages) {
    const shape = pageName({ path }).name;
    if (owners.has(shape)) problems.push(`page conflict: ${path} is both "${owners.get(shape)}" and "${id}": move one`);
    owners.set(shape, id);
    if (!existsSync(source)) problems.push(`page "${id}": there is no file at ${source.href}: correct its source`);
    for (const part of Object.values(parts).filter((part) => !existsSync(part))) {
      problems.push(`page "${id}": there is no file at ${part.href}: correct its parts`);
    }
    if (badge && !existsSync(badge)) {
      problems.push(`page "${id}": there is no file at ${badge.href}: correct its badge`);
    }
  }
  return problems;
}
