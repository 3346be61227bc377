// Scores records by how much of a sentence they have.
import type { Reader } from "../../kv/database.ts";
import { decodeId, encodeTuple, type KeyPart } from "../../kv/tuple.ts";
import { wishesOf } from "./query.ts";
import { stemmerFor, stopWords } from "./stems.ts";

const MAX_WORDS = 32;
/** Of a commoner word, only the highest ids count. */
const MAX_POSTINGS = 500;
const CANDIDATES = 50;
/** What a word is worth outside the title. */
const TEXT_SHARE = 0.7;

/** How much a record and a sentence have in common. */
export interface Overlap {
  /** How much of the sentence the record has: above 0, and 1 if its title has it all. */
  score: number;
  /** How many of the sentence's telling words the record has, and how many of those its title. */
  words: number;
  titleWords: number;
  /** How much of the title's telling words the sentence has, from 0 to 1. */
  titleShare: number;
}

/** Best first. A rare word weighs more than a common one, and a score of 1 means that the title has them all. */
export async function rank(
  { reader, base, titles }: { reader: Reader; base: string; titles(ids: KeyPart[]): Promise<string[][]> },
  sentence: string,
): Promise<(Overlap & { id: KeyPart })[]> {
  const [stem, common] = await Promise.all([stemmerFor([sentence]), stopWords()]);
  const words = wishesOf(sentence, stem, Infinity).filter(({ start }) => !common.has(start));
  const terms = [...new Set(words.map(({ start }) => stem(start)))].slice(0, MAX_WORDS);
  const weighed = await Promise.all(terms.map(async (term) => {
    const { rows } = await reader.scan({ prefix: base + encodeTuple([term]), reverse: true, limit: MAX_POSTINGS });
    return { term, ids: rows.map(({ value }) => value), weight: 1 / Math.log2(1 + Math.max(rows.length, 1)) };
  }));
  const sum = (some: typeof weighed) => some.reduce((total, { weight }) => total + weight, 0);
  const had = new Map<string, typeof weighed>();
  for (const word of weighed) for (const id of word.ids) had.set(id, [...had.get(id) ?? [], word]);
  const best = [...had].sort(([, a], [, b]) => sum(b) - sum(a)).slice(0, CANDIDATES);
  const inTitles = await titles(best.map(([id]) => decodeId(id)));
  const commonStems = new Set(best.length > 0 ? [...common].map(stem) : []);
  return best.map(([id, words], at) => {
    const title = inTitles[at]!;
    const titled = words.filter(({ term }) => title.includes(term));
    // A title has each word beside its stem.
    const stems = title.filter((term) => stem(term) === term || !title.includes(stem(term)));
    const missed = stems.filter((term) => !terms.includes(term) && !commonStems.has(term) && !common.has(term));
    return {
      id: decodeId(id),
      score: (sum(titled) + (sum(words) - sum(titled)) * TEXT_SHARE) / sum(weighed),
      words: words.length,
      titleWords: titled.length,
      titleShare: titled.length && titled.length / (titled.length + missed.length),
    };
  }).sort((a, b) => b.score - a.score);
}
