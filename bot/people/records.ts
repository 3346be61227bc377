import * as z from "zod";
import { defineCollection } from "../../kv/collection.ts";
import type { Tx } from "../module/context.ts";
import type { Engine } from "../engine/engine.ts";
import { bindingOf, platformSettingsOf } from "../engine/binding.ts";
import { distinctWords } from "../search/words.ts";
import type { User } from "../module/people.ts";
import type { User as TelegramUser } from "grammy/types";

const userSchema = z.lazy(() =>
  z.object({
    id: z.number(),
    firstName: z.string(),
    lastName: z.string().optional(),
    username: z.string().optional(),
    clientLanguage: z.string().optional(),
    language: z.string().optional(),
    /** Kept through a ban, so that lifting it restores this. The owner is whoever `OWNER_ID` names. */
    role: z.enum(["restricted", "user", "moderator", "admin"]),
    ban: z.object({ until: z.number().optional() }).optional(),
    grants: z.record(z.string(), z.number().nullable()),
    settings: z.record(z.string(), z.record(z.string(), z.unknown())),
    dm: z.enum(["open", "blocked"]).optional(),
    /** A digest of the menu that Telegram holds for this user alone. */
    menu: z.string().optional(),
    marks: z.array(z.string()).optional(),
    /** Updates from their chat may be waiting to be run. */
    kept: z.boolean().optional(),
    createdAt: z.number(),
    /** When the profile last changed, which tells who holds a username now. */
    profileAt: z.number(),
    /** When anything but its menu last changed. */
    updatedAt: z.number().optional(),
    /** Filed under its words without accents. Release 1 cut a name at its spaces alone. */
    folded: z.boolean().optional(),
    outside: z.object({ channel: z.string(), id: z.string() }).optional(),
    email: z.string().optional(),
    joinedTo: z.number().optional(),
  })
);
export type UserRecord = z.infer<typeof userSchema>;

const MAX_SEARCH_WORDS = 6;
export const searchable = (text: string) => text.normalize("NFKC").toLowerCase().slice(0, 40).toWellFormed();
const fullName = ({ firstName, lastName }: UserRecord) => [firstName, lastName].filter(Boolean).join(" ");

export function wordsOf(user: UserRecord): string[] {
  const [name, username] = [fullName(user), user.username ?? user.email ?? ""];
  if (user.folded) return [name, username].flatMap((text) => distinctWords(text).slice(0, MAX_SEARCH_WORDS));
  return [...searchable(name).split(/\s+/).slice(0, MAX_SEARCH_WORDS), searchable(username)].filter(Boolean);
}

export const userRecords = defineCollection({
  name: "users",
  schema: userSchema,
  id: (user) => user.id,
  indexes: {
    created: (user) => [[user.createdAt]],
    updated: (user) => user.updatedAt === undefined ? [] : [[user.updatedAt]],
    name: (user) => [[searchable(fullName(user))]],
    role: (user) => user.role === "user" && !user.ban ? [] : [[user.ban ? "banned" : user.role]],
    username: (user) => user.username ? [[searchable(user.username), user.profileAt]] : [],
    joined: (user) => user.joinedTo === undefined ? [] : [[user.joinedTo]],
    word: (user) => wordsOf(user).map((word) => [word]),
  },
  counters: { total: () => ["all"] },
});

export function newUserRecord(id: number, now: number, approval: boolean): UserRecord {
  const role = approval ? "restricted" : "user";
  return { id, firstName: "", role, grants: {}, settings: {}, createdAt: now, profileAt: now };
}

export function toUser(
  { config, clock, registry }: Pick<Engine, "config" | "clock" | "registry">,
  record: UserRecord,
): User {
  const now = clock.now();
  const { id, firstName, lastName, username, ban, dm, settings, createdAt } = record;
  const role = id === config.ownerId ? "owner" : ban && (ban.until ?? Infinity) > now ? "banned" : record.role;
  return {
    id,
    name: fullName(record) || `${id}`,
    firstName,
    lastName,
    username,
    role,
    bannedUntil: role === "banned" ? ban?.until : undefined,
    grants: Object.fromEntries(Object.entries(record.grants).filter(([, until]) => (until ?? Infinity) > now)),
    language: registry.locales.match(record.language ?? record.clientLanguage),
    chosenLanguage: record.language,
    dm,
    settings,
    createdAt,
    updatedAt: record.updatedAt ?? record.profileAt,
    ...record.marks && { marks: record.marks },
    ...record.outside && { outside: record.outside, email: record.email, joinedTo: record.joinedTo },
  };
}

/** Edits a user's record, making one for someone not yet met. Writes only if something changed. */
export async function changeUser(platform: Tx, id: number, edit: (record: UserRecord) => void): Promise<User> {
  const stored = await userRecords.get(platform, id);
  const record = structuredClone(stored) ?? newUserRecord(id, platform.now(), platformSettingsOf(platform).approval);
  edit(record);
  if (JSON.stringify({ ...record, menu: stored?.menu }) !== JSON.stringify(stored)) record.updatedAt = platform.now();
  if (JSON.stringify(record) !== JSON.stringify(stored)) await userRecords.put(platform, { ...record, folded: true });
  return toUser(bindingOf(platform).work.engine, record);
}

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
