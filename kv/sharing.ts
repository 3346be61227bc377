// Concurrent requests share round trips, which is most of what a stateless update costs.
import { type Backend, type Entry, SNAPSHOT_KEYS, type Write } from "./backend.ts";
import { UNKNOWN_VERSION } from "./draft.ts";
import { Merger } from "./merger.ts";

/** In UTF-16 units, of up to three bytes each. It keeps a shared commit inside every limit of one. */
const MERGED_SIZE = 20_000;

/** No request is split, so that each still sees one snapshot. */
export function sharedReads(read: Backend["read"]): Merger<string[], (Entry | null)[]> {
  return new Merger((requests) => {
    const runs: { keys: Set<string>; requests: string[][] }[] = [];
    for (const keys of requests) {
      const last = runs.at(-1);
      if (last && last.keys.size + keys.filter((key) => !last.keys.has(key)).length <= SNAPSHOT_KEYS) {
        for (const key of keys) last.keys.add(key);
        last.requests.push(keys);
      } else runs.push({ keys: new Set(keys), requests: [keys] });
    }
    return runs.flatMap((run) => {
      const all = [...run.keys];
      const found = read(all)
        .then((entries) => new Map(all.map((key, index) => [key, entries[index] ?? null])));
      return run.requests.map((keys) => found.then((entries) => keys.map((key) => entries.get(key) ?? null)));
    });
  });
}

/** Writes that check nothing cannot fail one another, so they share a commit. Of two to one key, the later wins. */
export function sharedWrites(commit: (writes: Write[]) => Promise<string | null>): Merger<Write[], string> {
  return new Merger((requests) => {
    const runs: Write[][][] = [];
    let room = 0;
    for (const writes of requests) {
      const size = sizeOfWrites(writes);
      if (size > room || runs.length === 0) {
        runs.push([]);
        room = MERGED_SIZE;
      }
      runs.at(-1)!.push(writes);
      room -= size;
    }
    return runs.flatMap((run) => {
      const writes = [...new Map(run.flat().map((write) => [write.key, write])).values()];
      const version = commit(writes)
        .then((version) => run.length === 1 ? version! : UNKNOWN_VERSION);
      return run.map(() => version);
    });
  });
}

function sizeOfWrites(writes: Write[]): number {
  return writes.reduce(
    (size, write) => size + 50 + write.key.length + ("value" in write ? write.value?.length ?? 0 : 0),
    0,
  );
}
