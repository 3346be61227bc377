import type { Update } from "grammy/types";
import { GrammyError } from "grammy/web";
import { allowedUpdates } from "../registry/derived.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { createApi } from "../telegram/client.ts";
import type { Pipeline } from "./pipeline.ts";

const LONG_POLL_SECONDS = 30;
const MAX_BACKOFF_SECONDS = 60;
/** While an update is unfinished Telegram answers at once, so polls are spaced by this instead. */
const BUSY_POLL_MS = 500;

/** Feeds `getUpdates` to the pipeline: in order within a chat, and confirming an update only once it is handled. */
export async function poll(runtime: Runtime, pipeline: Pipeline, signal: AbortSignal): Promise<void> {
  const api = createApi(runtime.config, { timeoutMs: (LONG_POLL_SECONDS + 10) * 1000, fetch: runtime.fetch });
  const allowed_updates = allowedUpdates(runtime.registry);
  /** Updates that Telegram still holds, in the order it gave them, and whether each is done. */
  const held = new Map<number, boolean>();
  const queues = new Map<number, Promise<void>>();
  let offset: number | undefined;

  async function handle(update: Update): Promise<void> {
    for (let attempt = 0; !signal.aborted; attempt++) {
      const outcome = await pipeline.process(update);
      if (!outcome.retry) return void held.set(update.update_id, true);
      await sleep((outcome.afterSeconds ?? Math.min(2 ** attempt, MAX_BACKOFF_SECONDS)) * 1000, signal);
    }
  }

  for (let failures = 0; !signal.aborted;) {
    try {
      const request = { offset, allowed_updates, timeout: LONG_POLL_SECONDS };
      // grammY types the signal as that of its Node polyfill.
      const updates = await api.getUpdates(request, signal as Parameters<typeof api.getUpdates>[1]);
      failures = 0;
      for (const update of updates.filter(({ update_id }) => !held.has(update_id))) {
        held.set(update.update_id, false);
        const queue = queueOf(update);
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
      }
    } catch (error) {
      if (signal.aborted) break;
      const conflict = error instanceof GrammyError && error.error_code === 409;
      const remedy = conflict ? ": stop the other copy, or remove the webhook with `deno task register`" : "";
      runtime.log.warn(`polling failed${remedy}`, { error });
      await sleep(Math.min(2 ** failures++, MAX_BACKOFF_SECONDS) * 1000, signal);
    }
  }
  await Promise.all(queues.values());
}

function queueOf({ update_id: _, ...rest }: Update): number {
  const content: { chat?: { id: number }; from?: { id: number } } | undefined = Object.values(rest)[0] as object;
  return content?.chat?.id ?? content?.from?.id ?? 0;
}

function sleep(ms: number, signal: AbortSignal, until?: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, signal.aborted ? 0 : ms);
    signal.addEventListener("abort", wake);
    until?.then(wake);
  });
}
