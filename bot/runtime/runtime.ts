import type { Api } from "grammy/web";
import type { Database } from "../../kv/database.ts";
import type { Setup } from "../config/setup.ts";
import type { Identity } from "../telegram/identity.ts";
import type { Background } from "./background.ts";
import type { Clock } from "./clock.ts";
import type { Logger } from "./logger.ts";
import type { Timing } from "./timing.ts";

/** One running bot: everything that outlives a request. */
export interface Runtime extends Setup {
  database: Database;
  api: Api;
  identity: Identity;
  background: Background;
  clock: Clock;
  timing: Timing;
  log: Logger;
  random(): number;
  fetch: typeof fetch;
}

/** The platform keeps its own records as a module of this name, which no real module can have. */
export const PLATFORM = "$";

export function spacePrefix(module: string): string {
  return `main/${module}/`;
}
