import { SPACE } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import { PLATFORM } from "../module/platform.ts";
import { bindingOf, platformOf } from "../engine/binding.ts";
import { type SettingInputs, SETTINGS_PATH } from "../engine/settings_snapshot.ts";

interface Change {
  module: string;
  key: string;
  input: unknown;
}

export async function writeSettings(tx: Tx, changes: Change[]): Promise<void> {
  const platform = platformOf(tx);
  const stored = await platform.getJSON<SettingInputs>(SETTINGS_PATH) ?? {};
  for (const { module, key, input } of changes) stored[module] = { ...stored[module], [key]: input };
  const json = JSON.stringify(stored);
  platform.put(SETTINGS_PATH, json);
  platform[SPACE].reader.afterCommit(() => bindingOf(tx).work.useSettings(json));
}

/** Stores the new id over every setting that held the old one, even if a variable set it. */
export async function followMoveInSettings(tx: Tx, from: number, to: number): Promise<void> {
  const { settings: snapshot, engine } = bindingOf(tx).work;
  const changes: Change[] = [...engine.registry.modules].flatMap(({ name: module, settings = {} }) =>
    Object.keys(settings).filter((key) => settings[key]!.chatId && snapshot.of(module)[key] === from)
      .map((key) => ({ module, key, input: to }))
  );
  const rules = snapshot.platform.tag_features;
  const input = rules.replaceAll(`${from}:`, `${to}:`);
  if (input !== rules) changes.push({ module: PLATFORM, key: "tag_features", input });
  if (changes.length > 0) await writeSettings(tx, changes);
}
