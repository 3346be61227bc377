import { setTimeout as sleep } from "node:timers/promises";
import { askHealth } from "../health.ts";

const PAUSE_MS = 1000;

/** Why the bot at `url` is not up, or undefined if it is. */
async function healthFault(url: string, send: typeof fetch): Promise<string | undefined> {
  const answer = await askHealth(url, send);
  if (!answer) return "it could not be reached";
  const { response, health } = answer;
  const status = health?.status;
  if (status === "down") return health?.reason ?? "the bot cannot reach its database";
  if (status === "standby") return "this is a preview, not the production timeline";
  if (!response.ok) return `it answered ${response.status}`;
  // A degraded bot is up, and registering, which comes next, is what mends a stale secret.
  return status === "ok" || status === "degraded" ? undefined : "something other than the bot answered";
}

export async function waitForHealth(
  url: string,
  seconds: number,
  send: typeof fetch,
  signal?: AbortSignal,
  logs = "at https://console.deno.com",
): Promise<void> {
  const deadline = Date.now() + seconds * 1000;
  for (let fault = await healthFault(url, send); fault; fault = await healthFault(url, send)) {
    if (Date.now() >= deadline) {
      throw new Error(
        `${url}/health was not healthy within ${seconds} s: ${fault}.\n` +
          `The webhook was not changed. Read the app's logs ${logs}, then run the task again.`,
      );
    }
    await sleep(PAUSE_MS, undefined, { signal });
  }
}
