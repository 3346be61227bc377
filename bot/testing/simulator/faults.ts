import { migrated, Refusal } from "./errors.ts";
import type { Payload } from "./types.ts";

export interface FaultTarget {
  /** A Bot API method, or "downloadFile" for the file endpoint. */
  method?: string;
  chatId?: number;
  when?: (method: string, payload: Payload) => boolean;
  /** Default 1. `Infinity` lasts until the fault is removed. */
  times?: number;
}

export interface StatusFault {
  status: number;
  description?: string;
  retryAfter?: number;
  migrateTo?: number;
  /** The call takes effect, and then gets this answer. */
  accepted?: boolean;
}

/** The server sits on the call for real milliseconds or until a promise resolves, then runs it even if the caller left. */
export type HeldFault = { heldMs: number } | { heldUntil: Promise<unknown> };

export type Fault =
  & FaultTarget
  & (
    | StatusFault
    | HeldFault
    | { network: true }
    | { reset: true; accepted?: boolean }
    | { hang: true; accepted?: boolean }
    | { delayMs: number }
  );

const DESCRIPTIONS: Readonly<Record<number, string>> = {
  400: "Bad Request",
  401: "Unauthorized",
  403: "Forbidden: bot was blocked by the user",
  404: "Not Found",
  409: "Conflict",
  502: "Bad Gateway",
  503: "Service Unavailable",
  504: "Gateway Timeout",
};

export class Faults {
  readonly #armed = new Set<{ fault: Fault; left: number }>();

  add(fault: Fault): () => void {
    const entry = { fault, left: fault.times ?? 1 };
    if (entry.left > 0) this.#armed.add(entry);
    return () => void this.#armed.delete(entry);
  }

  /** Uses up the oldest fault that matches this call. */
  take(method: string, payload: Payload): Fault | undefined {
    for (const entry of this.#armed) {
      const { fault } = entry;
      if (fault.method !== undefined && fault.method !== method) continue;
      if (fault.chatId !== undefined && fault.chatId !== Number(payload.chat_id)) continue;
      if (fault.when && !fault.when(method, payload)) continue;
      if (--entry.left <= 0) this.#armed.delete(entry);
      return fault;
    }
  }
}

export function refusalFor({ status, description, retryAfter, migrateTo }: StatusFault): Refusal {
  if (migrateTo !== undefined) {
    const usual = migrated(migrateTo);
    return new Refusal(status, description ?? usual.message, usual.parameters);
  }
  if (status === 429 || retryAfter !== undefined) {
    const retry_after = retryAfter ?? 1;
    return new Refusal(status, description ?? `Too Many Requests: retry after ${retry_after}`, { retry_after });
  }
  return new Refusal(status, description ?? DESCRIPTIONS[status] ?? "Internal Server Error");
}

const BROKEN_CONNECTION = {
  refused: "client error (Connect): tcp connect error: Connection refused (os error 111)",
  reset: "client error (SendRequest): connection error: Connection reset by peer (os error 104)",
};

/** Deno's error for a broken connection. It holds the token, as the real one does, so tests can catch leaks. */
export function connectionError(how: keyof typeof BROKEN_CONNECTION, url: string): TypeError {
  const cause = new Error(`error sending request for url (${url}): ${BROKEN_CONNECTION[how]}`);
  return new TypeError("fetch failed", { cause });
}

/** Settles as `work` does, or rejects as `fetch` does when the signal aborts first. The work goes on. */
export function abandonable<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

/** Waits `ms`, which may be `Infinity`, and rejects as `fetch` does when the signal aborts. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  const timer = Number.isFinite(ms) ? setTimeout(resolve, ms) : undefined;
  return abandonable(promise, signal).finally(() => clearTimeout(timer));
}
