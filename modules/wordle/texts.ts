/** `intro` and `possible` are HTML; the rest is plain text. */
export const texts = {
  title: "Wordle",
  intro: "Guess the five-letter word.\n🟩 right letter, right place\n🟨 right letter, wrong place\n⬜ not in the word",
  commands: {
    play: "Guess the five-letter word",
    daily: "Play today's Wordle",
    statistics: "Wordle statistics and leaderboard",
    hardMode: "Turn hard mode on or off",
  },
  hardMode: {
    on: "Hard mode is on: your guesses must keep every 🟩 in place and use every 🟨.",
    off: "Hard mode is off.",
  },
  possible: (letters: string[]) => `Still possible: ${letters.join(" ")}`,
  notFiveLetters: "A guess is one word of five letters, A to Z.",
  unknown: (word: string) => `${word} is not in the word list.`,
  mustKeep: (letter: string, place: number) => `Hard mode: letter ${place} must be ${letter}.`,
  mustUse: (letter: string, times: number) =>
    `Hard mode: the guess must contain ${letter}${times > 1 ? ` ${times} times` : ""}.`,
};
