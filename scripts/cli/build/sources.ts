import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CLIENT } from "./bundle.ts";
import type { SourcePage } from "./pages.ts";

const KIT = new URL("../../../modules/_ui/", import.meta.url);
const BUILDER = new URL("./", import.meta.url);

function filesIn(folder: URL): string[] {
  return readdirSync(fileURLToPath(folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.([jt]sx?|css|ftl|json)$/.test(entry.name))
    .map(({ parentPath, name }) => join(parentPath, name))
    .sort();
}

/** The kit's files, then the shell's, then the pages': the order in which styles apply. */
export function browserFiles(pages: SourcePage[]): string[] {
  // All of a module's pages/ folder, since shared components there have styles too.
  const folderOf = (source: string | URL) => /^.*\/pages\//.exec(`${source}`)?.[0] ?? new URL("./", source).href;
  const folders = new Set(
    pages.flatMap(({ source, badge = source, parts = {} }) => [source, badge, ...Object.values(parts)].map(folderOf))
      .sort(),
  );
  return [...new Set([KIT, CLIENT, ...[...folders].map((href) => new URL(href))].flatMap(filesIn))];
}

export function stylesheet(files: string[]): string {
  return files.filter((path) => path.endsWith(".css")).map((path) => readFileSync(path, "utf8")).join("\n");
}

/** Changes whenever a build could come out differently. */
export function fingerprint(pages: SourcePage[], files: string[]): string {
  const hash = createHash("sha256").update(JSON.stringify([navigator.userAgent, pages]));
  for (const path of [...files, ...filesIn(BUILDER)].filter((path) => existsSync(path))) {
    hash.update(`\0${path}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
}
