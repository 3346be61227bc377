type Data = string | Uint8Array<ArrayBuffer>;

export async function sha256(data: Data): Promise<Uint8Array> {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
}

export const sha256Hex = async (data: Data): Promise<string> => (await sha256(data)).toHex();
