import { useEffect, useState } from "react";

export const UNDO_MS = 5000;

/** Work on some tickets that can be called off until it starts. */
export interface Delayed {
  ids: number[];
  /** It must not reject. */
  run(): Promise<void>;
  undo(): void;
}

export interface Delays {
  /** The tickets whose work waits or is running. */
  ids: number[];
  add(work: Delayed): void;
  /** False if it is too late. */
  cancel(work: Delayed): boolean;
}

/** Holds work back for a few seconds, but starts it at once when the page is left or hidden. */
export function useDelays(): Delays {
  const [waiting] = useState(() => new Map<Delayed, ReturnType<typeof setTimeout>>());
  const [unfinished, setUnfinished] = useState<Delayed[]>([]);
  const forget = (work: Delayed) => setUnfinished((all) => all.filter((other) => other !== work));
  const take = (work: Delayed) => (clearTimeout(waiting.get(work)), waiting.delete(work));

  async function start(work: Delayed): Promise<void> {
    take(work);
    // A tab that closes would cut the requests short. This outlasts the page, as they do.
    const hold = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", hold);
    await work.run();
    removeEventListener("beforeunload", hold);
    forget(work);
  }
  useEffect(() => {
    const flush = () => [...waiting.keys()].forEach(start);
    const leaving = (event: Event) => waiting.size > 0 && (flush(), event.preventDefault());
    const hiding = () => document.hidden && flush();
    addEventListener("beforeunload", leaving);
    document.addEventListener("visibilitychange", hiding);
    return () => {
      removeEventListener("beforeunload", leaving);
      document.removeEventListener("visibilitychange", hiding);
      flush();
    };
  }, []);

  return {
    ids: unfinished.flatMap(({ ids }) => ids),
    add(work) {
      waiting.set(work, setTimeout(() => start(work), UNDO_MS));
      setUnfinished((all) => [...all, work]);
    },
    cancel(work) {
      if (!take(work)) return false;
      forget(work);
      work.undo();
      return true;
    },
  };
}
