import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import * as z from "zod";
import { type ModuleContext, ROLES } from "../../bot/mod.ts";

export const MANIFEST_FILE = "manifest.json";

const assetName = z.string().regex(/^[^/\\]+\.(js|css)$/);

const builtPageSchema = z.object({
  id: z.string(),
  module: z.string(),
  path: z.string(),
  /** By language; English is always there. */
  titles: z.object({ en: z.string() }).catchall(z.string()),
  menu: z.object({ icon: z.string(), order: z.number(), group: z.string().optional() }).optional(),
  access: z.union([z.enum([...ROLES, "group-admin"]).exclude(["banned"]), z.object({ feature: z.string() })]),
  scope: z.string(),
});

const manifestSchema = z.object({
  /** Of the sources that it was built from. */
  fingerprint: z.string(),
  script: assetName,
  /** What `script` imports at once. */
  preload: z.array(assetName),
  style: assetName,
  /** Every asset. Each has a gzipped twin, `<name>.gz`. */
  files: z.array(assetName),
  pages: z.array(builtPageSchema),
});

export type BuiltPage = z.infer<typeof builtPageSchema>;
export type BuildManifest = z.infer<typeof manifestSchema>;

/** WEB_DIST is not a setting, so that nobody can point the server at other files from a chat or the API. */
export function buildFolder(env: ModuleContext["env"]): string {
  return env.WEB_DIST ? resolve(env.WEB_DIST) : fileURLToPath(new URL("./dist", import.meta.url));
}

/** Nothing if the build is missing or damaged. Never cached, so that a new build is served without a restart. */
export async function readManifest(folder: string): Promise<BuildManifest | undefined> {
  try {
    return manifestSchema.parse(JSON.parse(await readFile(join(folder, MANIFEST_FILE), "utf8")));
  } catch {
    return undefined;
  }
}

/** A host without a disk serves the assets itself, and hands the manifest over as WEB_MANIFEST. */
export async function servedManifest(env: ModuleContext["env"]): Promise<BuildManifest | undefined> {
  if (env.WEB_MANIFEST) return manifestSchema.safeParse(JSON.parse(env.WEB_MANIFEST)).data;
  return await readManifest(buildFolder(env));
}
