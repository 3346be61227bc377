// What the benchmark runs. Each is bundled at its first use.
import { basename, join } from "node:path";
import { runBundler } from "../../cli/build/bundler.ts";
import { BUNDLE_ENTRY } from "../../cli/bundle/server.ts";
import { builtOnce } from "../../support/built.ts";
import { cachedFolder } from "../../support/cache.ts";
import { cleanCommand, type CommandOptions, denoCommand, finish, projectPath, succeed } from "../../support/process.ts";
import { nodePath } from "../../support/runtimes.ts";

const RELEASE_1 = "cf44506";
export const NO_RELEASE_1 = `Release 1 was not measured, nor any Must that names it: git finds no commit ${RELEASE_1}.`;

export type Program = (options: CommandOptions) => Deno.Command;

const bundleIn = (cwd: string) => succeed(denoCommand(["task", "bundle"], { cwd }));
const git = (...args: string[]) => cleanCommand("git", args, { cwd: projectPath() });
const bundleOf = (root: string): Program => (options) =>
  denoCommand(["run", "-A", "--config", join(root, "deno.json"), join(root, BUNDLE_ENTRY)], options);

let bundling: Promise<unknown> | undefined;

export async function switchboard(): Promise<Program> {
  await (bundling ??= bundleIn(projectPath()));
  return bundleOf(projectPath());
}

export async function switchboardOnNode(): Promise<Program> {
  const [node] = await Promise.all([nodePath(), switchboard()]);
  return (options) => cleanCommand(node, [projectPath(BUNDLE_ENTRY)], options);
}

/** From the repository's history, bundled by its own task. Undefined without that history. */
export async function release1(): Promise<Program | undefined> {
  const found = await finish(git("cat-file", "-e", `${RELEASE_1}^{commit}`)).catch(() => undefined);
  if (found?.code !== 0) return undefined;
  return bundleOf(
    await cachedFolder("release-1", `${RELEASE_1}-deno-${Deno.version.deno}`, async (cwd) => {
      await succeed(git("archive", "--output", join(cwd, "source.tar"), RELEASE_1));
      await succeed(cleanCommand("tar", ["-xf", "source.tar"], { cwd }));
      await bundleIn(cwd);
    }),
  );
}

/** Bundles one of servers/ into a minified file, and gives its path. */
export async function bundledServer(name: string): Promise<string> {
  const fileIn = (folder: string) => join(folder, `${basename(name, ".ts")}.js`);
  const entry = projectPath(`scripts/tools/bench/servers/${name}`);
  const bundle = (folder: string) =>
    runBundler(name, ["--minify", "--output", fileIn(folder), entry], projectPath("deno.json"));
  return fileIn(await builtOnce(`bench-${name}`, bundle));
}

/** It is spared even the reading of a deno.json and a lock file. */
export async function plainGrammy(): Promise<Program> {
  const file = await bundledServer("plain_grammy.ts");
  return (options) => denoCommand(["run", "-A", "--no-config", "--unstable-kv", file], options);
}
