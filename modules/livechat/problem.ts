import type { Translate } from "../../bot/mod.ts";
import type { Problem, ProblemCode } from "./protocol.ts";

const STATUSES: Record<ProblemCode, number> = {
  invalid: 400,
  details_required: 400,
  unauthorized: 401,
  expired: 401,
  refused: 403,
  not_found: 404,
  too_large: 413,
  rate_limited: 429,
  unavailable: 503,
};

/** A request that is turned down, with words for the visitor. */
export class Declined extends Error {
  constructor(
    readonly code: ProblemCode,
    readonly words: (t: Translate) => string,
    readonly retryAfterSeconds?: number,
  ) {
    super(code);
  }

  response(t: Translate): Response {
    const { code, retryAfterSeconds } = this;
    const problem: Problem = { error: code, text: this.words(t), retryAfterSeconds };
    const headers = retryAfterSeconds === undefined ? undefined : { "retry-after": `${retryAfterSeconds}` };
    return Response.json(problem, { status: STATUSES[code], headers });
  }
}

export const declined = (code: ProblemCode, key: string, args?: Record<string, string | number>): Declined =>
  new Declined(code, (t) => t(key, args));

export const tooMany = (key: string, waitMs: number): Declined =>
  new Declined("rate_limited", (t) => t(key, { minutes: Math.ceil(waitMs / 60_000) }), Math.ceil(waitMs / 1000));
