import type * as z from "zod";
import { InvalidCursorError, isPassingFault, Refusal, type Scope, type Translate } from "../../bot/mod.ts";

/** An answer other than success. It goes out as `{ detail }`. */
export class Problem extends Error {
  constructor(readonly status: number, readonly detail: unknown, readonly headers: Record<string, string> = {}) {
    super(`HTTP ${status}`);
  }
}

const MAX_ISSUES = 20;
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
  const detail = error.issues.slice(0, MAX_ISSUES).map((issue) => {
    const path = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]] : issue.path;
    return { field: path.join(".").slice(0, 100) || part, message: issue.message.slice(0, 300) };
  });
  throw new Problem(422, detail);
}

/** What the caller is told of an error. A bug's own message stays in the log. */
export function answerTo(error: unknown, { log }: Scope, t?: Translate): Response {
  const { status, detail, headers } = toProblem();
  return Response.json({ detail }, { status, headers });

  function toProblem(): Problem {
    if (error instanceof Problem) return error;
    if (error instanceof InvalidCursorError) return invalid("cursor", error.message);
    if (error instanceof Refusal) {
      const message = t?.(error.text, error.args) ?? error.text;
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
