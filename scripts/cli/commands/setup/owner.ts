import { randomBytes } from "node:crypto";
import type { User, WebhookInfo } from "grammy/types";
import { type Api, GrammyError } from "grammy/web";
import { commandLine } from "../../../../kv/runtime.ts";
import { describeError } from "../../../../bot/base/redact.ts";
import { pause } from "../../../../kv/deadline.ts";
import type { Dialogue } from "./dialogue.ts";

/** Telegram shows no more than this from the oldest unconfirmed update on. */
const WINDOW = 100;
const LONG_POLL_SECONDS = 5;
/** While other updates wait, Telegram answers at once. */
const BUSY_POLL_MS = 500;
const RESTORE_TRIES = 5;

interface Link {
  api: Api;
  username: string;
  seconds: number;
  webhook: WebhookInfo;
}

/** Shows a one-time link and waits for someone to open it. Returns them, or why nobody was learnt. */
export async function learnOwner(
  dialogue: Dialogue,
  { api, username, seconds, webhook }: Link,
): Promise<User | string> {
  const code = randomBytes(16).toString("hex");
  const done = new AbortController();
  const signal = AbortSignal.any([dialogue.signal, done.signal]);
  const timer = setTimeout(() => done.abort(`nobody opened the link in ${seconds} seconds`), seconds * 1000);
  dialogue.print(`\nOpen this within ${seconds} seconds and press Start. Whoever does becomes the owner.`);
  dialogue.print(`  https://t.me/${username}?start=${code}`);
  dialogue.terminal?.read("Waiting. Enter skips this. ", { hidden: true, signal }).then(() => done.abort("skipped"));
  // The list is only ever widened: Telegram drops the kinds that it leaves out.
  const kinds = webhook.allowed_updates;
  const allowed_updates = kinds && !kinds.includes("message") ? [...kinds, "message" as const] : undefined;
  try {
    while (!signal.aborted) {
      // With no offset nothing is confirmed, so everyone's updates still wait for the bot.
      const request = { allowed_updates, timeout: LONG_POLL_SECONDS };
      const updates = await api.getUpdates(request, signal as Parameters<typeof api.getUpdates>[1]);
      const found = updates.find(({ message }) =>
        message?.chat.type === "private" && message.text === `/start ${code}`
      );
      if (found?.message) {
        // Confirming an update confirms all before it. If it stays, the bot takes it for an ordinary /start.
        if (found === updates[0]) await api.getUpdates({ offset: found.update_id + 1, limit: 1 }).catch(() => {});
        return found.message.from;
      }
      if (updates.length >= WINDOW) return `${WINDOW} updates are waiting, and reading past them would lose them`;
      await pause(BUSY_POLL_MS);
    }
  } catch (error) {
    const conflict = error instanceof GrammyError && error.error_code === 409;
    if (!signal.aborted) return conflict ? "a running copy of the bot is taking the updates" : describeError(error);
  } finally {
    clearTimeout(timer);
    done.abort();
  }
  return String(signal.reason);
}

/** Runs `task` with the webhook removed, and puts it back whatever happens. Updates wait at Telegram meanwhile. */
export async function withoutWebhook<T>(
  api: Api,
  { url = "", allowed_updates, max_connections }: WebhookInfo,
  secret_token: string,
  task: () => Promise<T>,
): Promise<T> {
  async function restore(tries = 1): Promise<void> {
    try {
      await api.setWebhook(url, { secret_token, allowed_updates, max_connections, drop_pending_updates: false });
    } catch (error) {
      if (tries < RESTORE_TRIES) return await pause(1000 * tries).then(() => restore(tries + 1));
      throw new Error(
        `The webhook could not be put back, so the bot gets no updates: run \`${commandLine("register")}\` with ` +
          `its PUBLIC_URL. Telegram keeps them for 24 hours. ${describeError(error)}`,
      );
    }
  }
  try {
    await api.deleteWebhook({ drop_pending_updates: false });
    return await task();
  } finally {
    await restore();
  }
}
