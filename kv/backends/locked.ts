import { pause } from "../deadline.ts";

const LOCKED_RETRY_MS = 5000;

/** SQLite refuses at once while another process writes to the same file. */
export async function whenUnlocked<T>(operation: () => T | Promise<T>): Promise<T> {
  const giveUpAt = performance.now() + LOCKED_RETRY_MS;
  for (let attempt = 1;; attempt++) {
    try {
      return await operation();
    } catch (error) {
      if (!/database is locked/.test(String(error)) || performance.now() > giveUpAt) throw error;
      await pause(Math.random() * Math.min(2 * attempt, 25));
    }
  }
}
