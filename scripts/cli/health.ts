import * as z from "zod";

const REQUEST_LIMIT_MS = 10_000;
const healthSchema = z.object({
  status: z.string(),
  /** Why a Worker is down. */
  reason: z.string().optional(),
  reasons: z.array(z.object({ bot: z.string(), code: z.string(), text: z.string() })).catch([]),
});

/** Undefined if `url` cannot be reached, and without `health` if something other than the bot answers. */
export async function askHealth(
  url: string,
  send: typeof fetch,
): Promise<{ response: Response; health?: z.infer<typeof healthSchema> } | undefined> {
  // Telegram follows no redirect, so an address that needs one is no good.
  const response = await send(`${url}/health`, { redirect: "manual", signal: AbortSignal.timeout(REQUEST_LIMIT_MS) })
    .catch(() => undefined);
  return response && { response, health: healthSchema.safeParse(await response.json().catch(() => undefined)).data };
}
