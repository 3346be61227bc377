// The console's only polling: one small request that says which of the API's paths have changed.
import { type QueryClient, useQueryClient } from "@tanstack/react-query";
import { useEffect } from "react";
import { type ApiClient, ApiError, useSession } from "../../_ui/mod.ts";

const VISIBLE_MS = 5000;
const HIDDEN_MS = 30_000;
const DEADLINE_MS = 20_000;

type Beats = Record<string, number>;

/** A hidden tab fetches only what its badges need. The rest is fetched when it is shown. */
function refresh(cache: QueryClient, topic: string): void {
  cache.invalidateQueries({
    predicate({ queryKey: [kind, path], meta }) {
      if (kind === "viewer") return topic === "me";
      const isRelated = kind !== "blob" && typeof path === "string" && path.split(/[/?]/)[1] === topic;
      return isRelated && (!document.hidden || meta?.background === true);
    },
  });
}

/** Returns how to stop. */
function listen(api: ApiClient, cache: QueryClient): () => void {
  let pass: string | undefined;
  let known: Beats | undefined;
  let askedAt = -Infinity;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let state: "waiting" | "asking" | "stopped" = "waiting";

  async function ask(): Promise<Beats | undefined> {
    if (pass) {
      const response = await fetch(new URL("../api/pulse", document.baseURI), {
        headers: { authorization: `Bearer ${pass}` },
        signal: AbortSignal.timeout(DEADLINE_MS),
      });
      if (response.status !== 401) return response.ok ? await response.json() : undefined;
    }
    const granted = await api.get<{ pass: string; beats: Beats }>("/pulse");
    pass = granted.pass;
    return granted.beats;
  }

  async function tick(): Promise<void> {
    state = "asking";
    askedAt = performance.now();
    // Any other failure is tried again at the next tick.
    const beats = await ask().catch((error) => void (error instanceof ApiError && error.status === 403 && stop()));
    if (state !== "asking") return;
    state = "waiting";
    for (const [topic, count] of Object.entries(beats ?? {})) {
      if (known && known[topic] !== count) refresh(cache, topic);
    }
    known = beats ?? known;
    plan();
  }

  function plan(): void {
    if (state !== "waiting") return;
    clearTimeout(timer);
    timer = setTimeout(tick, askedAt + (document.hidden ? HIDDEN_MS : VISIBLE_MS) - performance.now());
  }

  function stop(): void {
    state = "stopped";
    clearTimeout(timer);
    document.removeEventListener("visibilitychange", plan);
  }

  document.addEventListener("visibilitychange", plan);
  tick();
  return stop;
}

export function usePulse(): void {
  const { api } = useSession();
  const cache = useQueryClient();
  useEffect(() => listen(api, cache), [api, cache]);
}
