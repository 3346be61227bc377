import { createHash } from "node:crypto";
import { join } from "node:path";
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
  const loaders = pages.map(({ page, source }) =>
    `${JSON.stringify(page.id)}: () => import(${JSON.stringify(source)})`
  );
  return `import { start } from ${JSON.stringify(new URL("./main.tsx", CLIENT))};\nstart({ ${loaders.join(", ")} });\n`;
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
    await Deno.writeTextFile(entry, entryText(pages));
    const flags = ["--platform", "browser", "--minify", "--code-splitting", "--outdir", out];
    await runBundler("the web app", [...flags, entry], config);
    const assets: Assets = new Map();
    for await (const { name } of Deno.readDir(out)) assets.set(name, await Deno.readTextFile(join(out, name)));
    // The bundler hashes every name but the entry's, which no chunk imports.
    const text = assets.get(`${ENTRY}.js`)!;
    const script = hashedName(ENTRY, "js", text);
    assets.delete(`${ENTRY}.js`);
    return { script, assets: assets.set(script, text) };
  });
}
