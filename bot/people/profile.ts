import type { User as TelegramUser } from "grammy/types";
import type { UserRecord } from "./records.ts";

const text = (value: unknown) =>
  typeof value === "string" && value !== "" ? value.slice(0, 128).toWellFormed() : undefined;

/** Copies what Telegram says of a user into their record. Says whether that changed anything. */
export function applyProfile(record: UserRecord, profile: TelegramUser, now: number): boolean {
  const next = {
    firstName: text(profile.first_name) ?? "",
    lastName: text(profile.last_name),
    username: text(profile.username),
    // Some updates leave the language out.
    clientLanguage: text(profile.language_code) ?? record.clientLanguage,
  };
  const changed = Object.entries(next).some(([field, value]) => record[field as keyof typeof next] !== value);
  if (changed) Object.assign(record, next, { profileAt: now });
  return changed;
}
