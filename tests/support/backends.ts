import { openBackend } from "../../kv/open.ts";

/** Real Deno KV with a hook round each operation: `around(kind, run, argument)` may count, delay or fail it. */
export async function observedBackend(around = (_kind, run) => run()) {
  const inner = await openBackend(":memory:");
  const backend = {
    around,
    read: (keys) => backend.around("read", () => inner.read(keys), keys),
    range: (range) => backend.around("read", () => inner.range(range), range),
    commit: (commit) => backend.around("commit", () => inner.commit(commit), commit),
    sweep: () => inner.sweep(),
    close: () => inner.close(),
    [Symbol.asyncDispose]: () => inner.close(),
  };
  return backend;
}

/** The store operations that `action` makes one after another. Those in flight together count once. */
export async function roundTrips(backend, action) {
  const counts = { reads: 0, commits: 0 };
  let inFlight = 0;
  const previous = backend.around;
  backend.around = async (kind, run) => {
    if (inFlight++ === 0) counts[`${kind}s`]++;
    try {
      // A turn of the event loop, so that operations started together always overlap.
      await new Promise((resolve) => setTimeout(resolve, 2));
      return await run();
    } finally {
      inFlight--;
    }
  };
  await action();
  backend.around = previous;
  return counts;
}
