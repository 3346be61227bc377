import type { KVReader } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import { bindingOf, platformOf } from "./binding.ts";

const COUNTERS = "pulse/";
/** The module whose pages listen. */
const LISTENER = "web";

/**
 * Has open consoles fetch again what they show from `/<topic>…` of the API. It adds to one counter without reading it,
 * so it conflicts with nothing, and it writes nothing while the web app is off.
 */
export function beat(tx: Tx, topic: string): void {
  if (!/^[a-z][a-z_-]{0,31}$/.test(topic)) {
    throw new TypeError(`a pulse's topic is the first word of a route's path, such as "notes", not "${topic}"`);
  }
  if (bindingOf(tx).work.settings.of(LISTENER).enabled) platformOf(tx).increment(COUNTERS + topic);
}

/** How often each topic has beaten, in one read. */
export async function read(source: KVReader): Promise<Record<string, number>> {
  return Object.fromEntries(await platformOf(source).counters(COUNTERS));
}
