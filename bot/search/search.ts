import type { Collection, Page } from "../../kv/collection.ts";
import { decodeId, encodeTuple, type KeyPart } from "../../kv/tuple.ts";
import { type KVReader, SPACE } from "../../kv/types.ts";
import { forEachAtOnce } from "../base/pool.ts";
import { bindingOf } from "../engine/binding.ts";
import type { Engine } from "../engine/engine.ts";
import { Work } from "../engine/work.ts";
import type { Tx } from "../module/context.ts";
import { defineDocuments, type Document, type Searchable, termsOf } from "./documents.ts";
import { type Excerpt, excerptOf, wishesOf } from "./query.ts";
import type { Overlap } from "./rank.ts";
import { stemmerFor } from "./stems.ts";

/** Changes within this time are indexed together. */
const DELAY_MS = 2000;
/** A transaction may read 100 keys and write 900, and the caller needs some of both. */
const POSTINGS_A_COMMIT = 500;
const RECORDS_A_BATCH = 20;
/** How many changed records a search indexes before it answers. */
const MARKS_AT_ONCE = 1000;

/** What a search covers. */
export interface SearchOptions<T, Index extends string> {
  /** Of the collection that holds the index. */
  name: string;
  /** Its ids must be single numbers or strings. */
  of: Collection<T, Index, string>;
  /** May read up to two keys through `tx`, and any pages. `after` is the last `through`, or 0 to give everything. */
  words(record: T, from: { tx: Tx; after: number }): Searchable | Promise<Searchable>;
}

/** A record that has some of a sentence. */
export interface Suggestion<T> extends Overlap {
  record: T;
}

/** Narrows and pages a search. */
export interface FindOptions<T, Index extends string = string> {
  /** Whole keys of the collection's own indexes that a result must be filed under. Cheaper than `where`. */
  within?: { index: Index; key: KeyPart[] }[];
  where?(record: T): boolean;
  /** 20 by default. */
  limit?: number;
  cursor?: string;
}

/** Finds a collection's records by their words. It holds no data: pass `db` or `tx`. */
export class Search<T, Index extends string = never> {
  /** The index. Export it from the manifest's `collections` if the search loads lazily. */
  readonly documents: Collection<Document, "term">;

  constructor(private readonly options: SearchOptions<T, Index>) {
    this.documents = defineDocuments(options.name);
  }

