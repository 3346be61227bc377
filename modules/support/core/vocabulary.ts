export const STATUSES = ["open", "waiting", "closed"] as const;
export const PRIORITIES = ["low", "normal", "high"] as const;
export const ORIGINS = ["bot", "api", "rule", "bulk"] as const;
export const NOTICES = ["welcome", "opened", "away", "closed", "reopened", "rated"] as const;

/** `open` waits for staff, and `waiting` for the customer. */
export type Status = "open" | "waiting" | "closed";
export type Priority = "low" | "normal" | "high";
/** The surface that a change came through. */
export type Origin = "bot" | "api" | "rule" | "bulk";

/** The project of tickets that name none. It exists without being stored. */
export const GENERAL = "general";
export const MAX_TEXT = 4096;
export const MAX_TAGS = 20;
export const MAX_BULK = 50;
/** Leads the `ref` of a file that Telegram has. */
export const TELEGRAM_REF = "telegram:";

/** The channel of customers who write to a connected Telegram account. */
export const BUSINESS = "business";
