import type { Tx } from "../module/context.ts";
import { bindingOf, platformOf } from "../engine/binding.ts";
import { closeIncident, openIncident } from "./records.ts";

/** What is wrong, in words. */
export interface Description {
  /** A key in the module's language files. Its text states the cause and the remedy. */
  text: string;
  /** Its variables. The owner and the log get them; /health, which is public, shows `…` instead. */
  args?: Record<string, string | number>;
  /** Variables that /health may show too. */
  publicArgs?: Record<string, string | number>;
}

/**
 * Tells the owner, the log and /health that something is broken, unless this module's incident of that name is open.
 * /health shows the name up to its first `:` or `/`, so put ids after one.
 */
export async function open(tx: Tx, name: string, { text, args = {}, publicArgs = {} }: Description): Promise<void> {
  await openIncident(platformOf(tx), { module: bindingOf(tx).module, name, text, args, publicArgs });
}

/** Ends an incident and tells the owner. If it is not open, this reads and writes nothing. */
export function close(tx: Tx, name: string): Promise<void> {
  return closeIncident(platformOf(tx), bindingOf(tx).module, name);
}
