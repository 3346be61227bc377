import { setTimeout as sleep } from "node:timers/promises";

/** Waits for something that another process brings about. The limit only ends a wait that is stuck. */
export async function until(condition: () => unknown, what = `${condition}`, limitMs = 60_000): Promise<void> {
  const giveUpAt = Date.now() + limitMs;
  while (!await condition()) {
    if (Date.now() > giveUpAt) throw new Error(`gave up waiting for ${what}`);
    await sleep(15);
  }
}
