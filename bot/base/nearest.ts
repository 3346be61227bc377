/** The choices closest to `typed`, best first, within `tolerance` typing slips (a swap counts as one). */
export function nearest(typed: string, choices: Iterable<string>, tolerance: number = 2): string[] {
  return Array.from(choices)
    .filter((choice) => Math.abs(choice.length - typed.length) <= tolerance)
    .filter((choice) => lacksAtMost(tolerance, typed, choice))
    .map((choice) => ({ choice, distance: editDistance(typed, choice) }))
    .filter(({ distance }) => distance <= tolerance)
    .sort((a, b) => a.distance - b.distance)
    .map(({ choice }) => choice);
}

/** Rules out nearly every pair cheaply, which matters since each start compares every variable with every setting. */
function lacksAtMost(limit: number, typed: string, choice: string): boolean {
  let lacking = 0;
  for (let i = 0; i < typed.length && lacking <= limit; i++) {
    // Within `limit` slips, a letter that stays has moved no farther than that.
    const at = choice.indexOf(typed[i]!, i - limit);
    if (at < 0 || at > i + limit) lacking++;
  }
  return lacking <= limit;
}

function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
        ? rows[i - 2]![j - 2]! + 1
        : Infinity;
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1), swap));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}
