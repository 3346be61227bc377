import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const SOURCE_FOLDERS = ["bot", "kv", "modules"];
const EDITOR_LEFTOVER = /(~|\.sw[a-z]|\.tmp|\.DS_Store)$/;
/** The build writes here, and must not set off another. */
const BUILT = join(ROOT, "modules", "web", "dist");
const QUIET_MS = 150;

/** Calls `onChange` once for each burst of saves. Runs until the process ends. */
export async function watchSources(onChange: (path: string) => void): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  for await (const event of Deno.watchFs(SOURCE_FOLDERS.map((folder) => join(ROOT, folder)))) {
    const path = event.paths.find((path) => !EDITOR_LEFTOVER.test(path) && !path.startsWith(BUILT));
    if (event.kind === "access" || !path) continue;
    clearTimeout(timer);
    timer = setTimeout(() => onChange(relative(ROOT, path)), QUIET_MS);
  }
}
