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

/** Best first. A rare word weighs more than a common one, and a score of 1 means that the title has them all. */
export async function rank(
  { reader, base, titles }: { reader: Reader; base: string; titles(ids: KeyPart[]): Promise<string[][]> },
  sentence: string,
): Promise<{ id: KeyPart; score: number }[]> {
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
  return best.map(([id, words], at) => {
    const titled = sum(words.filter(({ term }) => inTitles[at]!.includes(term)));
    return { id: decodeId(id), score: (titled + (sum(words) - titled) * TEXT_SHARE) / sum(weighed) };
  }).sort((a, b) => b.score - a.score);
}
