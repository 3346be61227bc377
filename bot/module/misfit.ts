import type * as z from "zod";
import { DEFAULT_LANGUAGE, labelOf, type Translate, type TranslationArgs } from "./locales.ts";

/** Why a value does not fit its schema, as the variables of the `misfit` text. Spread it into a `Refusal`'s `args`. */
export type Misfit = {
  /** A dotted path; empty for the value as a whole. */
  field: string;
  misfit: string;
  limit: string;
  /** The schema's own message, or empty. */
  own: string;
};

type Issue = z.core.$ZodIssue;

const MOST_MISFITS = 20;
const MOST_CHOICES = 12;
/** Stands where zod would have worded the issue itself. */
const UNWORDED = "\0";
const TYPES: Record<string, string> = { number: "number", int: "whole", boolean: "boolean", string: "text" };
const FORMATS: Record<string, string> = { url: "url", email: "email", date: "date", datetime: "time" };

function kindOf(issue: Issue): [kind: string, limit?: unknown] {
  const empty = (issue.input ?? "") === "";
  switch (issue.code) {
    case "invalid_type":
      return [empty && issue.expected !== "number" ? "required" : TYPES[issue.expected] ?? "other"];
    case "too_small":
      if (issue.origin === "string") return empty || issue.minimum === 1 ? ["required"] : ["short", issue.minimum];
      if (["array", "set"].includes(issue.origin)) return ["few", issue.minimum];
      return /number|int/.test(issue.origin) ? [issue.inclusive ? "least" : "above", issue.minimum] : ["other"];
    case "too_big":
      if (issue.origin === "string") return ["long", issue.maximum];
      if (["array", "set"].includes(issue.origin)) return ["many", issue.maximum];
      return /number|int/.test(issue.origin) ? [issue.inclusive ? "most" : "below", issue.maximum] : ["other"];
    case "invalid_format":
      return [`${issue.input}`.trim() === "" ? "required" : FORMATS[issue.format] ?? "format"];
    case "invalid_value":
      return [
        "choice",
        issue.values.slice(0, MOST_CHOICES).join(", ") + (issue.values.length > MOST_CHOICES ? "…" : ""),
      ];
    case "not_multiple_of":
      return ["multiple", issue.divisor];
    case "unrecognized_keys":
      return ["unknown"];
    default:
      return [empty ? "required" : "other"];
  }
}

/** What is wrong with a value, field by field. Nothing of the value itself is repeated, since it may be a secret. */
export function misfitsOf(schema: z.ZodType, value: unknown): Misfit[] {
  const issues = schema.safeParse(value, { reportInput: true, error: () => UNWORDED }).error?.issues ?? [];
  return issues.slice(0, MOST_MISFITS).map((issue) => {
    const [misfit, limit = ""] = kindOf(issue);
    const path = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]] : issue.path;
    const own = issue.message === UNWORDED ? "" : issue.message.slice(0, 300);
    return { field: path.join(".").slice(0, 100), misfit, limit: `${limit}`, own };
  });
}

/**
 * A misfit in plain words. A schema's own message is translated by `misfit-<its first five words>`; without that, an
 * English one is shown only to those who read English.
 */
export function explainMisfit(t: Translate, args: TranslationArgs): string {
  const own = `${args.own ?? ""}`;
  const words = own.toLowerCase().match(/[a-z0-9]+/g)?.slice(0, 5) ?? [];
  const readable = t("misfit_language") === DEFAULT_LANGUAGE || /\p{L}/u.test(own.replace(/[a-z]/gi, ""));
  return labelOf(t, `misfit-${words.join("-")}`, own && readable ? own : t("misfit", args));
}

/** A refusal as a chat shows it. One that comes from a schema gets its `problem` in plain words. */
export function explainRefusal(t: Translate, { text, args }: { text: string; args?: TranslationArgs }): string {
  if (!args?.misfit) return t(text, args);
  const problem = [args.field, explainMisfit(t, args)].filter(Boolean).join(": ");
  return text === "misfit" ? problem : t(text, { ...args, problem });
}
