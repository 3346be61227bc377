import { GrammyError, HttpError } from "grammy/web";
import { StoreUnavailableError } from "../../kv/errors.ts";
import { NetworkError } from "./client.ts";

/** A wait ran out. What was being waited for may still happen. */
export class DeadlineError extends Error {
  override name = "DeadlineError";
}

/**
 * `passing`: nothing happened, and a later try may work. `unknown`: it may or may not have happened.
 * `lasting`: trying again would fail again.
 */
export type Fault = { kind: "passing"; retryAfterSeconds?: number } | { kind: "unknown" } | { kind: "lasting" };

/** Whether trying again may cure an error. Code that catches errors should throw these on. */
export function isPassingFault(error: unknown): boolean {
  return classifyFault(error).kind !== "lasting";
}

export function classifyFault(error: unknown): Fault {
  // A handler may have wrapped the real fault in an error of its own.
  for (let cause = error, depth = 0; cause instanceof Error && depth < 5; cause = cause.cause, depth++) {
    if (cause instanceof StoreUnavailableError) return { kind: "passing" };
    if (cause instanceof DeadlineError) return { kind: "unknown" };
    if (cause instanceof HttpError) {
      return { kind: cause.error instanceof NetworkError && cause.error.neverSent ? "passing" : "unknown" };
    }
    if (cause instanceof GrammyError) {
      // 401 is a token being rotated: the work must outlast that.
      const passing = cause.error_code === 429 || cause.error_code === 401 || cause.error_code >= 500;
      return passing ? { kind: "passing", retryAfterSeconds: cause.parameters.retry_after } : { kind: "lasting" };
    }
  }
  return { kind: "lasting" };
}
