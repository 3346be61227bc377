// Times, kept in milliseconds, as programs and people read them.

export const isoTime = (ms: number): string => new Date(ms).toISOString();

export const isoTimeOrNull = (ms: number | null | undefined): string | null =>
  typeof ms === "number" ? isoTime(ms) : null;

/** Such as `2030-01-08 12:00 UTC`. */
export const utcMinute = (ms: number): string => `${isoTime(ms).slice(0, 16).replace("T", " ")} UTC`;
