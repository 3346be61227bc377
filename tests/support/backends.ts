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
