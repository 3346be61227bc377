import type * as z from "zod";
import { CorruptRecordError } from "./errors.ts";

export function toJson(value: unknown): string {
  const json = JSON.stringify(value);
  if (json === undefined) throw new TypeError(`cannot store ${typeof value} as JSON: store null, or delete the key`);
  return json;
}

export function describeIssues(error: z.core.$ZodError): string {
  return error.issues.map(({ path, message }) => path.length ? `${path.join(".")}: ${message}` : message).join("; ");
}

/** Parses a stored record. A missing one reaches the schema as `undefined`, so that its default applies. */
export function parseRecord<T>(key: string, json: string | null, schema: z.ZodType<T>): T {
  let value: unknown;
  try {
    value = json === null ? undefined : JSON.parse(json);
  } catch {
    throw new CorruptRecordError(`record "${key}" is not JSON, and was left as it is: repair or delete it`);
  }
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  if (json === null) throw new TypeError(`record "${key}" is missing: give its schema .default(…) or .optional()`);
  throw new CorruptRecordError(
    `record "${key}" does not fit its schema (${describeIssues(parsed.error)}), and was left as it is: migrate it`,
  );
}

/** Serializes a record, refusing one that `parseRecord` could not read back. */
export function serializeRecord<T>(key: string, value: T, schema: z.ZodType<T>): string {
  const json = toJson(value);
  const parsed = schema.safeParse(JSON.parse(json));
  if (parsed.success) return json;
  throw new TypeError(`new value of "${key}" does not fit its schema (${describeIssues(parsed.error)})`);
}
