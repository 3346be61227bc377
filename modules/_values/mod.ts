// Conversions that several modules need, and that are too small to be the platform's promise.
import { isoTime } from "../../bot/mod.ts";

/** Such as `2030-01-08`. */
export const utcDay = (ms: number): string => isoTime(ms).slice(0, 10);

/** `undefined` for what is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
