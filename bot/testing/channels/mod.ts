/**
 * What every channel of the support desk must do, as tests.
 * @module
 */
import { CASES } from "./cases.ts";
import { type ChannelDriver, Stage } from "./driver.ts";

export type { ChannelDriver, Heard, Person, Written } from "./driver.ts";

/**
 * The cases, each a name and a function for `Deno.test` or `node:test`. Each starts a bot of its own. Pass a function
 * if the driver keeps state: it is called for each case.
 */
export function channelContract(
  driver: ChannelDriver | (() => ChannelDriver | Promise<ChannelDriver>),
): [name: string, run: () => Promise<void>][] {
  return Object.entries(CASES).map(([name, scene]) => [
    name,
    async () => await Stage.play(typeof driver === "function" ? await driver() : driver, scene),
  ]);
}
