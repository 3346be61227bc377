import type { KVReader } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import type { PlatformSettings } from "../settings/platform.ts";
import type { Work } from "./work.ts";

export const HOST: unique symbol = Symbol("host");

/** What a module's `db` or `tx` belongs to. It lets the platform's functions take those as their only handle. */
export interface Host {
  work: Work;
  module: string;
  /** The same store or transaction in the platform's key space. */
  platform(): KVReader;
}

export function hostOf(source: KVReader): Host {
  const host = (source as { [HOST]?: Host })[HOST];
  if (!host) throw new TypeError("pass ctx.db, or the tx of a transaction");
  return host;
}

export function platformOf(source: Tx): Tx;
export function platformOf(source: KVReader): KVReader;
export function platformOf(source: KVReader): KVReader {
  return hostOf(source).platform();
}

export function platformSettingsOf(source: KVReader): PlatformSettings {
  return hostOf(source).work.settings.platform;
}
