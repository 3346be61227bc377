import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { ModuleMap } from "../../../bot/module/registry.ts";
import { readManifest } from "../../../modules/web/built.ts";
import { bundle, hashedName, staticImports } from "./bundle.ts";
import { isCurrent, PACKED, publish } from "./output.ts";
import { collectPages, pageProblems, type SourcePage } from "./pages.ts";
import { browserFiles, fingerprint, stylesheet } from "./sources.ts";

export interface BuildOptions {
  modules: ModuleMap;
  /** The folder to write to. */
  out: string;
}

const ROOT = new URL("../../../", import.meta.url);

/** A checkout's own pages build from any folder. Pages from elsewhere need the working directory's deno.json. */
function configFor(pages: SourcePage[]): string | undefined {
  const own = fileURLToPath(new URL("deno.json", ROOT));
  const local = ["deno.json", "deno.jsonc"].map((name) => resolve(name));
  const allOwn = pages.every(({ source }) => source.href.startsWith(ROOT.href));
  return (allOwn ? [own, ...local] : [...local, own]).find((path) => existsSync(path));
}

/** Builds the web app with every page in the map, unless `out` is up to date. */
export async function buildWeb({ modules, out }: BuildOptions): Promise<{ built: boolean; pages: number }> {
  const pages = await collectPages(modules);
  const problems = pageProblems(pages);
  if (problems.length > 0) throw new Error(problems.join("\n"));

  const present = await readManifest(out);
  if (present?.fingerprint === PACKED) {
    const added = pages.find(({ source }) => !source.href.startsWith(ROOT.href));
    if (!added) return { built: false, pages: pages.length };
    throw new Error(`page "${added.page.id}" is not in the installed web app: set WEB_DIST to a folder of your own`);
  }

  const config = configFor(pages);
  const files = browserFiles(pages);
  const versions = config ? [config, resolve(config, "../deno.lock")] : [resolve("package-lock.json")];
  const print = fingerprint(pages, [...files, ...versions]);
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
