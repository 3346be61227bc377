import type { Option } from "./controls.tsx";

/** More than anyone scrolls through; typing finds the rest. */
const MOST_SHOWN = 100;

const folded = (text: string) => text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").trim();

/** The options whose label holds every typed word, those that start with the text first. */
export function matching<T extends Option>(options: T[], typed: string): T[] {
  const text = folded(typed);
  const words = text.split(/\s+/);
  const found = options.filter(({ label }) => words.every((word) => folded(label).includes(word)));
  const late = ({ label }: T) => Number(!folded(label).startsWith(text));
  return found.toSorted((a, b) => late(a) - late(b)).slice(0, MOST_SHOWN);
}

/** The option that is called exactly this, whatever the case. */
export function named<T extends Option>(options: T[], typed: string): T | undefined {
  return options.find(({ label }) => label.toLowerCase() === typed.trim().toLowerCase());
}
