export type Mark = "exact" | "elsewhere" | "absent";

/** Exact letters are matched first; the answer's other letters then go to the guess's from left to right. */
export function score(guess: string, answer: string): Mark[] {
  const unmatched = [...answer].filter((letter, at) => letter !== guess[at]);
  return [...guess].map((letter, at) => {
    if (letter === answer[at]) return "exact";
    const found = unmatched.indexOf(letter);
    if (found < 0) return "absent";
    unmatched.splice(found, 1);
    return "elsewhere";
  });
}

export type Hint = { letter: string; place: number } | { letter: string; times: number };

/** The first hint from an earlier guess that `guess` does not reuse. */
export function ignoredHint(guess: string, earlier: string[], answer: string): Hint | undefined {
  for (const word of earlier) {
    const marks = score(word, answer);
    const moved = marks.findIndex((mark, at) => mark === "exact" && guess[at] !== word[at]);
    if (moved >= 0) return { letter: word[moved]!, place: moved + 1 };
    const revealed = [...word].filter((_, at) => marks[at] !== "absent");
    for (const letter of revealed) {
      const times = occurrences(letter, revealed);
      if (occurrences(letter, [...guess]) < times) return { letter, times };
    }
  }
}

const occurrences = (letter: string, letters: string[]) => letters.filter((other) => other === letter).length;
