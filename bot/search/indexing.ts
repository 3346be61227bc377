// Turns texts into a document's terms.
import type { KeyPart } from "../../kv/tuple.ts";
import { type Document, type Searchable, termsOf } from "./documents.ts";
import { idTerm } from "./query.ts";
import { stemmerFor } from "./stems.ts";
import { distinctWords } from "./words.ts";

const MAX_TITLE_TERMS = 100;
const MAX_TERMS_A_TEXT = 4096;
/** Past this, a record's oldest words give way. */
const MAX_TERMS = 8000;
/** With long words that comes first: a value holds 512 KiB, and shares its commit with the postings. */
const MAX_CHARACTERS = 80_000;

/** `known` are the terms of the texts before these. */
export async function documentOf(id: KeyPart, given: Searchable, known: string[]): Promise<Document> {
  const [titles = [], texts = []] = [given.title, given.text].map((all) => all?.filter((text) => text !== undefined));
  const stem = await stemmerFor([...titles, ...texts]);
  const title = new Set(given.ids?.map(idTerm));
  for (const word of titles.flatMap(distinctWords)) title.add(stem(word)).add(word);
  const terms = new Set(known);
  for (const text of texts) for (const word of distinctWords(text).slice(0, MAX_TERMS_A_TEXT)) terms.add(stem(word));
  let characters = 0;
  const text = [...terms].slice(-MAX_TERMS).reverse().filter((term) => (characters += term.length) <= MAX_CHARACTERS);
  return { id, title: [...title].slice(0, MAX_TITLE_TERMS), text: text.reverse(), through: given.through };
}

/** As much of the way from `old` to `next` as `budget` postings allow. What must go, goes first. */
export function stepTowards(id: KeyPart, old: Document | undefined, next: Document | undefined, budget: number) {
  const [before, after] = [new Set(termsOf(old)), new Set(termsOf(next))];
  const changes = [...before.difference(after), ...after.difference(before)];
  if (changes.length <= budget) return { document: next, writes: changes.length, whole: true };
  const text = [...before.symmetricDifference(new Set(changes.slice(0, budget)))];
  return { document: { id, title: [], text }, writes: budget, whole: false };
}
