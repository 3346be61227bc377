import { setTimeout as sleep } from "node:timers/promises";
import type { Dice } from "./dice.ts";
import { type Fleet, SLOTS } from "./fleet.ts";

const UPDATES_PER_KILL = 200;
const MIN_KILLS = 3;
const BOTH_SHARE = 0.15;
const JITTER_MS = 40;

/** Kills by the traffic's progress rather than by the clock, so that a fast machine meets as many as a slow one. */
export class Killer {
  readonly #moments = new Set<number>();
  #restarted: Promise<void> = Promise.resolve();
  #gate: Promise<void> = Promise.resolve();

  constructor(private readonly fleet: Fleet, private readonly dice: Dice, updates: number, perKill = UPDATES_PER_KILL) {
    const kills = Math.max(MIN_KILLS, Math.round(updates / perKill));
    for (let kill = 0; kill < kills; kill++) {
      this.#moments.add(Math.floor((kill + dice("moment", kill)) * updates / kills) + 1);
    }
  }

  /** Call before delivering each update. Traffic flows through a restart, and waits only if it reaches the next kill. */
  before(updateId: number): Promise<void> {
    if (this.#moments.has(updateId)) {
      this.#gate = this.#restarted;
      this.#restarted = this.#gate.then(() => this.#kill(updateId));
      // A failed restart surfaces at the next gate, or in `idle`.
      this.#restarted.catch(() => {});
    }
    return this.#gate;
  }

  idle(): Promise<void> {
    return this.#restarted;
  }

  async #kill(moment: number): Promise<void> {
    await sleep(this.dice("jitter", moment) * JITTER_MS);
    const victim = Math.floor(this.dice("victim", moment) * SLOTS.length);
    await this.fleet.killAndRestart(this.dice("both", moment) < BOTH_SHARE ? SLOTS : [victim]);
  }
}
