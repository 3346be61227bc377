import type { KVReader, ModuleContext } from "../../../bot/mod.ts";
import { actionPoint } from "./extension.ts";

/** The desk's actions since release 1, whose names other modules may have taken. Listed so that a start loads none. */
export const LATER_ACTIONS = ["move", "set_subject", "merge", "take_back", "edit_reply", "macro", "snooze", "notify"];

/** Whether the desk's own action of this name gives way to one that another module adds. */
export function isTaken(source: KVReader, name: string): boolean {
  return LATER_ACTIONS.includes(name) && actionPoint.all(source).some(({ value }) => value.name === name);
}

export function warnOfTakenActions({ db, log }: ModuleContext): void {
  for (const { module, value: { name } } of actionPoint.all(db)) {
    if (!LATER_ACTIONS.includes(name)) continue;
    log.warn(`the action ${name} is in both "${module}" and "support": that of "${module}" is used, so rename it`);
  }
}
