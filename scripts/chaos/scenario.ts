import type { KVReader, ModuleMap } from "../../bot/mod.ts";
import type { Payload, TelegramSimulator } from "../../bot/testing/simulator/mod.ts";
import type { ChatRecord, Counter } from "./check.ts";

/** Traffic and what must come of it. The run supplies the processes, the faults and the verdict. */
export interface Scenario {
  name: string;
  /** All of them are enabled. */
  modules: ModuleMap;
  /** Creates the people and groups, and plans exactly `updates` actions. */
  plan(telegram: TelegramSimulator, updates: number): Traffic;
}

export interface Traffic {
  /** Settings for the modules. */
  env: Record<string, string>;
  /** One list for each chat. The lists run at once; each action causes one update, and waits for the one before. */
  conversations: (() => Promise<unknown>)[][];
  /** Names the queued message that a call carries, uniquely in the run. Calls without a name meet no faults. */
  label(method: string, payload: Payload): string | undefined;
  /** Called once the queues are empty and the processes have stopped. */
  observe(
    storeOf: (module: string) => KVReader,
    reported: ReadonlySet<string>,
  ): Promise<{ counters: Counter[]; chats: ChatRecord[] }>;
}
