const AT_ONCE = 32;

/** Runs `task` on a bounded number of items at a time. One failure stops no other; the first is thrown at the end. */
export async function forEachAtOnce<T>(
  items: AsyncIterable<T> | Iterable<T>,
  task: (item: T) => Promise<unknown>,
): Promise<void> {
  const running = new Set<Promise<unknown>>();
  const errors: unknown[] = [];
  try {
    for await (const item of items) {
      const started: Promise<unknown> = task(item).catch((error) => errors[0] ??= error).then(() =>
        running.delete(started)
      );
      running.add(started);
      if (running.size >= AT_ONCE) await Promise.race(running);
    }
  } finally {
    await Promise.all(running);
  }
  if (errors.length > 0) throw errors[0];
}
