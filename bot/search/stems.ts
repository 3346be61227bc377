import { isAscii } from "./words.ts";

export type Stem = (word: string) => string;

const RUSSIAN = /[а-яё]/i;

/** Gives the stem of an English or Russian word, and any other as it is. Russian loads only if `texts` have some. */
export async function stemmerFor(texts: string[]): Promise<Stem> {
  const [english, russian] = await Promise.all([
    import("@orama/stemmers/english"),
    texts.some((text) => RUSSIAN.test(text)) ? import("@orama/stemmers/russian") : undefined,
  ]);
  return (word) => {
    if (word.length < 3 || /\d/.test(word)) return word;
    return (isAscii(word) ? english.stemmer(word) : RUSSIAN.test(word) && russian?.stemmer(word)) || word;
  };
}

/** Words too common to tell what a sentence is about. */
export async function stopWords(): Promise<Set<string>> {
  const lists = await Promise.all([import("@orama/stopwords/english"), import("@orama/stopwords/russian")]);
  return new Set(["a", ...lists.flatMap(({ stopwords }) => stopwords.flatMap((word) => word.split("'")))]);
}
