import { Deserializer, Serializer } from "node:v8";
import { type AtomicCheck, type Kv, KvU64, openKv } from "@deno/kv";

/** The built-in engine takes 100. */
const CHECKS_PER_COMMIT = 10;
/** Rewritten by every commit, outside the backend's key spaces. */
const LAST_COMMIT = ["last"];

// Not `v8.serialize`, which writes byte arrays in a form that Deno's built-in KV cannot read back.
function encodeV8(value: unknown): Uint8Array {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(value);
  return serializer.releaseBuffer();
}

function decodeV8(bytes: Uint8Array): unknown {
  const deserializer = new Deserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}

/** A commit with too many checks makes them by reading, and then checks only that nothing was committed meanwhile. */
function allowManyChecks(kv: Kv): Kv {
  const begin = kv.atomic.bind(kv);
  // One commit at a time, so that small ones cannot starve a large one.
  let queue: Promise<unknown> = Promise.resolve();
  kv.atomic = () => {
    const atomic = begin().set(LAST_COMMIT, null);
    const [check, commit] = [atomic.check.bind(atomic), atomic.commit.bind(atomic)];
    const checks: AtomicCheck[] = [];
    async function checkAndCommit(): ReturnType<typeof commit> {
      if (checks.length <= CHECKS_PER_COMMIT) check(...checks);
      else {
        check(await kv.get(LAST_COMMIT));
        for (const { key, versionstamp } of checks) {
          if ((await kv.get(key)).versionstamp !== versionstamp) return { ok: false };
        }
      }
      return await commit();
    }
    atomic.check = (...more) => {
      checks.push(...more);
      return atomic;
    };
    atomic.commit = () => {
      const result = queue.then(checkAndCommit);
      queue = result.catch(() => {});
      return result;
    };
    return atomic;
  };
  return kv;
}

/** Deno KV's own engine as an npm package, for a process started without `--unstable-kv`. The files are the same. */
export const npmKv = {
  KvU64,
  openKv: async (path: string) => allowManyChecks(await openKv(path, { implementation: "sqlite", encodeV8, decodeV8 })),
};
