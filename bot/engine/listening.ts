import { SPACE } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import { bindingOf } from "./binding.ts";
import { platformKey } from "./records.ts";
import { LISTENING, type SettingInputs, SETTINGS_PATH } from "./settings_snapshot.ts";

/**
 * Names the events that this module's `onDemand` subscriptions are to get, from this commit on and on every instance.
 * Calls conflict with each other, so `find` may list records: a list that has gone stale is read again.
 */
export async function listenTo(tx: Tx, find: () => string[] | Promise<string[]>): Promise<void> {
  const { work, module } = bindingOf(tx);
  const draft = tx[SPACE].reader;
  const key = platformKey(work.engine, SETTINGS_PATH);
  await draft.get(key);
  const names = [...new Set(await find())];
  const stored: SettingInputs = JSON.parse(await draft.get(key) ?? "{}");
  stored[LISTENING] = { ...stored[LISTENING], [module]: names };
  draft.set(key, JSON.stringify(stored));
}

/** Whether this module has yet to call `listenTo`, and so gets every event. */
export async function listensToAll(tx: Tx): Promise<boolean> {
  const { work, module } = bindingOf(tx);
  return (await work.settingsIn(tx[SPACE].reader)).listening(module) === undefined;
}
