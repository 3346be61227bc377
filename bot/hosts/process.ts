// What every host with a process and a disk has in common.
import { openBackend } from "../../kv/open.ts";
import { type App, type AppOptions, createAppOn } from "../app.ts";
import type { Env } from "../base/config.ts";
import type { Host } from "../start.ts";

/** What `serve` needs: the module map. `env`, if given, replaces the process's environment and `.env`. */
export type ServeOptions = Omit<AppOptions, "env"> & { env?: Env };

/** A listening bot. */
export interface Server {
  url: string;
  app: App;
  /** Finishes the requests in hand, then closes the app. */
  stop(): Promise<void>;
}

export const processHost: Host = {
  openBackend,
  openPath: async (path) => (await import("./local_files.ts")).openPath(path),
  openFolder: async (path) => (await import("./backup_folder.ts")).openFolder(path),
  readLocalFile: async (...file) => (await import("./local_files.ts")).readLocalFile(...file),
};

/** Checks the configuration and starts the bot without listening. With `BOT_MODE=polling` it begins to poll. */
export function createApp(options: AppOptions): Promise<App> {
  return createAppOn(processHost, options);
}
