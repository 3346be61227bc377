const HOUR_MS = 3_600_000;
const MORNING = 9;

/** The usual times to wake, by the agent's own clock. */
export function snoozeTimes(now = new Date()): [name: string, at: Date][] {
  const morningIn = (days: number) => new Date(now.getFullYear(), now.getMonth(), now.getDate() + days, MORNING);
  return [
    ["hour", new Date(+now + HOUR_MS)],
    ["hours", new Date(+now + 3 * HOUR_MS)],
    ["tomorrow", morningIn(1)],
    ["week", morningIn((8 - now.getDay()) % 7 || 7)],
  ];
}
