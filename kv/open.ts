import type { Backend } from "./backend.ts";

/** Opens the backend that a `KV_URL` names, importing no other. `undefined` is the platform's own Deno KV. */
export async function openBackend(url: string | undefined, now: () => number = Date.now): Promise<Backend> {
  if (url && /^postgres(ql)?:\/\//i.test(url)) return (await import("./backends/postgres.ts")).openPostgres(url, now);
  return (await import("./backends/deno_kv.ts")).openDenoKv(url, now);
}
