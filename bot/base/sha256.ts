import { toHex } from "../../kv/bytes.ts";

type Data = string | Uint8Array<ArrayBuffer>;

/** The SHA-256 digest of bytes, or of text as UTF-8. */
export async function sha256(data: Data): Promise<Uint8Array> {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
}

/** `sha256`, in lower-case hex. */
export const sha256Hex = async (data: Data): Promise<string> => toHex(await sha256(data));
