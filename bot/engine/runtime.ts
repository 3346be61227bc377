import type { Api } from "grammy/web";
import type { Database } from "../../kv/database.ts";
import type { Deadlines } from "../../kv/deadline.ts";
import type { Numbers } from "../../kv/numbers.ts";
import type { Setup } from "../module/setup.ts";
import type { Monitor } from "../health/monitor.ts";
import type { Scheduler } from "./scheduler.ts";
import type { BotInfo } from "../module/context.ts";
import type { SettingsSnapshot } from "./settings_snapshot.ts";
import type { Outbox } from "./outbox.ts";
import type { Identity } from "../telegram/identity.ts";
import type { Background } from "../base/background.ts";
import type { Clock } from "../base/clock.ts";
import type { Logger } from "../base/logger.ts";
import type { Redact } from "../base/redact.ts";
import type { Timing } from "../base/timing.ts";

/** One running bot: everything that outlives a request. */
export interface Runtime extends Setup {
  info: BotInfo;
  /** The latest that this process has read. Each piece of work reads its own. */
  settings: SettingsSnapshot;
  database: Database;
  numbers: Numbers;
  api: Api;
  /** Waits longer than `api`, for the `run` of a delivery. */
  errandApi: Api;
  /** As patient, but does not follow chat moves, for the outbox, which must know where a message really went. */
  plainApi: Api;
  identity: Identity;
  background: Background;
  outbox: Outbox;
  scheduler: Scheduler;
  monitor: Monitor;
  clock: Clock;
  timing: Timing;
  deadlines: Deadlines;
  log: Logger;
  redact: Redact;
  random(): number;
  fetch: typeof fetch;
}

/** The platform keeps its own records as a module of this name, which no real module can have. */
export const PLATFORM = "$";

export function spacePrefix({ config }: Pick<Runtime, "config">, module: string): string {
  return `${config.name}/${module}/`;
}

/** The full key of one of the platform's own plain records. */
export function platformKey(runtime: Pick<Runtime, "config">, key: string): string {
  return `${spacePrefix(runtime, PLATFORM)}k/${key}`;
}
