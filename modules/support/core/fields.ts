import * as z from "zod";
import { misfitsOf, Refusal } from "../../../bot/mod.ts";
import { MAX_TEXT } from "./vocabulary.ts";

/** Names of projects and macros. They go into deep links and button data, so they are short and ASCII. */
export const slug = z.string().regex(/^[a-z0-9][a-z0-9_-]{0,31}$/, "use up to 32 of a-z, 0-9, _ and -");
export const tag = z.string().trim().toLowerCase().regex(
  /^[\p{L}\p{N}_-]{1,32}$/u,
  "use up to 32 letters, digits, _ and -",
);
export const messageText = z.string().trim().min(1).max(MAX_TEXT).refine(
  (text) => text.isWellFormed(),
  "is not valid Unicode",
);

/** Parses, or refuses naming each field at fault. */
export function checked<T>(schema: z.ZodType<T>, input: unknown): T {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const problem = parsed.error.issues.slice(0, 5).map(({ path, message }) => [...path, message].join(": ")).join("; ");
  throw new Refusal("invalid", "bad-input", {
    ...misfitsOf(schema, input)[0],
    problem: problem.slice(0, 500),
    field: parsed.error.issues[0]!.path.join(".") || "params",
  });
}
