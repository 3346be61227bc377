const READ_UNIT = 4096;
const WRITE_UNIT = 1024;
/** A month of Deno Deploy's free plan. */
export const FREE_PLAN = { reads: 1_000_000, writes: 500_000, requests: 1_000_000 };

/** One call to Deno KV, with the bytes of each key and value in it. */
export interface Operation {
  kind: "get" | "list" | "commit";
  sizes: number[];
  /** Those that a commit writes. */
  keys?: string[];
}

export interface Units {
  reads: number;
  writes: number;
}

export type Rounding = "per key" | "per commit";

/** Nothing is free: a missing key and an empty list cost one unit. A list always counts by its total size. */
export function countUnits(operations: Operation[], rounding: Rounding): Units {
  const units = { reads: 0, writes: 0 };
  for (const { kind, sizes } of operations) {
    const apart = rounding === "per key" && kind !== "list" && sizes.length > 0;
    for (const bytes of apart ? sizes : [sizes.reduce((sum, size) => sum + size, 0)]) {
      if (kind === "commit") units.writes += Math.max(1, Math.ceil(bytes / WRITE_UNIT));
      else units.reads += Math.max(1, Math.ceil(bytes / READ_UNIT));
    }
  }
  return units;
}

/** How many updates of one cost fit in a month beside `standing` use, and which allowance ends first. */
export function freePlanFit(cost: Units, standing: Units): { count: number; limit: keyof typeof FREE_PLAN } {
  const room = (limit: keyof Units) => ({
    count: Math.max(0, Math.floor((FREE_PLAN[limit] - standing[limit]) / cost[limit])),
    limit,
  });
  return [{ count: FREE_PLAN.requests, limit: "requests" as const }, room("reads"), room("writes")]
    .reduce((least, each) => each.count < least.count ? each : least);
}

/** Marks of what is to be indexed, and the indexes of words. */
const SEARCH_KEY = /\/\$search\/|\/c\/\w+_words\/|\/c\/users\/i\/word\//;

/** The keys that commits set, add to or delete. One that is written twice counts twice. */
export function countKeys(operations: Operation[]): { own: number; search: number } {
  const keys = operations.flatMap(({ keys = [] }) => keys);
  const search = keys.filter((key) => SEARCH_KEY.test(key)).length;
  return { own: keys.length - search, search };
}
