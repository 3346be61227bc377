import { createHash } from "node:crypto";

/** A number from 0 up to 1 for a named decision. */
export type Dice = (...decision: (string | number)[]) => number;

/** Each roll depends on the seed and the decision's name alone, so the order of racing callers changes none. */
export function createDice(seed: number): Dice {
  return (...decision) =>
    createHash("sha256").update(JSON.stringify([seed, decision])).digest().readUInt32BE() / 2 ** 32;
}
