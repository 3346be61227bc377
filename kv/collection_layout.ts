// Where a collection's records, index entries and counters are kept.
import type * as z from "zod";
import { parseRecord } from "./json.ts";
import { checkKey } from "./limits.ts";
import { encodeTuple, type KeyPart } from "./tuple.ts";

export const LAYOUT: unique symbol = Symbol("layout");

/** A record's id: one part, or several that sort in turn. */
export type RecordId = KeyPart | readonly KeyPart[];

/** How a collection's records are checked, identified, indexed and counted. */
export interface CollectionOptions<T, Index extends string, Counter extends string> {
  name: string;
  schema: z.ZodType<T>;
  id(record: T): RecordId;
  /** Each lists the keys that a record is filed under: none, one or several. */
  indexes?: Record<Index, (record: T) => KeyPart[][]>;
  /** Each lists the values that a record is counted under. */
  counters?: Record<Counter, (record: T) => KeyPart[]>;
  /** When a record goes, in milliseconds since the epoch. Expiry does not lower counters. */
  expiresAt?(record: T): number | undefined;
}

export function encodeId(id: RecordId): string {
  const encoded = encodeTuple(typeof id === "object" ? id : [id]);
  checkKey(encoded);
  return encoded;
}

export class Layout<T> {
  readonly indexes: [string, (record: T) => KeyPart[][]][];

  constructor(readonly options: CollectionOptions<T, string, string>) {
    this.indexes = Object.entries(options.indexes ?? {});
  }

  /** What the keys of an index start with, or else those of the records. */
  base(prefix: string, index?: string): string {
    return `${prefix}c/${this.options.name}/${index === undefined ? "r" : `i/${index}`}/`;
  }

  indexKeys(prefix: string, record: T | undefined): Set<string> {
    if (record === undefined) return new Set();
    const id = encodeId(this.options.id(record));
    return new Set(
      this.indexes.flatMap(([index, keysOf]) =>
        keysOf(record).map((parts) => this.base(prefix, index) + encodeId(parts) + id)
      ),
    );
  }

  counterKey(prefix: string, counter: string, value: RecordId): string {
    return `${prefix}n/c/${this.options.name}/${counter}/${encodeId(value)}`;
  }

  parse(json: string | null | undefined): T | undefined {
    return json ? parseRecord(this.options.name, json, this.options.schema) : undefined;
  }
}
