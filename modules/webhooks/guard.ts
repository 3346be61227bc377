import { isIP } from "node:net";
import { Refusal, withDeadline } from "../../bot/mod.ts";
import { hostOf, isPublic } from "./addresses.ts";
import type { Network } from "./network.ts";
import type { WebhookSettings } from "./settings.ts";

const LOOKUP_MS = 5000;

const refusal = (text: string) => new Refusal("invalid", text, { field: "url" });

/** Runs `work` for `ms` at most, even if it ignores the signal. */
export async function within<T>(ms: number, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  return await withDeadline(work(controller.signal), ms, () => {
    controller.abort();
    throw Object.assign(new Error("no answer in time"), { code: "ETIMEDOUT" });
  });
}

/** The URL and the addresses that may be connected to, or a `Refusal`. */
export async function checkTarget(
  text: string,
  { allow_http, allow_private }: WebhookSettings,
  { resolve }: Network,
): Promise<{ url: URL; addresses: string[] }> {
  // Parsing also turns hosts such as 0x7f.1 and 2130706433 into their usual form.
  const url = URL.parse(text);
  if (!url || !["https:", "http:"].includes(url.protocol)) throw refusal("url-invalid");
  if (url.username || url.password) throw refusal("url-credentials");
  if (url.protocol === "http:" && !allow_http) throw refusal("url-not-https");
  const host = hostOf(url);
  const addresses = isIP(host) ? [host] : await within(LOOKUP_MS, () => resolve(host)).catch(() => []);
  if (addresses.length === 0) throw refusal("url-unresolved");
  if (!allow_private && !addresses.every(isPublic)) throw refusal("url-not-public");
  return { url, addresses };
}
