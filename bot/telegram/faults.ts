import { type Api, GrammyError, HttpError } from "grammy/web";
import { StoreUnavailableError } from "../../kv/errors.ts";
import { NetworkError } from "./client.ts";
import { isUnreadableFile } from "./input_file.ts";

/** A wait ran out. What was being waited for may still happen. */
export class DeadlineError extends Error {
  override name = "DeadlineError";
}

/**
 * `passing`: nothing happened, and a later try may work. `unknown`: it may or may not have happened.
 * `lasting`: trying again would fail again.
 */
export type Fault =
  /** `chat` is the one that a 429 was about. `tokenRefused` passes when the bot starts with another token. */
  | { kind: "passing"; retryAfterSeconds?: number; chat?: string; tokenRefused?: boolean }
  | { kind: "unknown" }
  | { kind: "lasting" };

/** Telegram is down, so the call was not made. */
class OutageError extends Error {
  override name = "OutageError";
}

/** Throws a passing fault during an outage, which would otherwise use up the few repeats that a call has. */
export async function checkTelegram(api: Api): Promise<void> {
  await api.getMe().catch((cause) => {
    if (isPassingFault(cause)) throw new OutageError("Telegram is not answering", { cause });
  });
}

/** Whether a refusal says that the person has blocked the bot or deleted their account. */
export function isBlocked(description: string): boolean {
  return /blocked by the user|USER_IS_BLOCKED|user is deactivated|USER_DEACTIVATED/i.test(description);
}

/** Whether trying again may cure an error. Code that catches errors should throw these on. */
export function isPassingFault(error: unknown): boolean {
  return classifyFault(error).kind !== "lasting";
}

export function classifyFault(error: unknown): Fault {
  // A handler may have wrapped the real fault in an error of its own.
  for (let cause = error, depth = 0; cause instanceof Error && depth < 5; cause = cause.cause, depth++) {
    if (cause instanceof StoreUnavailableError || cause instanceof OutageError) return { kind: "passing" };
    if (cause instanceof DeadlineError) return { kind: "unknown" };
    if (isUnreadableFile(cause)) break;
    if (cause instanceof HttpError) {
      const neverSent = cause.error instanceof NetworkError && cause.error.neverSent;
      return neverSent ? { kind: "passing" } : { kind: "unknown" };
    }
    if (cause instanceof GrammyError) return classifyRefusal(cause);
  }
  return { kind: "lasting" };
}

function classifyRefusal({ error_code: code, parameters, payload }: GrammyError): Fault {
  // The server answers 500 after some sends that went through, and a proxy's 502 or 504 says nothing either way.
  if (code >= 500) return { kind: "unknown" };
  if (code === 401) return { kind: "passing", tokenRefused: true };
  if (code !== 429) return { kind: "lasting" };
  return { kind: "passing", retryAfterSeconds: parameters.retry_after ?? 1, chat: payload?.chat_id?.toString() };
}
