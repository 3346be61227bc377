// Node 24 lacks these methods of `Uint8Array`. Its `Buffer` does the same work, but skips what it cannot read.

const NATIVE = "fromBase64" in Uint8Array as boolean;

/** `base64url` is written without padding. */
export type Base64Alphabet = "base64" | "base64url";

const buffers = () => globalThis.process.getBuiltinModule("node:buffer").Buffer;
const asBuffer = (bytes: Uint8Array) => buffers().from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Bytes as base64. */
export function toBase64(bytes: Uint8Array, alphabet: Base64Alphabet = "base64"): string {
  if (NATIVE) return bytes.toBase64({ alphabet, omitPadding: alphabet === "base64url" });
  return asBuffer(bytes).toString(alphabet);
}

/** The bytes of base64 text, padded or not. Throws a `SyntaxError` for anything else. */
export function fromBase64(text: string, alphabet: Base64Alphabet = "base64"): Uint8Array<ArrayBuffer> {
  if (NATIVE) return Uint8Array.fromBase64(text, { alphabet });
  const padded = text.replace(/[\t\n\f\r ]/g, "");
  const digits = padded.length % 4 === 0 ? padded.replace(/==?$/, "") : padded;
  const foreign = alphabet === "base64" ? /[^A-Za-z0-9+/]/ : /[^\w-]/;
  if (digits.length % 4 === 1 || foreign.test(digits)) throw new SyntaxError(`the text is not ${alphabet}`);
  return new Uint8Array(buffers().from(digits, alphabet));
}

/** Bytes as lower-case hex. */
export function toHex(bytes: Uint8Array): string {
  return NATIVE ? bytes.toHex() : asBuffer(bytes).toString("hex");
}

/** The bytes of hex text. Throws a `SyntaxError` for anything else. */
export function fromHex(text: string): Uint8Array<ArrayBuffer> {
  if (NATIVE) return Uint8Array.fromHex(text);
  if (text.length % 2 === 1 || /[^\da-f]/i.test(text)) throw new SyntaxError("the text is not hex");
  return new Uint8Array(buffers().from(text, "hex"));
}
