import { fromBase64, toBase64 } from "./bytes.ts";
import { InvalidCursorError } from "./errors.ts";

/** The first string after all that start with `prefix`, in code point (so UTF-8) order. */
export function endOfPrefix(prefix: string): string {
  const points = Array.from(prefix, (character) => character.codePointAt(0)!);
  while (points.at(-1) === 0x10ffff) points.pop();
  const last = points.pop();
  if (last === undefined) return "\u{10ffff}";
  return String.fromCodePoint(...points, last === 0xd7ff ? 0xe000 : last + 1);
}

/** Code point order, which `<` on strings is not. */
export function sortsBefore(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) < (b.codePointAt(at) ?? -1);
}

export function encodeCursor(position: string): string {
  // The leading mark keeps the cursor of the empty key from being falsy.
  return "c" + toBase64(new TextEncoder().encode(position), "base64url");
}

export function decodeCursor(cursor: string): string {
  try {
    if (!cursor.startsWith("c") || cursor.length > 2048) throw new InvalidCursorError();
    const bytes = fromBase64(cursor.slice(1), "base64url");
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new InvalidCursorError();
  }
}
