// What is slow to build, built once for a given source tree and shared between processes. Treat each as read-only.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cachedFolder } from "./cache.ts";
import { cleanCommand, denoCommand, projectPath, succeed } from "./process.ts";
import { NPM_INSTALL, pathWithNode } from "./runtimes.ts";

/** The project's files as git sees them, committed or not. */
export async function projectFiles(): Promise<string[]> {
  const args = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const listed = await succeed(cleanCommand("git", args, { cwd: projectPath() }));
  return listed.split("\0").filter((path) => path && existsSync(projectPath(path))).sort();
}

async function sourceVersion(): Promise<string> {
  const hash = createHash("sha256").update(Deno.version.deno);
  for (const path of await projectFiles()) {
    if (!path.startsWith("tests/")) hash.update(`\0${path}\0`).update(readFileSync(projectPath(path)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** The folder that `fill` made from the source as it is now. */
export const builtOnce = async (name: string, fill: (folder: string) => Promise<unknown>) =>
  await cachedFolder(name, await sourceVersion(), fill);

/** The tarball of `deno task pack`. */
export async function packedPackage(): Promise<string> {
  const tarballIn = (folder: string) => join(folder, "bot.tgz");
  const pack = (folder: string) =>
    succeed(denoCommand(["task", "pack", "--out", tarballIn(folder)], { cwd: projectPath() }));
  return tarballIn(await builtOnce("package", pack));
}

/** A folder in which npm has installed the tarball. Link its node_modules into a project of your own. */
export function installedPackage(): Promise<string> {
  return builtOnce("installed", async (cwd) => {
    const env = { PATH: await pathWithNode() };
    await succeed(cleanCommand("npm", [...NPM_INSTALL, await packedPackage()], { cwd, env }));
  });
}

/** The folder of `deno task bundle --for cloudflare`. */
export const workerBundle = async () =>
  join(
    await builtOnce("worker", (folder) => {
      const args = ["task", "bundle", "--for", "cloudflare", "--out", join(folder, "cloudflare")];
      return succeed(denoCommand(args, { cwd: projectPath() }));
    }),
    "cloudflare",
  );