  /** Indexes a record that `tx` has written or deleted, in the same commit. A very long one is finished later. */
  async update(tx: Tx, id: KeyPart): Promise<void> {
    if (!(await this.#index(tx, id, false, POSTINGS_A_COMMIT)).whole) this.touch(tx, id);
  }

  /** Has a changed or deleted record indexed shortly, for one write and no read. `grown`: no text was taken away. */
  touch(tx: Tx, id: KeyPart, { grown = false }: { grown?: boolean } = {}): void {
    const { work: { engine }, module } = bindingOf(tx);
    const { prefix, reader: draft } = tx[SPACE];
    draft.set(this.#mark(prefix, id, grown), encodeTuple([id]));
    draft.afterCommit(() => this.#catchUpSoon(engine, module, prefix));
  }

  /** Resolves when every touched record is indexed, as an erasure must before it ends. */
  async settle(db: KVReader): Promise<void> {
    const { work: { engine }, module } = bindingOf(db);
    let after: string | undefined;
    do after = await this.#catchUp(engine, module, db[SPACE].prefix, after); while (after);
  }

  /** One batch of indexing every record, highest id first: a backfill's `run`. `also` may write 15 keys for each. */
  async fill(tx: Tx, cursor?: string, also?: (record: T) => unknown): Promise<string | undefined> {
    const { of } = this.options;
    const below: KeyPart | undefined = cursor === undefined ? undefined : JSON.parse(cursor);
    const page = await of.page(tx, { below, reverse: true, limit: RECORDS_A_BATCH });
    const ids = page.items.map((record) => of.idOf(record) as KeyPart);
    const [records] = await Promise.all([of.getMany(tx, ids), this.documents.getMany(tx, ids)]);
    let budget = POSTINGS_A_COMMIT;
    for (const [at, id] of ids.entries()) {
      const { writes, whole, size } = await this.#index(tx, id, false, budget);
      if (!whole) this.touch(tx, id);
      if (records[at] !== undefined) await also?.(records[at]);
      // A commit has a limit in bytes too, which a long document uses up even if few of its terms change.
      budget -= Math.max(writes, Math.ceil(size / 4));
      if (budget < POSTINGS_A_COMMIT / 5) return JSON.stringify(id);
    }
    return page.cursor && JSON.stringify(ids.at(-1));
  }

  /** The records that have every word, highest id first. A page may be short: only a missing cursor means the end. */
  async find(db: KVReader, query: string, { within = [], ...wanted }: FindOptions<T, Index> = {}): Promise<Page<T>> {
    const { of } = this.options;
    const [{ findPage }, stem, index] = await Promise.all([import("./find.ts"), stemmerFor([query]), this.#open(db)]);
    const corpus = {
      ...index,
      records: (ids: KeyPart[]) => of.getMany(db, ids),
      terms: async (ids: KeyPart[]) => (await this.documents.getMany(db, ids)).map(termsOf),
    };
    const lists = within.map(({ index, key }) => of.indexIn(db[SPACE].prefix, index) + encodeTuple(key));
    return await findPage(corpus, wishesOf(query, stem), { ...wanted, lists });
  }

  /** The records that have any of a sentence's telling words, best first, with a score above 0 and up to 1. */
  async suggest(
    db: KVReader,
    sentence: string,
    { limit = 5, where = () => true }: Pick<FindOptions<T>, "limit" | "where"> = {},
  ): Promise<Suggestion<T>[]> {
    const [{ rank }, index] = await Promise.all([import("./rank.ts"), this.#open(db)]);
    const titles = async (ids: KeyPart[]) => (await this.documents.getMany(db, ids)).map((each) => each?.title ?? []);
    const ranked = await rank({ ...index, titles }, sentence);
    const records = await this.options.of.getMany(db, ranked.map(({ id }) => id));
    return records.flatMap((record, at) => {
      const { id: _, ...overlap } = ranked[at]!;
      return record !== undefined && where(record) ? [{ record, ...overlap }] : [];
    }).slice(0, limit);
  }

  /** Resolves to a function that shows where a text matches the query, if it does. */
  async excerpts(query: string): Promise<(text: string) => Excerpt | undefined> {
    const stem = await stemmerFor([query]);
    const wishes = wishesOf(query, stem);
    return (text) => excerptOf(text, wishes, stem);
  }

  /** The timer lives only in a process, so whoever reads first indexes what still waits. */
  async #open(db: KVReader) {
    const { work: { engine }, module } = bindingOf(db);
    const { prefix, reader } = db[SPACE];
    if (await this.#catchUp(engine, module, prefix)) this.#catchUpSoon(engine, module, prefix);
    return { reader, base: this.documents.indexIn(prefix, "term") };
  }

  #marks(prefix: string): string {
    return `${prefix}k/$search/${this.options.name}/`;
  }

  /** Two keys, since a mark is written blind, and a later `grown` must not hide an earlier change. */
  #mark(prefix: string, id: KeyPart, grown: boolean): string {
    return `${this.#marks(prefix)}${JSON.stringify(id)}/${grown ? "grown" : "changed"}`;
  }

  #catchUpSoon(engine: Engine, module: string, prefix: string, after?: string): void {
    engine.scheduler.soon(this.#marks(prefix) + (after ?? ""), after ? 0 : DELAY_MS, async () => {
      const last = await this.#catchUp(engine, module, prefix, after);
      if (last) this.#catchUpSoon(engine, module, prefix, last);
    });
  }

  /** Works off a page of marks. Resolves to the last of them if more follow. */
  async #catchUp(engine: Engine, module: string, prefix: string, after?: string): Promise<string | undefined> {
    const { rows, more } = await engine.database.scan({ prefix: this.#marks(prefix), after, limit: MARKS_AT_ONCE });
    await forEachAtOnce(new Set(rows.map(({ value }) => value)), async (encoded) => {
      const id = decodeId(encoded);
      const marks = [this.#mark(prefix, id, false), this.#mark(prefix, id, true)];
      for (let whole = false; !whole;) {
        whole = await new Work(engine).transact(async (attempt) => {
          // Read before the texts, so that a change to those in between fails the commit.
          const [changed, grown] = await attempt.draft.getMany(marks);
          if (!changed && !grown) return true;
          const { whole } = await this.#index(attempt.tx(module), id, !changed, POSTINGS_A_COMMIT);
          if (whole && changed) attempt.draft.set(marks[0]!, null);
          if (whole && grown) attempt.draft.set(marks[1]!, null);
          return whole;
        });
      }
    });
    return more ? rows.at(-1)!.key : undefined;
  }

  async #index(tx: Tx, id: KeyPart, grown: boolean, budget: number) {
    const [{ documentOf, stepTowards }, record, old] = await Promise.all([
      import("./indexing.ts"),
      this.options.of.get(tx, id),
      this.documents.get(tx, id),
    ]);
    const after = grown ? old?.through ?? 0 : 0;
    const next = record === undefined
      ? undefined
      : await documentOf(id, await this.options.words(record, { tx, after }), after > 0 ? old!.text : []);
    const { document, writes, whole } = stepTowards(id, old, next, budget);
    if (!document) await this.documents.delete(tx, id);
    else if (JSON.stringify(document) !== JSON.stringify(old)) await this.documents.put(tx, document);
    return { writes, whole, size: termsOf(document).length };
  }
}

/** Declares a full-text search over a collection. */
export function defineSearch<T, Index extends string = never>(options: SearchOptions<T, Index>): Search<T, Index> {
  return new Search(options);
}
