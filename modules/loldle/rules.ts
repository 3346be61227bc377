import { escapeHtml, type Translate } from "../../bot/mod.ts";
import type { Rules } from "../_games/mod.ts";
import type { Champion } from "./champions.ts";
import { nameResolver } from "./names.ts";

/** Grouped so that each line fits a phone. */
const LINES = [["gender", "species"], ["range", "resource", "year"], ["regions", "positions"]] as const;
type Trait = typeof LINES[number][number];

const valuesOf = (champion: Champion, trait: Trait) => [champion[trait]].flat().map(String);

function square(trait: Trait, guess: Champion, answer: Champion): string {
  const [guessed, wanted] = [valuesOf(guess, trait), valuesOf(answer, trait)];
  const shared = guessed.filter((value) => wanted.includes(value)).length;
  if (shared === 0) return "🟥";
  return shared === guessed.length && shared === wanted.length ? "🟩" : "🟨";
}

function clue(trait: Trait, guess: Champion, answer: Champion, t: Translate): string {
  const arrow = trait !== "year" || guess.year === answer.year ? "" : guess.year < answer.year ? " ⬆️" : " ⬇️";
  const values = valuesOf(guess, trait).map((id) => trait === "year" ? id : t(`${trait}-${id}`)).join(", ");
  // A no-break space keeps a square with its value when the line wraps.
  return `${square(trait, guess, answer)}\u00a0${escapeHtml(values)}${arrow}`;
}

export function rulesFor(champions: Champion[]): Rules {
  const byName = new Map(champions.map((champion) => [champion.name, champion]));
  const answers = [...byName.keys()];

  /** Empty for an earlier guess that has since left the table. */
  function compare(guess: string, answer: string, draw: typeof square): string[][] {
    const [guessed, wanted] = [byName.get(guess), byName.get(answer)];
    return guessed && wanted ? LINES.map((line) => line.map((trait) => draw(trait, guessed, wanted))) : [];
  }

  return {
    answers,
    knows: (answer) => byName.has(answer),
    resolve: nameResolver(answers),
    label: (name) => name,
    row(guess, answer, credit, t) {
      const lines = compare(guess, answer, (...compared) => clue(...compared, t));
      return [`<b>${escapeHtml(guess)}</b>${credit}`, ...lines.map((line) => line.join(" "))].join("\n");
    },
    footer: (_guesses, _answer, t) => t("legend"),
    squares: (guess, answer) => compare(guess, answer, square).flat().join(""),
  };
}
