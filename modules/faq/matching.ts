// Which articles really answer a customer's first message. A wrong offer is worse than none.
import type { KVReader, Suggestion } from "../../bot/mod.ts";
import { isPublished, suits } from "./reading.ts";
import { type Article, search } from "./records.ts";

const CANDIDATES = 20;
const MAX_QUESTION = 1000;
/** Of the best match's strength: a weaker one is only a neighbour of it. */
const CLOSE_TO_BEST = 0.75;
/** Words that any message to a support desk may have. */
const SMALL_TALK = new Set(
  (`hi hello hey dear good morning afternoon evening thanks thank please pls help need want like can get know tell ` +
    `just question problem issue support team anyone someone привет здравствуйте добрый доброе день утро вечер ` +
    `спасибо пожалуйста помогите помощь подскажите скажите нужна нужно хочу могу вопрос проблема поддержка`).split(" "),
);

function isMatch({ score, words, titleWords, titleShare }: Suggestion<Article>): boolean {
  // The question has the whole title, and if that is one word, not just in passing.
  if (titleShare === 1) return words >= 2 || score >= 0.25;
  if (titleWords >= 2) return titleShare >= 0.6 || score >= 0.6;
  // One word in common proves little, unless the article has nearly all the rest too.
  if (words >= 2) return score >= (titleWords === 1 ? 0.62 : 0.69);
  return score === 1 && titleShare >= 0.5;
}

/** Best first, and in the reader's language if any is. */
export async function matches(db: KVReader, text: string, language?: string): Promise<Article[]> {
  const question = text.slice(0, MAX_QUESTION).replace(
    /\p{L}+/gu,
    (word) => SMALL_TALK.has(word.toLowerCase()) ? "" : word,
  );
  const found = (await search.suggest(db, question, { where: isPublished, limit: CANDIDATES })).filter(isMatch);
  const readable = found.filter(({ record }) => suits(record, language));
  const ranked = (readable.length > 0 ? readable : found)
    .map(({ record, score, titleShare }) => ({ record, strength: score + titleShare }))
    .sort((a, b) => b.strength - a.strength);
  return ranked.filter(({ strength }) => strength >= ranked[0]!.strength * CLOSE_TO_BEST).map(({ record }) => record);
}
