import { HttpError, type Transformer } from "grammy/web";
import { Deadlines } from "../../kv/deadline.ts";

const JSON_HEADERS = [["content-type", "application/json"]] satisfies HeadersInit;

/**
 * Posts the calls that are plain JSON, with the errors that grammY would give. grammY readies every call for an upload
 * and gives it a timer of its own, which is a twentieth of what a simple command costs.
 */
export function postPlainCalls(root: string, post: typeof fetch, timeoutMs: number): Transformer {
  const deadlines = new Deadlines();
  return async (next, method, payload, signal) => {
    const body = signal ? undefined : plainJson(payload);
    if (body === undefined) return await next(method, payload, signal);
    const request = new AbortController();
    try {
      const sent = post(root + method, { method: "POST", headers: JSON_HEADERS, body, signal: request.signal });
      return await deadlines.within(sent.then((response) => response.json()), timeoutMs, () => {
        request.abort();
        throw new Error(`Request to '${method}' timed out after ${timeoutMs / 1000} seconds`);
      });
    } catch (error) {
      throw new HttpError(`Network request for '${method}' failed!`, error);
    }
  };
}

/**
 * Nothing for a payload that needs grammY, which leaves out nulls and uploads files. A file refuses to be JSON until
 * it has been sent once, and is `attach://…` from then on.
 */
function plainJson(payload: unknown): string | undefined {
  try {
    const json = JSON.stringify(payload ?? {});
    return json.includes(":null") || json.includes("attach://") ? undefined : json;
  } catch {
    return undefined;
  }
}
