import { escapeHtml, type Translate } from "../../bot/mod.ts";
import type { Rules } from "../_games/mod.ts";
import type { Champion } from "./champions.ts";
import { nameResolver } from "./names.ts";

/** The board's columns. An emoji is as wide as a square in any font, which a word is not. */
export const ICONS = {
  gender: "🚻",
  species: "🧬",
  range: "🏹",
  resource: "💧",
  year: "📅",
  regions: "🌍",
  positions: "📍",
};
type Trait = keyof typeof ICONS;
const TRAITS = Object.keys(ICONS) as Trait[];

const valuesOf = (champion: Champion, trait: Trait) => [champion[trait]].flat().map(String);

function square(trait: Trait, guess: Champion, answer: Champion): string {
  const [guessed, wanted] = [valuesOf(guess, trait), valuesOf(answer, trait)];
  const shared = guessed.filter((value) => wanted.includes(value)).length;
  if (shared === 0) return "🟥";
  return shared === guessed.length && shared === wanted.length ? "🟩" : "🟨";
}

function cell(trait: Trait, guess: Champion, answer: Champion): string {
  if (trait !== "year" || guess.year === answer.year) return square(trait, guess, answer);
  return guess.year < answer.year ? "⬆️" : "⬇️";
}

export const namesOf = (champion: Champion, trait: Trait, t: Translate) =>
  valuesOf(champion, trait).map((id) => trait === "year" ? id : t(`${trait}-${id}`));

function clue(trait: Trait, guess: Champion, answer: Champion, t: Translate): string {
  const values = escapeHtml(namesOf(guess, trait, t).join(", "));
  return `${ICONS[trait]}${cell(trait, guess, answer)} ${t(`trait-${trait}`)}: ${values}`;
}

export function rulesFor(champions: Champion[]): Rules {
  const byName = new Map(champions.map((champion) => [champion.name, champion]));
  const answers = [...byName.keys()];

  /** Empty for an earlier guess that has since left the table. */
  function compare(guess: string, answer: string, draw: typeof square): string[] {
    const [guessed, wanted] = [byName.get(guess), byName.get(answer)];
    return guessed && wanted ? TRAITS.map((trait) => draw(trait, guessed, wanted)) : [];
  }

  return {
    answers,
    knows: (answer) => byName.has(answer),
    resolve: nameResolver(answers),
    label: (name) => name,
    heading: Object.values(ICONS).join(""),
    row: (guess, answer, credit) => `${compare(guess, answer, cell).join("")} ${escapeHtml(guess)}${credit}`,
    detail: (guess, answer, t) =>
      [`<b>${escapeHtml(guess)}</b>`, ...compare(guess, answer, (...compared) => clue(...compared, t))].join("\n"),
    footer: (_guesses, _answer, t) => t("legend"),
    squares: (guess, answer) => compare(guess, answer, square).join(""),
  };
}
