import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const ROOT = join(Deno.env.get("XDG_CACHE_HOME") || join(homedir(), ".cache"), "switchboard");
const DONE = ".done";
const KEPT_MS = 24 * 3600_000;

/**
 * The folder that `fill` made for this `version` of `name`. Of several processes that ask at once, one fills it and the
 * rest wait. Making a new version removes those over a day old.
 */
export async function cachedFolder(name: string, version: string, fill: (folder: string) => Promise<unknown>) {
  const [parent, folder] = [join(ROOT, name), join(ROOT, name, version)];
  if (existsSync(join(folder, DONE))) return folder;
  await Deno.mkdir(parent, { recursive: true });
  using lock = await Deno.open(`${parent}.lock`, { create: true, write: true });
  await lock.lock(true);
  if (existsSync(join(folder, DONE))) return folder;
  for (const old of readdirSync(parent).map((entry) => join(parent, entry))) {
    const stale = Date.now() - Number(Deno.statSync(old).mtime) > KEPT_MS;
    if (stale || old === folder) await Deno.remove(old, { recursive: true });
  }
  await Deno.mkdir(folder);
  await fill(folder);
  await Deno.writeTextFile(join(folder, DONE), "");
  return folder;
}
