// Cuts text into the words that are indexed and asked for.

const MAX_WORD_LENGTH = 32;
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u30fc\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}` +
  String.raw`\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}`;
const PLAIN: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };
/** Accents, and the optional vowel signs of Hebrew and Arabic. The breve of й stays: it makes another letter. */
const ACCENTS = /(?<!и)\u0306|[\u0300-\u0305\u0307-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u0652\u0670]/g;

/** Built on first use, since Unicode classes are slow to compile. */
let runs: RegExp | undefined;

export interface Word {
  word: string;
  /** Where it starts in the text. */
  at: number;
  /** The last character of a run without spaces, which is kept only so that it can be found alone. */
  tail?: boolean;
}

export const isAscii = (text: string) => !/[^ -~\s]/.test(text);

function fold(text: string): string {
  return text.normalize("NFKD").toLowerCase().replace(ACCENTS, "").normalize("NFC")
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN[letter]!);
}

/** In lower case and without accents. A script without spaces gives each pair of neighbouring characters. */
export function* wordsIn(text: string): Generator<Word> {
  const pattern = isAscii(text) ? /[a-z0-9]+/gi : runs ??= new RegExp(
    String.raw`((?:(?=[\p{L}\p{M}\p{N}])[${UNSPACED}]|[\u3099\u309a\uff70\uff9e\uff9f])+)|` +
      String.raw`(?![${UNSPACED}])[\p{L}\p{N}](?:(?![${UNSPACED}\ufe0f\u20e3])[\p{L}\p{M}\p{N}])*`,
    "gu",
  );
  for (const { 0: run, 1: unspaced, index } of text.matchAll(pattern)) {
    if (!unspaced) {
      yield { word: fold(run).slice(0, MAX_WORD_LENGTH).toWellFormed(), at: index };
      continue;
    }
    const characters = [...run.normalize("NFKC")];
    for (const [at, character] of characters.entries()) {
      const next = characters[at + 1];
      yield { word: character + (next ?? ""), at: index + at, tail: at > 0 && !next };
    }
  }
}

export const distinctWords = (text: string) => [...new Set(Array.from(wordsIn(text), ({ word }) => word))];
