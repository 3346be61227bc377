import { Webhook } from "standardwebhooks";
import { type ModuleContext, Refusal, VERSION } from "../../bot/mod.ts";
import { checkTarget, within } from "./guard.ts";
import type { Network } from "./network.ts";
import type { Endpoint, Payload } from "./records.ts";
import { unseal } from "./sealing.ts";
import type { WebhookSettings } from "./settings.ts";

const DEADLINE_MS = 10_000;

/** How a turn went. `unsent` means that no request was tried, so the endpoint is not to blame. */
export interface Outcome {
  status?: number;
  error?: string;
  unsent?: true;
  /** The host would not make the request just now. It uses up no attempt. */
  postponed?: true;
  /** No key opens the secret. It uses up no attempt either. */
  locked?: true;
}

/** Checks the address, signs and posts. Throws if no answer came. */
export async function send(ctx: ModuleContext, network: Network, to: Endpoint, payload: Payload): Promise<Outcome> {
  const { webhookId, body } = payload;
  const secret = await unseal(ctx.env, to);
  if (secret === undefined) return { locked: true };
  try {
    const target = await checkTarget(to.url, ctx.settings as WebhookSettings, network);
    const now = ctx.now();
    const headers = {
      "content-type": "application/json",
      "user-agent": `Switchboard/${VERSION}`,
      "webhook-id": webhookId,
      "webhook-timestamp": `${Math.floor(now / 1000)}`,
      "webhook-signature": new Webhook(secret).sign(webhookId, new Date(now), body),
    };
    const status = await within(DEADLINE_MS, (signal) => network.transport({ ...target, headers, body, signal }));
    return status >= 200 && status < 300 ? { status } : { status, error: `HTTP ${status}` };
  } catch (error) {
    if (error instanceof Refusal) return { error: (await ctx.translator())(error.text) };
    if (/too many subrequests/i.test(`${error}`)) return { postponed: true };
    // Only the code: a client's message may quote the URL.
    const code = (error as { code?: unknown } | undefined)?.code;
    throw new Error(typeof code === "string" ? `no answer (${code})` : "no answer");
  }
}
