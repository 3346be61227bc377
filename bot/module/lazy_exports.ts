import { lazy } from "./lazy.ts";

/** Stands in for all the functions of a file, which is imported when the first of them is called. */
export function lazyExports<M>(load: () => Promise<M>): { readonly [K in keyof M]: ReturnType<typeof lazy<M, K>> } {
  return new Proxy(Object.create(null), {
    // With a `then`, it would pass for a promise.
    get: (made, name) => name === "then" ? undefined : made[name] ??= lazy(load, name as keyof M),
  });
}
