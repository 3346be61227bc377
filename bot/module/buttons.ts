import { byteLength } from "../../kv/limits.ts";
import { TELEGRAM_LIMITS } from "../base/telegram_limits.ts";

/** `<module>:<callback>:<data>`. Buttons in old messages hold this, so the format is fixed. */
export function encodeCallback(module: string, callback: string, data: string | number = ""): string {
  const encoded = `${module}:${callback}:${data}`;
  const size = byteLength(encoded);
  if (size <= TELEGRAM_LIMITS.callbackData) return encoded;
  throw new RangeError(
    `button "${module}:${callback}" needs ${size} bytes of callback data, and Telegram allows ${TELEGRAM_LIMITS.callbackData}: ` +
      "store the value and pass a short id",
  );
}

export function decodeCallback(encoded: string): { module: string; callback: string; data: string } {
  const [module = "", callback = "", ...data] = encoded.split(":");
  return { module, callback, data: data.join(":") };
}
