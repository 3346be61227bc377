import type { Rules } from "../_games/mod.ts";
import { ignoredHint, score } from "./score.ts";

const SQUARES = { exact: "🟩", elsewhere: "🟨", absent: "⬜" };
const ALPHABET = [..."abcdefghijklmnopqrstuvwxyz"];

const label = (word: string) => word.toUpperCase();
const squares = (guess: string, answer: string) => score(guess, answer).map((mark) => SQUARES[mark]).join("");

/** A square is about two monospace characters wide. The quarter-em space centres the letters under theirs. */
function row(guess: string, answer: string, credit: string): string {
  return `<code>${squares(guess, answer)}</code>${credit}\n\u2005<code>${[...label(guess)].join(" ")}</code>`;
}

export async function loadRules(): Promise<Rules> {
  const files = await Promise.all([
    import("./data/answers.txt", { with: { type: "text" } }),
    import("./data/guesses.txt", { with: { type: "text" } }),
  ]);
  const [answers = [], guesses = []] = files.map((file) => file.default.trim().split(/\s+/));
  const words = new Set([...answers, ...guesses]);
  return {
    answers,
    label,
    squares,
    knows: (answer) => words.has(answer),
    resolve(input) {
      const word = input.normalize("NFKC").replace(/\s/g, "").toLowerCase();
      if (!/^[a-z]{5}$/.test(word)) return { reason: "not-five-letters" };
      return words.has(word) ? word : { reason: "unknown-word", args: { word: label(word) }, misspelt: true };
    },
    hardModeRefusal(guess, earlier, answer) {
      const hint = ignoredHint(guess, earlier, answer);
      if (!hint) return undefined;
      return { reason: "place" in hint ? "must-keep" : "must-use", args: { ...hint, letter: label(hint.letter) } };
    },
    row,
    footer(guesses, answer, t) {
      const tried = new Set(guesses.join(""));
      const possible = ALPHABET.filter((letter) => !tried.has(letter) || answer.includes(letter));
      const letters = possible.map((letter) => tried.has(letter) ? `<b>${label(letter)}</b>` : label(letter));
      return t("possible", { letters: letters.join(" ") });
    },
  };
}
