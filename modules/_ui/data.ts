import { keepPreviousData, useInfiniteQuery, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import type { Listing } from "../../bot/mod.ts";
import { type ApiClient, ApiError, type Query } from "./client.ts";
import { applyPatches, type Patch } from "./optimistic.ts";
import { useSession } from "./session.ts";
import { useErrorText } from "./texts.ts";

/** Something being fetched. Pass it to `<Loaded>`. */
export interface Fetched<T> {
  data: T | undefined;
  error: unknown;
  refetch(): unknown;
}

/** A list being fetched. Pass it to `<Loaded>` and `<More>`. */
export interface FetchedList<T> extends Fetched<T[]> {
  /** Absent at the end of the list. */
  more?(): unknown;
  fetchingMore: boolean;
}

/** How to fetch. */
export interface FetchOptions {
  query?: Query;
  /** Fetches again this often while the page is visible. */
  pollMs?: number;
}

/** GETs a path; nothing is fetched while it is undefined or false. */
export function useGet<T>(path: string | undefined | false, { query, pollMs }: FetchOptions = {}): Fetched<T> {
  const { api } = useSession();
  return useQuery({
    queryKey: ["get", path, query],
    queryFn: () => api.get<T>(path as string, query),
    enabled: Boolean(path),
    refetchInterval: pollMs,
  });
}

/** GETs a list a page at a time. While a new query loads, the old rows stay. */
export function useList<T extends { id: unknown }>(
  path: string | undefined | false,
  { query, pollMs }: FetchOptions = {},
): FetchedList<T> {
  const { api } = useSession();
  const list = useInfiniteQuery({
    queryKey: ["list", path, query],
    queryFn: ({ pageParam: cursor }) => api.get<Listing<T>>(path as string, { ...query, cursor }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next_cursor ?? undefined,
    enabled: Boolean(path),
    refetchInterval: pollMs,
    placeholderData: (previous, last) => last?.queryKey[1] === path ? keepPreviousData(previous) : undefined,
  });
  const items = list.data?.pages.flatMap((page) => page.items);
  return {
    data: items && [...new Map(items.map((item) => [item.id, item])).values()],
    error: list.error,
    refetch: list.refetch,
    more: list.hasNextPage ? list.fetchNextPage : undefined,
    fetchingMore: list.isFetchingNextPage,
  };
}

/** A change that a page can make. */
export interface Action<Input> {
  run(input: Input): void;
  busy: boolean;
  /** Why the last run failed. */
  error?: string;
  /** What the server said of each field. */
  fields: Record<string, string>;
}

/** What goes with a change. */
export interface ActionOptions<Input, Result> {
  done?(result: Result, input: Input): void;
  /** Toasted when it is done. */
  success?: string;
  /** A failure is not toasted. */
  quiet?: boolean;
  /** Shows the change at once. If it then fails, the patches are taken back. */
  optimistic?(patch: Patch, input: Input): void;
}

/** Makes a change, then fetches again whatever is on the page. A failure is toasted unless `quiet`. */
export function useAction<Input = void, Result = unknown>(
  change: (api: ApiClient, input: Input) => Promise<Result>,
  { done, success, quiet, optimistic }: ActionOptions<Input, Result> = {},
): Action<Input> {
  const { api, toast } = useSession();
  const cache = useQueryClient();
  const describe = useErrorText();
  const refetch = () => cache.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== "blob" });
  const { mutate, isPending, error } = useMutation({
    mutationFn: (input: Input) => change(api, input),
    onMutate: (input) => optimistic && applyPatches(cache, (patch) => optimistic(patch, input)),
    async onSuccess(result, input) {
      if (success) toast(success);
      done?.(result, input);
      await refetch();
    },
    onError(error, _, takeBack) {
      if (!quiet) toast(describe(error), "danger");
      if (!takeBack) return;
      takeBack();
      // Another change may have been patched in since.
      void refetch();
    },
  });
  return {
    run: mutate,
    busy: isPending,
    error: error ? describe(error) : undefined,
    fields: error instanceof ApiError ? error.fields : {},
  };
}

/** An address for an image or file that needs the viewer's credentials. */
export function useBlobUrl(path: string | undefined | false): { url?: string; error: unknown } {
  const { api } = useSession();
  const { data, error } = useQuery({
    queryKey: ["blob", path],
    queryFn: () => api.blob(path as string),
    enabled: Boolean(path),
    staleTime: Infinity,
    retry: false,
    retryOnMount: false,
    refetchOnWindowFocus: false,
  });
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    const made = data && URL.createObjectURL(data);
    setUrl(made);
    return () => void (made && URL.revokeObjectURL(made));
  }, [data]);
  return { url, error };
}

/** Saves what a path answers as a file. */
export async function saveFile(api: ApiClient, path: string, name: string, query?: Query): Promise<void> {
  if (api.handOver) return await api.handOver(path, name, query);
  const href = URL.createObjectURL(await api.blob(path, query));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The value, once it has stopped changing. For search boxes. */
export function useSettled<T>(value: T, ms: number = 250): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), ms);
    return () => clearTimeout(timer);
  }, [value, ms]);
  return settled;
}
