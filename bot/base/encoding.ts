/** Of text that starts in ASCII: by the byte-order mark, or else by where the first character has its zero byte. */
export function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  return littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8";
}
