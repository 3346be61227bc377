import { setTimeout as sleep } from "node:timers/promises";
import type { Update } from "grammy/types";

const ANSWER_TIMEOUT_MS = 60_000;
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;
const WAITING_POLL_MS = 50;

interface Webhook {
  url: string;
  secret_token?: string;
}

/** Updates of one chat share a queue. An inline query has no chat and goes by its sender. */
function queueOf({ update_id: _, ...kinds }: Update): number {
  const event = Object.values(kinds)[0] as Partial<
    { chat: { id: number }; message: { chat: { id: number } }; from: { id: number } }
  >;
  return (event.chat ?? event.message?.chat ?? event.from)?.id ?? 0;
}

/** Posts updates to the webhook as Telegram does: in order within a chat, and again until the answer is 2xx. */
export class Delivery {
  readonly #queues = new Map<number, Promise<void>>();

  /** `webhook` gives `undefined` while the bot is down. */
  constructor(private readonly webhook: () => Webhook | undefined) {}

  /** Resolves once the bot has accepted the update. */
  deliver(update: Update): Promise<void> {
    const queue = queueOf(update);
    const body = JSON.stringify(update);
    const delivered = (this.#queues.get(queue) ?? Promise.resolve()).then(() => this.#postUntilAccepted(body));
    this.#queues.set(queue, delivered);
    return delivered;
  }

  async #postUntilAccepted(body: string) {
    for (let pause = FIRST_RETRY_MS;; pause = Math.min(pause * 2, LONGEST_RETRY_MS)) {
      let webhook;
      while (!(webhook = this.webhook())) await sleep(WAITING_POLL_MS);
      const response = await fetch(webhook.url, {
        method: "POST",
        headers: { "content-type": "application/json", "x-telegram-bot-api-secret-token": webhook.secret_token ?? "" },
        body,
        signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS),
      }).catch(() => undefined);
      await response?.body?.cancel().catch(() => {});
      if (response?.ok) return;
      await sleep(Number(response?.headers.get("retry-after")) * 1000 || pause);
    }
  }
}
