import type { KVReader, ModuleMap } from "../../bot/mod.ts";
import type { Item } from "../../bot/engine/records.ts";
import type { Payload, TelegramSimulator } from "../../bot/testing/simulator/mod.ts";
import type { Failure, Observations } from "./check.ts";

/** Traffic and what must come of it. The run supplies the processes, the faults and the verdict. */
export interface Scenario {
  name: string;
  /** All of them are enabled. */
  modules: ModuleMap;
  /** The size of a run that names none. Default 10,000. */
  usualUpdates?: number;
  /** Default 200. */
  updatesPerKill?: number;
  /** Added to each read and commit. */
  storeDelayMs?: number;
  /** Creates the people and groups, and plans actions that cause exactly `updates` updates. */
  plan(telegram: TelegramSimulator, updates: number, signal: AbortSignal): Traffic;
}

export interface Traffic {
  /** Settings for the modules. */
  env: Record<string, string>;
  /** One list for each chat or topic. The lists run at once; each action waits for the one before. */
  conversations: (() => Promise<unknown>)[][];
  /** How many updates the bot's own calls will cause, if kills are to fall among those too. */
  serviceUpdates?: number;
  /** Names the queued messages that a call carries, uniquely in the run. Calls that carry none meet only flood limits. */
  labels(method: string, payload: Payload): string[];
  /** The same name for an item of the failed list that has no stored call. */
  labelDelivery?(item: Item, storeOf: (module: string) => KVReader): Promise<string | undefined>;
  /** Called once the queues are empty and the processes have stopped. */
  observe(
    storeOf: (module: string) => KVReader,
    reported: ReadonlySet<string>,
  ): Promise<Observed>;
}

export interface Observed extends Pick<Observations, "counters" | "chats" | "fixtures"> {
  /** What a module gave up on and reported by its own means, without the failed list. */
  reports?: Failure[];
}
