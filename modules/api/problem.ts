import type * as z from "zod";
import {
  explainMisfit,
  InvalidCursorError,
  isPassingFault,
  type Misfit,
  misfitsOf,
  Refusal,
  type Scope,
  type Translate,
} from "../../bot/mod.ts";

/** An answer other than success. It goes out as `{ detail }`. */
export class Problem extends Error {
  constructor(readonly status: number, readonly detail: unknown, readonly headers: Record<string, string> = {}) {
    super(`HTTP ${status}`);
  }
}

/** Input that a schema refused. It is put in words once the caller's language is known. */
class Unfit extends Error {
  constructor(readonly misfits: Misfit[]) {
    super("the input does not fit its schema");
  }
}

const STATUS = { invalid: 422, not_found: 404, conflict: 409, forbidden: 403 };

export const invalid = (field: string, message: string) => new Problem(422, [{ field, message }]);

export function tooMany(detail: string, seconds: number): Problem {
  return new Problem(429, detail, { "retry-after": `${seconds}` });
}

/** Parses one part of a request, or refuses naming each field at fault. */
export function parsed(schema: z.ZodType | undefined, input: unknown, part: string): unknown {
  if (!schema) return undefined;
  const { data, error } = schema.safeParse(input);
  if (!error) return data;
  throw new Unfit(misfitsOf(schema, input).map((misfit) => ({ ...misfit, field: misfit.field || part })));
}

/** A refusal in words. One that comes from a schema says only what is wrong, since `field` says where. */
function wordsOf({ text, args }: Refusal, t: Translate): string {
  return args?.misfit ? explainMisfit(t, args) : t(text, args);
}

/** What the caller is told of an error. A bug's own message stays in the log. */
export function answerTo(error: unknown, { log }: Scope, t?: Translate): Response {
  const { status, detail, headers } = toProblem();
  return Response.json({ detail }, { status, headers });

  function toProblem(): Problem {
    if (error instanceof Problem) return error;
    if (error instanceof Unfit) {
      const words = (misfit: Misfit) => t ? explainMisfit(t, misfit) : misfit.own || "This value does not fit.";
      return new Problem(422, error.misfits.map((misfit) => ({ field: misfit.field, message: words(misfit) })));
    }
    if (error instanceof InvalidCursorError) return invalid("cursor", error.message);
    if (error instanceof Refusal) {
      const message = t ? wordsOf(error, t) : error.text;
      const field = error.args?.field;
      return error.kind === "invalid"
        ? invalid(`${field ?? "body"}`, message)
        : new Problem(STATUS[error.kind], message);
    }
    const passing = isPassingFault(error);
    log[passing ? "warn" : "error"]("request failed", { error });
    return passing
      ? new Problem(503, "temporarily_unavailable", { "retry-after": "2" })
      : new Problem(500, "internal_error");
  }
}
