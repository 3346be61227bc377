import { setTimeout as sleep } from "node:timers/promises";

const REQUEST_LIMIT_MS = 10_000;
const PAUSE_MS = 1000;

/** Why the bot at `url` is not healthy, or undefined if it is. */
export async function healthFault(url: string): Promise<string | undefined> {
  try {
    // Telegram follows no redirect, so an address that needs one is no good.
    const response = await fetch(`${url}/health`, {
      redirect: "manual",
      signal: AbortSignal.timeout(REQUEST_LIMIT_MS),
    });
    await response.body?.cancel();
    if (response.status === 503) return "it answered 503, which the bot does when its store is down";
    if (response.status !== 200) return `it answered ${response.status}`;
    return response.headers.get("content-type")?.includes("json") ? undefined : "something other than the bot answered";
  } catch {
    return "it could not be reached";
  }
}

export async function waitForHealth(url: string, seconds: number): Promise<void> {
  const deadline = Date.now() + seconds * 1000;
  for (let fault = await healthFault(url); fault; fault = await healthFault(url)) {
    if (Date.now() >= deadline) {
      throw new Error(
        `${url}/health was not healthy within ${seconds} s: ${fault}.\n` +
          "The webhook was not changed. Read the app's logs at https://console.deno.com, then run the task again.",
      );
    }
    await sleep(PAUSE_MS);
  }
}
