const LEGEND = "🟩 exact · 🟨 partly · 🟥 wrong\n⬆️ released later · ⬇️ earlier";

/** `intro`, `legend` and `goodGame` are HTML; the rest is plain text. */
export const texts = {
  title: "LoLdle",
  intro: "Guess the League of Legends champion. Each guess compares gender, species, range type, resource, " +
    `release year, regions and positions.\n\n${LEGEND}`,
  legend: LEGEND,
  goodGame: "🤝 Good game, well played.",
  commands: {
    play: "Guess the League of Legends champion",
    daily: "Play today's LoLdle",
    statistics: "LoLdle statistics and leaderboard",
    concede: "Concede the round",
  },
  unknown: "No champion has that name. Check the spelling, or type its first letters.",
  typo: "No champion has that name. Is it one of these?",
  ambiguous: (shown: number, total: number) =>
    `${total} champions match. ${shown < total ? `Pick from the first ${shown}, or type more letters.` : "Pick one."}`,
  /** A value from the champion table: `shadow-isles` reads "Shadow Isles". */
  value: (id: string) => id.split("-").map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(" "),
};
