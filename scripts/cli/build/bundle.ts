import { createHash } from "node:crypto";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ON_DENO } from "../../../kv/runtime.ts";
import { runBundler } from "./bundler.ts";
import type { SourcePage } from "./pages.ts";
import { inTempFolder } from "../../support/temp_folder.ts";

export const CLIENT = new URL("../../../modules/web/client/", import.meta.url);

const ENTRY = "app";

/** Assets' texts by name. */
export type Assets = Map<string, string>;

export function hashedName(stem: string, extension: string, text: string): string {
  return `${stem}-${createHash("sha256").update(text).digest("hex").slice(0, 12)}.${extension}`;
}

function entryText(pages: SourcePage[]): string {
  const specifier = (url: URL) => JSON.stringify(ON_DENO ? url : fileURLToPath(url));
  const loaders = pages.flatMap((
    { page: { id }, source, badge, parts = {} },
  ) => [
    { id, source },
    ...badge ? [{ id: `${id}/badge`, source: badge }] : [],
    ...Object.entries(parts).map(([slot, source]) => ({ id: `${id}@${slot}`, source })),
  ])
    .map(({ id, source }) => `${JSON.stringify(id)}: () => import(${specifier(source)})`);
  return `import { start } from ${specifier(new URL("./main.tsx", CLIENT))};\nstart({ ${loaders.join(", ")} });\n`;
}

/** The chunks that must load before `script` can run. */
export function staticImports(assets: Assets, script: string): string[] {
  const found = new Set([script]);
  for (const name of found) {
    for (const [, imported = ""] of assets.get(name)!.matchAll(/\b(?:from|import)\s*"\.\/([^"]+)"/g)) {
      if (assets.has(imported)) found.add(imported);
    }
  }
  return [...found].slice(1);
}

/** One chunk per page and the chunks that they share, each named after its content. */
export async function bundle(pages: SourcePage[], config?: string): Promise<{ script: string; assets: Assets }> {
  return await inTempFolder("build", async (folder) => {
    const [entry, out] = [join(folder, `${ENTRY}.ts`), join(folder, "out")];
    await writeFile(entry, entryText(pages));
    const flags = ["--platform", "browser", "--minify", "--code-splitting", "--outdir", out];
    // A clone has no node_modules, so there only Deno can find the packages.
    if (ON_DENO) await runBundler("the web app", [...flags, entry], config);
    else await (await import("./esbuild.ts")).bundleWithEsbuild(entry, out);
    const assets: Assets = new Map();
    for (const name of await readdir(out)) assets.set(name, await readFile(join(out, name), "utf8"));
    // The bundler hashes every name but the entry's, which no chunk imports.
    const text = assets.get(`${ENTRY}.js`)!;
    const script = hashedName(ENTRY, "js", text);
    assets.delete(`${ENTRY}.js`);
    return { script, assets: assets.set(script, text) };
  });
}
