import type { Translate } from "../../bot/mod.ts";
import type { LocaleFiles } from "./language.ts";

/** Why a guess costs no try. */
export interface Refusal {
  /** The key of a plain text short enough for a button's answer: 200 characters. */
  reason: string;
  args?: Record<string, string | number>;
  /** It has the shape of a guess, so it is one even when typed with no command. */
  misspelt?: boolean;
  /** Offered as buttons. A tap guesses `input`, which must fit 30 bytes. */
  choices?: { label: string; input: string }[];
}

/** A game's data and judgement. Guesses and answers are stored as `resolve` returns them. */
export interface Rules {
  answers: readonly string[];
  /** Whether a stored answer can still be guessed. */
  knows(answer: string): boolean;
  /** Turns what was typed into a guess. */
  resolve(input: string): string | Refusal;
  /** What a guess lacks in hard mode, in a game that has one. */
  hardModeRefusal?(guess: string, earlier: string[], answer: string): Refusal | undefined;
  /** A guess or answer as players read it, in plain text. */
  label(guess: string): string;
  /** One guess on the board, as HTML. `credit` is HTML that names the guesser, or empty. */
  row(guess: string, answer: string, credit: string, t: Translate): string;
  /** HTML right above the rows, to label their columns. */
  heading?: string;
  /** HTML that spells out the latest guess. */
  detail?(guess: string, answer: string, t: Translate): string;
  /** HTML under the rows of an open round. */
  footer(guesses: string[], answer: string, t: Translate): string;
  /** One guess without spoilers. */
  squares(guess: string, answer: string): string;
}

export interface Game {
  /** The module's name, its public command and its inline prefix. */
  name: string;
  maxTries: number;
  title: string;
  /** Each file has `intro`, the HTML of an empty board. The shared texts are added. */
  locales: LocaleFiles;
  /** Called on first use. */
  load(): Promise<Rules>;
}
