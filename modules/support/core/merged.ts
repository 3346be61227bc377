import type { KVReader } from "../../../bot/mod.ts";
import { type Customer, tickets } from "./records.ts";

/** Each step is a read. Past this many, the message goes where one that answers nothing would. */
const MAX_STEPS = 10;

/** The ticket that carries on the conversation of `id`: itself, unless it has been merged. */
export async function survivorOf(source: KVReader, { open }: Customer, id: number): Promise<number> {
  for (let step = 0; step < MAX_STEPS && !open.some(({ ticket }) => ticket === id); step++) {
    const next = (await tickets.get(source, id))?.mergedInto;
    if (next === undefined) break;
    id = next;
  }
  return id;
}
