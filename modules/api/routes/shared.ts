import * as z from "zod";
import {
  isoTime,
  isoTimeOrNull,
  type KVReader,
  Refusal,
  ROLES,
  type SettingView,
  type User,
  users,
} from "../../../bot/mod.ts";

export const time = z.iso.datetime();

/** When a ban or grant ends, in milliseconds. Without it, never. */
export const endTime = z.iso.datetime({ offset: true }).max(40)
  .refine((text) => !text.startsWith("9999"), "is too far ahead: leave it out for no end")
  .nullish().transform((text) => text ? Date.parse(text) : undefined);

export const userId = z.coerce.number().int().positive();
export const userParams = z.object({ id: userId });

export const userQuery = {
  search: z.string().max(100).optional().describe("An id, or the start of a username or of a word of the name"),
  role: z.enum(ROLES).optional(),
  sort: z.enum(["newest", "oldest", "name", "role", "updated"]).optional()
    .describe("role is highest first, updated latest first. Has no effect with search, or with a role other than user"),
};

export const userSchema = z.object({
  id: z.int(),
  name: z.string(),
  first_name: z.string(),
  last_name: z.string().nullable(),
  username: z.string().nullable(),
  role: z.enum(ROLES),
  banned_until: time.nullable(),
  language: z.string(),
  dm: z.enum(["open", "blocked"]).nullable().describe("Null if they have never written to the bot"),
  channel: z.string().optional().describe("Only for someone outside Telegram"),
  email: z.string().optional().describe("As their channel gave it"),
  created_at: time,
  updated_at: time.describe("When their profile, role, grants or settings last changed"),
});

export function userView(user: User): z.infer<typeof userSchema> {
  return {
    id: user.id,
    name: user.name,
    first_name: user.firstName,
    last_name: user.lastName ?? null,
    username: user.username ?? null,
    role: user.role,
    banned_until: isoTimeOrNull(user.bannedUntil),
    language: user.language,
    dm: user.dm ?? null,
    ...user.outside && { channel: user.outside.channel, email: user.email },
    created_at: isoTime(user.createdAt),
    updated_at: isoTime(user.updatedAt ?? user.createdAt),
  };
}

export async function knownUser(source: KVReader, id: number): Promise<User> {
  const user = await users.get(source, id);
  if (!user) throw new Refusal("not_found", "no-user");
  return user;
}

/** The names of these users, in one round trip. */
export async function namesOf(source: KVReader, ids: (number | undefined)[]): Promise<Map<number | undefined, string>> {
  const found = await users.getMany(source, [...new Set(ids)].filter((id) => id !== undefined));
  return new Map(found.flatMap((user) => user ? [[user.id, user.name]] : []));
}

export const settingName = z.string().min(1).max(100);

export const settingSchema = z.object({
  id: z.string().describe("<module>.<key>"),
  module: z.string(),
  label: z.string(),
  schema: z.record(z.string(), z.unknown()).describe("The JSON Schema of the value, for building a form"),
  value: z.unknown().describe("Always null for a secret"),
  secret: z.boolean(),
  source: z.enum(["stored", "env", "default"]),
  variable: z.string().nullable(),
  hint: z.string().nullable(),
  group: z.string().describe("Its section in the console"),
  group_label: z.string().nullable().describe("Null for a section that the console names itself"),
  control: z.string().nullable().describe("The control to draw, where the schema does not say enough"),
  choices: z.record(z.string(), z.string()).describe("Words for an enum's values"),
  confirm_off: z.string().nullable().describe("What to ask before switching it off"),
  reset_value: z.unknown().describe("What a reset would leave; null for a secret and for a user's setting"),
});

export function settingView(view: SettingView): z.infer<typeof settingSchema> {
  const { name, label, schema, secret, source, group, choices = {} } = view;
  return {
    ...{ id: name, module: name.split(".")[0]!, label, schema, secret, source, group, choices },
    value: view.value ?? null,
    variable: view.variable ?? null,
    hint: view.hint ?? null,
    group_label: view.groupLabel ?? null,
    control: view.control ?? null,
    confirm_off: view.confirmOff ?? null,
    reset_value: view.resetValue ?? null,
  };
}

/** Blames a request's field for a change that is refused as invalid, since the platform does not know its name. */
export function inField<T>(field: string, change: Promise<T>): Promise<T> {
  return change.catch((error) => {
    if (!(error instanceof Refusal) || error.kind !== "invalid") throw error;
    throw new Refusal("invalid", error.text, { ...error.args, field });
  });
}
