import type { InfiniteData, QueryClient } from "@tanstack/react-query";
import type { Listing } from "../../bot/mod.ts";

/** Changes what has been fetched from a path, with any query, before the server has answered. */
export interface Patch {
  /** What `useGet` holds. */
  get<T>(path: string, change: (data: T) => T): void;
  /** The rows that `useList` holds, a page at a time. */
  list<T>(path: string, change: (rows: T[]) => T[]): void;
}

/** Applies patches, and returns what takes them back. */
export function applyPatches(cache: QueryClient, patches: (patch: Patch) => void): () => void {
  const undos: (() => void)[] = [];
  function edit<T>(queryKey: unknown[], change: (data: T) => T): void {
    for (const [key, before] of cache.getQueriesData<T>({ queryKey })) {
      if (before === undefined) continue;
      // An answer already on its way is from before the change.
      void cache.cancelQueries({ queryKey: key, exact: true });
      cache.setQueryData(key, change(before));
      undos.unshift(() => cache.setQueryData(key, before));
    }
  }
  patches({
    get: (path, change) => edit(["get", path], change),
    list: <T>(path: string, change: (rows: T[]) => T[]) =>
      edit<InfiniteData<Listing<T>>>(["list", path], (data) => ({
        ...data,
        pages: data.pages.map((page) => ({ ...page, items: change(page.items) })),
      })),
  });
  return () => undos.forEach((undo) => undo());
}
