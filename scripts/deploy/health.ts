import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";

const REQUEST_LIMIT_MS = 10_000;
const PAUSE_MS = 1000;
const healthSchema = z.object({ status: z.string() });

/** Why the bot at `url` is not healthy, or undefined if it is. */
async function healthFault(url: string, send: typeof fetch): Promise<string | undefined> {
  // Telegram follows no redirect, so an address that needs one is no good.
  const response = await send(`${url}/health`, { redirect: "manual", signal: AbortSignal.timeout(REQUEST_LIMIT_MS) })
    .catch(() => undefined);
  if (!response) return "it could not be reached";
  const status = healthSchema.safeParse(await response.json().catch(() => undefined)).data?.status;
  if (status === "down") return "the bot cannot reach its database";
  if (status === "standby") return "this is a preview, not the production timeline";
  if (!response.ok) return `it answered ${response.status}`;
  return status === "ok" ? undefined : "something other than the bot answered";
}

export async function waitForHealth(
  url: string,
  seconds: number,
  send: typeof fetch,
  signal?: AbortSignal,
): Promise<void> {
  const deadline = Date.now() + seconds * 1000;
  for (let fault = await healthFault(url, send); fault; fault = await healthFault(url, send)) {
    if (Date.now() >= deadline) {
      throw new Error(
        `${url}/health was not healthy within ${seconds} s: ${fault}.\n` +
          "The webhook was not changed. Read the app's logs at https://console.deno.com, then run the task again.",
      );
    }
    await sleep(PAUSE_MS, undefined, { signal });
  }
}
