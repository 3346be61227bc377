// One page of the records that have every word of a query, for a bounded number of reads.
import type { Page } from "../../kv/collection.ts";
import type { Reader } from "../../kv/database.ts";
import { InvalidCursorError } from "../../kv/errors.ts";
import { decodeCursor, encodeCursor, sortsBefore } from "../../kv/keys.ts";
import { checkPageSize } from "../../kv/limits.ts";
import { decodeId, encodePart, encodeTuple, type KeyPart } from "../../kv/tuple.ts";
import { Intersection, Postings, postingsFor, termOf, TOP } from "./postings.ts";
import { grants, type Wish } from "./query.ts";

const DEFAULT_PAGE = 20;
/** What one page may cost: round trips for postings, and batches of records. */
const MAX_ROUNDS = 16;
const MAX_BATCHES = 5;
/** A cursor starts with the order that it is in. */
const BY_ID = "i";
const BY_TERM = "t";

/** Records, and an index of their terms. */
export interface Corpus<T> {
  reader: Reader;
  /** What the keys of the index start with. */
  base: string;
  records(ids: KeyPart[]): Promise<(T | undefined)[]>;
  terms(ids: KeyPart[]): Promise<string[][]>;
}

export interface Wanted<T> {
  /** Key prefixes of other indexes, in order of id, that a record must be in. */
  lists?: string[];
  /** Keeps to the order of words, whatever the query. */
  byTerm?: boolean;
  where?(record: T): boolean;
  limit?: number;
  cursor?: string;
}

/** Highest id first; but in order of word when every word of the query starts too many others. */
export async function findPage<T>(corpus: Corpus<T>, wishes: Wish[], wanted: Wanted<T>): Promise<Page<T>> {
  const { reader, base } = corpus;
  const { lists = [], where = () => true } = wanted;
  const limit = checkPageSize(wanted.limit ?? DEFAULT_PAGE);
  const cursor = wanted.cursor ? decodeCursor(wanted.cursor) : undefined;
  if (cursor !== undefined && !/^[it][^]{1,600}$/.test(cursor)) throw new InvalidCursorError();
  if (wishes.length === 0) return { items: [] };
  const position = cursor?.slice(1);
  const items: T[] = [];
  const has = (terms: string[], all: Wish[]) => all.every((wish) => terms.some((term) => grants(term, wish)));

  async function admit(encoded: string[], fits?: (terms: string[], at: number) => boolean): Promise<void> {
    const ids = encoded.map(decodeId);
    const [records, terms] = await Promise.all([corpus.records(ids), fits && corpus.terms(ids)]);
    for (const [at, record] of records.entries()) {
      if (record !== undefined && (!fits || fits(terms![at]!, at)) && where(record)) items.push(record);
    }
  }

  const groups = (cursor ? cursor[0] === BY_TERM : wanted.byTerm)
    ? []
    : await Promise.all(wishes.map((wish) => postingsFor(reader, base, wish)));
  const narrow = groups.filter((group) => group !== undefined);
  // A cursor in order of id stays in it, even if its words have grown wide since.
  if (narrow.length > 0 || cursor?.[0] === BY_ID) {
    const wide = wishes.filter((_, at) => !groups[at]);
    if (narrow.length === 0) {
      const grown = await Promise.all(wishes.map((wish) => postingsFor(reader, base, wish, 4)));
      narrow.push(...grown.filter((group) => group !== undefined));
      if (narrow.length === 0) throw new InvalidCursorError();
    }
    const all = [...narrow, ...lists.map((list) => [new Postings(reader, list)])];
    const shared = new Intersection(all, position ?? TOP, MAX_ROUNDS);
    for (let batch = 0; batch < MAX_BATCHES && items.length < limit && shared.bound && !shared.spent; batch++) {
      await admit(await shared.take(limit - items.length), wide.length > 0 ? (terms) => has(terms, wide) : undefined);
    }
    return await shared.hasMore() ? { items, cursor: encodeCursor(BY_ID + shared.bound) } : { items };
  }

  const lead = wishes.reduce((a, b) => b.start.length > a.start.length ? b : a);
  const prefixes = [base + encodePart(lead.start)];
  // A stem sorts before the word that it is cut from, but may also sort after: "try" and "tri".
  if (!lead.exact.startsWith(lead.start)) prefixes.push(base + encodeTuple([lead.exact]));
  prefixes.sort((a, b) => sortsBefore(a, b) ? -1 : 1);
  let after = position && base + position;
  if (after && !prefixes.some((prefix) => after!.startsWith(prefix))) throw new InvalidCursorError();
  while (after && !after.startsWith(prefixes[0]!)) prefixes.shift();
  for (let batch = 0; prefixes[0] && (!after?.startsWith(prefixes[0]) || batch < MAX_BATCHES); batch++) {
    const prefix = prefixes[0];
    if (items.length === limit) break;
    const from = after?.startsWith(prefix) ? after : undefined;
    const { rows, more } = await reader.scan({ prefix, after: from, limit: limit - items.length });
    // A record is met under each of its terms that match, and counts under the first.
    await admit(rows.map(({ value }) => value), (terms, at) => {
      const met = termOf(rows[at]!.key, base);
      return has(terms, wishes) && !terms.some((term) => grants(term, lead) && sortsBefore(term, met));
    });
    after = rows.at(-1)?.key ?? after;
    if (!more) prefixes.shift();
  }
  return prefixes[0] && after ? { items, cursor: encodeCursor(BY_TERM + after.slice(base.length)) } : { items };
}
