/** A time in milliseconds, as ISO 8601. */
export const isoTime = (ms: number): string => new Date(ms).toISOString();

/** `isoTime`, for a time that may be unset. */
export const isoTimeOrNull = (ms: number | null | undefined): string | null =>
  typeof ms === "number" ? isoTime(ms) : null;

/** Such as `2030-01-08 12:00 UTC`. */
export const utcMinute = (ms: number): string => `${isoTime(ms).slice(0, 16).replace("T", " ")} UTC`;

/** Whether it names a time zone, such as `Europe/Berlin`. */
export function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}
