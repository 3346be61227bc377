import type { KVReader } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import type { PlatformSettings } from "../module/platform.ts";
import type { Work } from "./work.ts";
import type { Registry } from "../module/registry.ts";

export const BINDING: unique symbol = Symbol("binding");

/** What a module's `db` or `tx` belongs to. It lets the platform's functions take those as their only handle. */
export interface Binding {
  work: Work;
  module: string;
  /** The same store or transaction in the platform's key space. */
  platform(): KVReader;
}

export function bindingOf(source: KVReader): Binding {
  const binding = (source as { [BINDING]?: Binding })[BINDING];
  if (!binding) throw new TypeError("pass ctx.db, or the tx of a transaction");
  return binding;
}

export function platformOf(source: Tx): Tx;
export function platformOf(source: KVReader): KVReader;
export function platformOf(source: KVReader): KVReader {
  return bindingOf(source).platform();
}

export function platformSettingsOf(source: KVReader): PlatformSettings {
  return bindingOf(source).work.settings.platform;
}

export function registryOf(source: KVReader): Registry {
  return bindingOf(source).work.engine.registry;
}
