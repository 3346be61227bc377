import { byteLength } from "../../kv/limits.ts";

const MAX_CALLBACK_BYTES = 64;

/** `<module>:<callback>:<data>`. Buttons in old messages hold this, so the format is fixed. */
export function encodeCallback(module: string, callback: string, data: string | number = ""): string {
  const encoded = `${module}:${callback}:${data}`;
  const size = byteLength(encoded);
  if (size <= MAX_CALLBACK_BYTES) return encoded;
  throw new RangeError(
    `button "${module}:${callback}" needs ${size} bytes of callback data, and Telegram allows ${MAX_CALLBACK_BYTES}: ` +
      "store the value and pass a short id",
  );
}

export function decodeCallback(encoded: string): { module: string; callback: string; data: string } {
  const [module = "", callback = "", ...data] = encoded.split(":");
  return { module, callback, data: data.join(":") };
}
