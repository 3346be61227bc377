import { withDeadline } from "../../kv/deadline.ts";
import { DeadlineError } from "../telegram/faults.ts";

/** A `fetch` that gives up after `ms`, on the body too. Its error names no address, since that may hold a key. */
export function withTimeLimit(send: typeof fetch, ms: number): typeof fetch {
  const late = () => {
    throw new DeadlineError(`the request got no answer in ${ms / 1000} s`);
  };
  return async (input, init) => {
    const limit = AbortSignal.timeout(ms);
    const own = init?.signal ?? (input instanceof Request ? input.signal : undefined);
    const response = Promise.try(send, input, { ...init, signal: own ? AbortSignal.any([own, limit]) : limit });
    return await withDeadline(response.catch((error) => limit.aborted ? late() : Promise.reject(error)), ms, late);
  };
}
