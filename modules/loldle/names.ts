import { nearest } from "../../bot/mod.ts";
import type { Refusal } from "../_games/mod.ts";

const MAX_CHOICES = 8;

/** A name without case, accents, spaces or punctuation. */
const keyOf = (name: string) => name.normalize("NFKD").toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** Finds a name exactly, then by its start, then by a later word; failing that, offers near ones. */
export function nameResolver(names: string[]): (input: string) => string | Refusal {
  const byKey = new Map(names.map((name) => [keyOf(name), name]));
  const keys = [...byKey.keys()].sort();
  const offer = (found: string[]) => found.slice(0, MAX_CHOICES).map((input) => ({ input, label: byKey.get(input)! }));
  return (input) => {
    const typed = keyOf(input.replace(/ and /i, " "));
    if (!typed) return { reason: "unknown-champion" };
    const exact = byKey.get(typed);
    if (exact) return exact;
    let found = keys.filter((key) => key.startsWith(typed));
    if (found.length === 0) {
      found = keys.filter((key) => byKey.get(key)!.split(" ").some((word) => keyOf(word) === typed));
    }
    if (found.length === 1) return byKey.get(found[0]!)!;
    const choices = offer(found.length > 0 ? found : nearest(typed, keys, typed.length > 4 ? 2 : 1));
    if (found.length > 0) {
      const reason = choices.length < found.length ? "too-many-matches" : "ambiguous";
      return { reason, args: { shown: choices.length, total: found.length }, choices };
    }
    return { reason: choices.length > 0 ? "typo" : "unknown-champion", choices };
  };
}
