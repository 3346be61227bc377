// Concurrent requests share round trips, which is most of what a stateless update costs.
import { type Backend, type Check, type Entry, SNAPSHOT_KEYS, type Write } from "./backend.ts";
import { UNKNOWN_VERSION } from "./draft.ts";
import { Merger } from "./merger.ts";

/** In UTF-16 units, of up to three bytes each. It keeps a shared commit inside every limit of one. */
export const MERGED_SIZE = 20_000;

/** No request is split, so that each still sees one snapshot. */
export function sharedReads(read: Backend["read"]): Merger<string[], (Entry | null)[]> {
  return new Merger({
    fit(requests) {
      const seen = new Set<string>();
      return leading(requests, (keys) => {
        for (const key of keys) seen.add(key);
        return seen.size <= SNAPSHOT_KEYS;
      });
    },
    async run(requests) {
      if (requests.length === 1) return [await read(requests[0]!)];
      const all: string[] = [];
      const places = requests.map((keys) =>
        keys.map((key) => {
          const known = all.indexOf(key);
          return known < 0 ? all.push(key) - 1 : known;
        })
      );
      const entries = await read(all);
      return places.map((each) => each.map((place) => entries[place] ?? null));
    },
  });
}

/** Writes that check nothing cannot fail one another, so they share a commit. Of two to one key, the later wins. */
export function sharedWrites(commit: (writes: Write[]) => Promise<string | null>): Merger<Write[], string> {
  return new Merger({
    fit(requests) {
      let size = 0;
      return leading(requests, (writes) => (size += sizeOf(writes)) <= MERGED_SIZE);
    },
    async run(requests) {
      const latest = new Map<string, Write>();
      for (const writes of requests) for (const write of writes) latest.set(write.key, write);
      const version = await commit([...latest.values()]);
      return requests.map(() => requests.length === 1 ? version! : UNKNOWN_VERSION);
    },
  });
}

/** How many requests come before the first that does not fit. One that is too large by itself goes alone. */
export function leading<Request>(requests: Request[], fits: (request: Request) => boolean): number {
  const count = requests.findIndex((request) => !fits(request));
  return count < 0 ? requests.length : Math.max(count, 1);
}

export function sizeOf(items: (Check | Write)[]): number {
  return items.reduce((size, item) => size + 50 + item.key.length + ("value" in item ? item.value?.length ?? 0 : 0), 0);
}
