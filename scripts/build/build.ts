import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { ModuleMap } from "../../bot/registry/registry.ts";
import { bundle, hashedName, staticImports } from "./bundle.ts";
import { isCurrent, publish } from "./output.ts";
import { collectPages, pageProblems } from "./pages.ts";
import { browserFiles, fingerprint, stylesheet } from "./sources.ts";

export interface BuildOptions {
  modules: ModuleMap;
  /** The folder to write to. */
  out: string;
}

/** Builds the web app with every page in the map, by the working directory's deno.json, unless `out` is up to date. */
export async function buildWeb({ modules, out }: BuildOptions): Promise<{ built: boolean; pages: number }> {
  const pages = await collectPages(modules);
  const problems = pageProblems(pages);
  if (problems.length > 0) throw new Error(problems.join("\n"));

  const config = ["deno.json", "deno.jsonc"].map((name) => resolve(name)).find((path) => existsSync(path));
  const files = browserFiles(pages);
  const print = fingerprint(pages, [...files, ...config ? [config, resolve("deno.lock")] : []]);
  if (await isCurrent(out, print)) return { built: false, pages: pages.length };

  const { script, assets } = await bundle(pages, config);
  const css = stylesheet(files);
  const style = hashedName("app", "css", css);
  assets.set(style, css);
  await publish(out, assets, {
    fingerprint: print,
    script,
    preload: staticImports(assets, script),
    style,
    files: [...assets.keys()].sort(),
    pages: pages.map(({ page }) => page),
  });
  return { built: true, pages: pages.length };
}
