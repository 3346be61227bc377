import { dirname, join } from "node:path";
import { create } from "tar";
import config from "../../../deno.json" with { type: "json" };
import { modules } from "../../../modules/mod.ts";
import { MANIFEST_FILE, readManifest } from "../../../modules/web/built.ts";
import { buildWeb } from "../../cli/build/build.ts";
import { PACKED } from "../../cli/build/output.ts";
import { declarations, transpile } from "./compile.ts";
import { packageJson } from "./package_json.ts";
import { type Files, packageSources, writeFiles } from "./sources.ts";
import { inTempFolder } from "../../support/temp_folder.ts";

async function buildPackedWeb(out: string): Promise<void> {
  await buildWeb({ modules, out });
  const manifest = { ...await readManifest(out), fingerprint: PACKED };
  await Deno.writeTextFile(join(out, MANIFEST_FILE), JSON.stringify(manifest));
}

/** Writes all of the package but its package.json into `root`, and returns its code and types. */
export async function writePackage(root: string): Promise<Files> {
  await buildPackedWeb(join(root, "modules/web/dist"));
  const sources = packageSources();
  const entries = Object.values(config.exports);
  const types = await inTempFolder(
    "pack",
    async (folder) => declarations(sources, entries, await Deno.realPath(folder)),
  );
  const files = new Map([...transpile(sources), ...types]);
  await writeFiles(root, files);
  return files;
}

/** Writes the npm tarball to `file`. */
export async function pack(file: string): Promise<void> {
  await inTempFolder("pack", async (folder) => {
    const root = join(folder, "package");
    await Deno.writeTextFile(join(root, "package.json"), packageJson(await writePackage(root)));
    await Deno.mkdir(dirname(file), { recursive: true });
    await create({ file, cwd: folder, gzip: true, portable: true }, ["package"]);
  });
}
