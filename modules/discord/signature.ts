import { fromHex } from "../../bot/mod.ts";

/** How far a request's time may be from ours. */
export const FRESH_SECONDS = 300;

/** Whether the holder of the application's key signed these very bytes, and lately. */
export async function isSigned(headers: Headers, body: Uint8Array, publicKey: string, now: number): Promise<boolean> {
  const signature = headers.get("x-signature-ed25519") ?? "";
  const timestamp = headers.get("x-signature-timestamp") ?? "";
  if (!/^[\da-f]{128}$/i.test(signature) || !/^\d{1,12}$/.test(timestamp)) return false;
  if (Math.abs(now / 1000 - Number(timestamp)) > FRESH_SECONDS) return false;
  const signed = new Uint8Array(timestamp.length + body.length);
  signed.set(new TextEncoder().encode(timestamp));
  signed.set(body, timestamp.length);
  const key = await crypto.subtle.importKey("raw", fromHex(publicKey), "Ed25519", false, ["verify"]);
  // workerd throws at some signatures that the others call false.
  return await crypto.subtle.verify("Ed25519", key, fromHex(signature), signed).catch(() => false);
}
