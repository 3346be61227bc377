import type { Update } from "grammy/types";
import { GrammyError } from "grammy/web";
import { commandLine } from "../../kv/runtime.ts";
import { allowedUpdates } from "../module/derived.ts";
import type { Engine } from "../engine/engine.ts";
import { createApi } from "../telegram/client.ts";
import { originOf } from "../telegram/origin.ts";
import type { Pipeline } from "./pipeline.ts";
import { withDeadline } from "../../kv/deadline.ts";
import type { Monitor } from "../health/monitor.ts";

const LONG_POLL_SECONDS = 30;
const MAX_BACKOFF_SECONDS = 60;
/** While an update is unfinished Telegram answers at once, so polls are spaced by this instead. */
const BUSY_POLL_MS = 500;
/** Telegram gives no more than this from the oldest unconfirmed update on. */
const WINDOW = 100;
/** How long a full window may stand still before what holds it is kept in the store instead. */
const STANDSTILL_MS = 1500;

type Polled = { engine: Pick<Engine, "config" | "registry" | "log">; pipeline: Pipeline; monitor: Monitor };

/** Feeds `getUpdates` to the pipeline: in order within a chat, and confirming an update only once it is done. */
export async function poll(
  { engine, pipeline, monitor }: Polled,
  send: typeof fetch,
  signal: AbortSignal,
): Promise<void> {
  const api = createApi(engine.config, { timeoutMs: (LONG_POLL_SECONDS + 10) * 1000, fetch: send });
  const allowed_updates = allowedUpdates(engine.registry);
  /** Updates that Telegram still holds, in the order it gave them, and whether each is done. */
  const held = new Map<number, boolean>();
  const queues = new Map<number, Promise<void>>();
  let offset: number | undefined;
  let movedAt = performance.now();
  const poller = { blocked: false };

  async function handle(update: Update): Promise<void> {
    for (let attempt = 0; !signal.aborted; attempt++) {
      const outcome = await pipeline.process(update, poller);
      if (!outcome.retry) return void held.set(update.update_id, true);
      // If it failed while the poller was blocked, it could not be kept either, and there is no hurry.
      const { blocked } = poller;
      for (let left = Math.min(2 ** attempt, MAX_BACKOFF_SECONDS); left > 0; left--) {
        await sleep(1000, signal);
        if (poller.blocked && !blocked) break;
      }
    }
  }

  for (let failures = 0; !signal.aborted;) {
    try {
      const request = { offset, allowed_updates, timeout: LONG_POLL_SECONDS };
      // grammY types the signal as that of its Node polyfill.
      const updates = await api.getUpdates(request, signal as Parameters<typeof api.getUpdates>[1]);
      failures = 0;
      monitor.polled();
      if (held.size === 0) movedAt = performance.now();
      poller.blocked = updates.length >= WINDOW && (poller.blocked || performance.now() - movedAt > STANDSTILL_MS);
      for (const update of updates.filter(({ update_id }) => !held.has(update_id))) {
        held.set(update.update_id, false);
        const { chat, from } = originOf(update);
        const queue = chat?.id ?? from ?? 0;
        const tail = (queues.get(queue) ?? Promise.resolve()).then(() => handle(update)).then(() => {
          if (queues.get(queue) === tail) queues.delete(queue);
        });
        queues.set(queue, tail);
      }
      await sleep(BUSY_POLL_MS, signal, Promise.all(queues.values()));
      // Ids can restart after a quiet week, so an offset is sent only until it has been confirmed.
      if (updates.length === 0) offset = undefined;
      for (const [id, done] of held) {
        if (!done) break;
        held.delete(id);
        offset = id + 1;
        movedAt = performance.now();
      }
    } catch (error) {
      if (signal.aborted) break;
      monitor.pollFailed(error);
      const conflict = error instanceof GrammyError && error.error_code === 409;
      const remedy = conflict ? `: stop the other copy, or remove the webhook with \`${commandLine("register")}\`` : "";
      engine.log.warn(`polling failed${remedy}`, { error });
      await sleep(Math.min(2 ** failures++, MAX_BACKOFF_SECONDS) * 1000, signal);
    }
  }
  await Promise.all(queues.values());
}

async function sleep(ms: number, signal: AbortSignal, until?: Promise<unknown>): Promise<void> {
  const { promise: woken, resolve: wake } = Promise.withResolvers<unknown>();
  signal.addEventListener("abort", wake);
  until?.then(wake);
  await withDeadline(woken, signal.aborted ? 0 : ms, () => {});
  signal.removeEventListener("abort", wake);
}
