import { existsSync } from "node:fs";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildManifest, MANIFEST_FILE, readManifest } from "../../../modules/web/built.ts";
import type { Assets } from "./bundle.ts";

/** The fingerprint of the build that ships in the npm package, which is never rebuilt in place. */
export const PACKED = "packed";

const pathsOf = (folder: string, names: string[]) =>
  names.flatMap((name) => [name, `${name}.gz`]).map((name) => join(folder, name));

async function replaceFile(path: string, content: string | Uint8Array): Promise<void> {
  const draft = `${path}.${crypto.randomUUID()}.tmp`;
  try {
    await writeFile(draft, content);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

export async function isCurrent(folder: string, fingerprint: string): Promise<boolean> {
  const manifest = await readManifest(folder);
  return manifest?.fingerprint === fingerprint && pathsOf(folder, manifest.files).every((path) => existsSync(path));
}

/** The manifest goes last, so a server sees the old build or the new one. Only the old one's own files are removed. */
export async function publish(folder: string, assets: Assets, manifest: BuildManifest): Promise<void> {
  const previous = await readManifest(folder);
  await mkdir(folder, { recursive: true });
  for (const [name, text] of assets) {
    await replaceFile(join(folder, name), text);
    await replaceFile(join(folder, `${name}.gz`), gzipSync(text, { level: 9 }));
  }
  await replaceFile(join(folder, MANIFEST_FILE), JSON.stringify(manifest));
  const stale = previous?.files.filter((name) => !assets.has(name)) ?? [];
  await Promise.all(pathsOf(folder, stale).map((path) => rm(path, { force: true })));
}
