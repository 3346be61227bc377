/** One part of an id or index key. Numbers must be whole. */
export type KeyPart = string | number;

const DIGITS = 16;

/** Encodes parts so that the strings sort as the parts do, and no tuple is a prefix of another by accident. */
export function encodeTuple(parts: readonly KeyPart[]): string {
  let encoded = "";
  for (const part of parts) encoded += `${encodePart(part)}\0`;
  return encoded;
}

/** Without its terminator, a string part matches every string that starts with it. */
export function encodePart(part: KeyPart): string {
  if (typeof part === "string") {
    return `s${part.toWellFormed().replaceAll("\x01", "\x01\x02").replaceAll("\0", "\x01\x01")}`;
  }
  if (!Number.isSafeInteger(part)) throw new TypeError(`a key part must be a string or a whole number, not ${part}`);
  return part < 0 ? `-${`${Number.MAX_SAFE_INTEGER + part}`.padStart(DIGITS, "0")}` : `${part}`.padStart(DIGITS, "0");
}

/** The part of a tuple of one. */
export function decodeId(encoded: string): KeyPart {
  const part = encoded.slice(0, -1);
  if (part[0] === "s") return part.slice(1).split("\x01\x02").map((s) => s.replaceAll("\x01\x01", "\0")).join("\x01");
  return part[0] === "-" ? Number(part.slice(1)) - Number.MAX_SAFE_INTEGER : Number(part);
}
