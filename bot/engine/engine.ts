import type { Api } from "grammy/web";
import type { Database } from "../../kv/database.ts";
import { Deadlines } from "../../kv/deadline.ts";
import { Numbers } from "../../kv/numbers.ts";
import { Background } from "../base/background.ts";
import type { Clock } from "../base/clock.ts";
import type { Config, Env } from "../base/config.ts";
import type { Logger } from "../base/logger.ts";
import type { Redact } from "../base/redact.ts";
import type { Timing } from "../base/timing.ts";
import type { BotInfo, Tx } from "../module/context.ts";
import type { Metric } from "../module/manifest.ts";
import type { Registry } from "../module/registry.ts";
import type { Identity } from "../telegram/identity.ts";
import { followChatMoves, recordChatMove } from "./chat_moves.ts";
import { Outbox } from "./outbox.ts";
import { Scheduler } from "./scheduler.ts";
import type { SettingsSnapshot } from "./settings_snapshot.ts";
import { Work } from "./work.ts";

/** What the layers above do for the engine. */
interface Hooks {
  /** Moves their records to a group's new id. */
  followMove(platform: Tx, from: number, to: number): Promise<unknown>;
  /** The bytes at a path that `getFile` gave. */
  readFile(path: string): Promise<ReadableStream<Uint8Array>>;
  updateMetrics(): Metric[];
}

/** Where one bot's records are. */
export interface BotStore {
  config: Config;
  database: Database;
}

interface EngineInputs extends BotStore {
  registry: Registry;
  env: Env;
  info: BotInfo;
  /** The latest that this process has read. Each piece of work reads its own. */
  settings: SettingsSnapshot;
  api: Api;
  /** Waits longer than `api`, for the `run` of a delivery. */
  patientApi: Api;
  /** As patient, but does not follow chat moves, for the outbox, which must know where a message really went. */
  plainApi: Api;
  /** For modules, with a deadline. */
  fetch: typeof fetch;
  identity: Identity;
  clock: Clock;
  timing: Timing;
  log: Logger;
  redact: Redact;
  random(): number;
  hooks: Hooks;
}

/** Runs one bot's module code: its transactions, and what they queue. */
export interface Engine extends EngineInputs {
  numbers: Numbers;
  deadlines: Deadlines;
  background: Background;
  outbox: Outbox;
  scheduler: Scheduler;
}

export function createEngine(inputs: EngineInputs): Engine {
  const own = {
    numbers: new Numbers(inputs.database),
    deadlines: new Deadlines(),
    background: new Background(inputs.log),
  };
  // The outbox and the scheduler run transactions, which in turn queue on them.
  const engine = { ...inputs, ...own } as Engine;
  engine.outbox = new Outbox(engine);
  engine.scheduler = new Scheduler(engine);
  const follow = followChatMoves((move) => new Work(engine).transact((attempt) => recordChatMove(attempt, move)));
  for (const api of [engine.api, engine.patientApi]) api.config.use(follow);
  return engine;
}
