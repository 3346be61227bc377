import { Buffer } from "node:buffer";
import { serialize } from "node:v8";
import type { Operation } from "./units.ts";

/** Deno KV stores a string part between a type byte and an end byte, and a number in nine bytes. */
const keyBytes = (key: Deno.KvKey) =>
  key.reduce((sum: number, part) => sum + (typeof part === "string" ? Buffer.byteLength(part) + 2 : 9), 0);

function bytesOf(key: Deno.KvKey, value: unknown = null): number {
  if (value === null) return keyBytes(key);
  return keyBytes(key) + (value instanceof Deno.KvU64 || typeof value === "bigint" ? 8 : serialize(value).length);
}

/** Until disposed of, notes every operation on any Deno KV in this process. */
export function meterDenoKv(): { operations: Operation[] } & Disposable {
  const operations: Operation[] = [];
  const restore = new DisposableStack();
  function replace<T, K extends keyof T>(owner: T, name: K, wrap: (real: T[K]) => T[K]): void {
    const real = owner[name];
    owner[name] = wrap(real);
    restore.defer(() => void (owner[name] = real));
  }
  const noteGet = (entries: Deno.KvEntryMaybe<unknown>[]) =>
    operations.push({ kind: "get", sizes: entries.map(({ key, value }) => bytesOf(key, value)) });

  const kv = Deno.Kv.prototype;
  replace(kv, "get", (real) =>
    async function (this: Deno.Kv, key: Deno.KvKey) {
      const entry = await real.call(this, key);
      noteGet([entry]);
      return entry;
    } as typeof real);
  replace(kv, "getMany", (real) =>
    async function (this: Deno.Kv, keys: Deno.KvKey[]) {
      const entries = await real.call(this, keys);
      noteGet([...entries]);
      return entries;
    } as typeof real);
  replace(
    kv,
    "list",
    (real) =>
      async function* (this: Deno.Kv, selector: Deno.KvListSelector, options?: Deno.KvListOptions) {
        const sizes: number[] = [];
        operations.push({ kind: "list", sizes });
        for await (const entry of real.call(this, selector, options)) {
          sizes.push(bytesOf(entry.key, entry.value));
          yield entry;
        }
      } as unknown as typeof real,
  );
  replace(kv, "atomic", (real) =>
    function (this: Deno.Kv) {
      const atomic = real.call(this);
      const sizes: number[] = [];
      const keys: string[] = [];
      for (const name of ["set", "sum", "delete"] as const) {
        const mutate = atomic[name];
        atomic[name] = (key: Deno.KvKey, ...rest: unknown[]) => {
          sizes.push(bytesOf(key, rest[0]));
          keys.push(key.join("/"));
          return Reflect.apply(mutate, atomic, [key, ...rest]);
        };
      }
      const commit = atomic.commit.bind(atomic);
      atomic.commit = () => {
        operations.push({ kind: "commit", sizes, keys });
        return commit();
      };
      return atomic;
    });
  return { operations, [Symbol.dispose]: () => restore.dispose() };
}
