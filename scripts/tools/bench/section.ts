import type { Target } from "./report.ts";

export interface Run {
  /** Replaces each section's own number of rounds. */
  rounds?: number;
  /** Small sizes, which prove that a section works and measure nothing. */
  quick: boolean;
  signal: AbortSignal;
}

export interface Findings {
  /** Markdown paragraphs and tables. */
  blocks: string[];
  targets?: Target[];
  /** A limit that is not a ratio was passed. */
  failed?: boolean;
}

export type Section = (run: Run) => Promise<Findings>;

export const roundsOf = (run: Run, usual: number) => run.rounds ?? (run.quick ? 1 : usual);
