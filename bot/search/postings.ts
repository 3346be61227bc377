// Reads an index whose keys are a term and then an id. Ids stay encoded here, so that they compare as the store sorts.
import type { Reader } from "../../kv/database.ts";
import { sortsBefore } from "../../kv/keys.ts";
import { encodePart, encodeTuple } from "../../kv/tuple.ts";
import type { Wish } from "./query.ts";

const BLOCK = 48;
/** Past either, a start is too wide to be followed term by term. */
const MAX_TERMS_A_START = 12;
const MAX_SKIPS = 6;

/** Above every encoded id. */
export const TOP = "~";

export const termOf = (key: string, base: string) => key.slice(base.length + 1, key.indexOf("\0", base.length));

/** The ids under one key prefix, highest first, read a block at a time. */
export class Postings {
  #ids: string[] = [];
  #more = true;
  reads = 0;

  constructor(private readonly reader: Reader, private readonly prefix: string) {}

  /** The highest id before `bound`, which must never rise. */
  async highest(bound: string): Promise<string | undefined> {
    while (this.#ids.length > 0 && !sortsBefore(this.#ids[0]!, bound)) this.#ids.shift();
    if (this.#ids.length === 0 && this.#more) {
      const { prefix } = this;
      this.reads++;
      const { rows, more } = await this.reader.scan({ prefix, before: prefix + bound, reverse: true, limit: BLOCK });
      this.#ids = rows.map(({ value }) => value);
      this.#more = more;
    }
    return this.#ids[0];
  }
}

/** The postings of each term that grants a wish, or nothing if those are too many. */
export async function postingsFor(
  reader: Reader,
  base: string,
  wish: Wish,
  slack = 1,
): Promise<Postings[] | undefined> {
  const prefix = base + encodePart(wish.start);
  const terms = new Set<string>();
  let from: string | undefined;
  for (let skip = 0; skip < MAX_SKIPS * slack; skip++) {
    const { rows, more } = await reader.scan({ prefix, from, limit: BLOCK, keysOnly: true });
    for (const { key } of rows) terms.add(termOf(key, base));
    if (terms.size > MAX_TERMS_A_START * slack) return undefined;
    if (!more) {
      if (!wish.exact.startsWith(wish.start)) terms.add(wish.exact);
      return [...terms].map((term) => new Postings(reader, base + encodeTuple([term])));
    }
    from = `${base}${encodePart(termOf(rows.at(-1)!.key, base))}\x01`;
  }
  return undefined;
}

const byId = (a: string, b: string) => a === b ? 0 : sortsBefore(a, b) ? -1 : 1;

/** Ids that are in some postings of every group. Each group leaps to where the furthest has got. */
export class Intersection {
  /** Every id from here up has been dealt with. Nothing means the end. */
  bound: string | undefined;
  #rounds = 0;

  constructor(private readonly groups: Postings[][], bound: string, private readonly maxRounds: number) {
    this.bound = bound;
  }

  get spent(): boolean {
    return this.#rounds >= this.maxRounds;
  }

  /** Looks one id ahead, so that a last page that is full has no cursor. */
  async hasMore(): Promise<boolean> {
    const [next] = await this.take(1);
    if (next) this.bound = `${next}\x01`;
    return this.bound !== undefined;
  }

  /** The next ids: fewer than `count` at the end, or when its reads are spent. */
  async take(count: number): Promise<string[]> {
    const ids: string[] = [];
    const reads = () => this.groups.flat().reduce((sum, { reads }) => sum + reads, 0);
    while (this.bound !== undefined && ids.length < count && !this.spent) {
      const [bound, before] = [this.bound, reads()];
      const heads = await Promise.all(this.groups.map(async (group) => {
        const highest = await Promise.all(group.map((postings) => postings.highest(bound)));
        return highest.filter((id) => id !== undefined).sort(byId).at(-1) ?? "";
      }));
      if (reads() > before) this.#rounds++;
      const lowest = heads.sort(byId)[0]!;
      const shared = lowest !== "" && lowest === heads.at(-1);
      if (shared) ids.push(lowest);
      this.bound = lowest === "" ? undefined : shared ? lowest : `${lowest}\x01`;
    }
    return ids;
  }
}
