// What a query asks for, and where a text has it.
import { shortenText } from "../base/split.ts";
import type { Stem } from "./stems.ts";
import { wordsIn } from "./words.ts";

const MAX_QUERY_LENGTH = 4096;
const MAX_QUERY_WORDS = 12;
const SNIPPET_LENGTH = 160;
const SNIPPET_LEAD = 40;

/** One word of a query. */
export interface Wish {
  /** A term that starts so will do. */
  start: string;
  /** So will this one: the word's stem, or the id that it spells. */
  exact: string;
}

/** No word starts so, which keeps an id from being found by its first digits. */
export const idTerm = (id: number | string) => `#${id}`;

export function wishesOf(query: string, stem: Stem = (word) => word, max = MAX_QUERY_WORDS): Wish[] {
  const words = [...wordsIn(query.slice(0, MAX_QUERY_LENGTH))].filter(({ tail }) => !tail).map(({ word }) => word);
  return [...new Set(words)].slice(0, max)
    .map((word) => ({ start: word, exact: /^\d+$/.test(word) ? idTerm(word) : stem(word) }));
}

export const grants = (term: string, { start, exact }: Wish) => term === exact || term.startsWith(start);

/** Where a text matches a query. */
export interface Excerpt {
  /** Plain text on one line, around the first word that matched. */
  snippet: string;
  /** How much of the query the text has: above 0, and 1 for all of it. */
  share: number;
}

export function excerptOf(text: string, wishes: Wish[], stem: Stem): Excerpt | undefined {
  const met = new Set<Wish>();
  let first: number | undefined;
  for (const { word, at } of wordsIn(text)) {
    for (const wish of wishes) {
      // Stemming is the slow part, and never changes the first letter.
      if (word[0] !== wish.start[0] || !(grants(word, wish) || grants(stem(word), wish))) continue;
      met.add(wish);
      first ??= at;
    }
    if (met.size === wishes.length) break;
  }
  if (first === undefined) return undefined;
  let from = Math.max(0, first - SNIPPET_LEAD);
  if (from > 0) from += text.slice(from, first).search(/\s/) + 1;
  const rest = text.slice(from).replace(/^[\udc00-\udfff]/, "").replace(/\s+/g, " ").trim();
  return { snippet: shortenText((from > 0 ? "…" : "") + rest, SNIPPET_LENGTH), share: met.size / wishes.length };
}
