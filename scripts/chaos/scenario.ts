import type { KVReader, ModuleMap } from "../../bot/mod.ts";
import type { Item } from "../../bot/outbox/records.ts";
import type { Payload, TelegramSimulator } from "../../bot/testing/simulator/mod.ts";
import type { Failure, Observations } from "./check.ts";

/** Traffic and what must come of it. The run supplies the processes, the faults and the verdict. */
export interface Scenario {
  name: string;
  /** All of them are enabled. */
  modules: ModuleMap;
  /** Creates the people and groups, and plans exactly `updates` actions. */
  plan(telegram: TelegramSimulator, updates: number, signal: AbortSignal): Traffic;
}

export interface Traffic {
  /** Settings for the modules. */
  env: Record<string, string>;
  /** One list for each chat or topic. The lists run at once; each action causes one update, and waits for the one before. */
  conversations: (() => Promise<unknown>)[][];
  /** Names the queued message that a call carries, uniquely in the run. Calls without a name meet no faults. */
  label(method: string, payload: Payload): string | undefined;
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
