// What staff know of a customer. It is apart from the customer's record, which every relay reads.
import * as z from "zod";
import { audit, defineCollection, type KVReader, Refusal, type User, users } from "../../../bot/mod.ts";
import type { Author } from "./case.ts";
import { getCustomer } from "./customers.ts";
import { carryOut } from "./desk.ts";
import { checked } from "./fields.ts";
import { tickets } from "./records.ts";
import type { DeskTx } from "./settings.ts";

const MAX_FIELDS = 30;
const MAX_NOTES = 50;
/** Keeps the transaction within its limit of reads. Other cards catch up when they next change. */
const MAX_CARDS = 5;

const words = (max: number) =>
  z.string().trim().min(1).max(max).refine((text) => text.isWellFormed(), "is not valid Unicode");
const FIELD_NAME = /^\p{L}[\p{L}\p{N}_-]{0,39}$/u;
export const fieldValue = z.union([words(500), z.number(), z.boolean()]);
export const noteText = words(1000);
export const fieldChanges = z.record(z.string(), fieldValue.nullable())
  .refine((fields) => Object.keys(fields).length <= 2 * MAX_FIELDS, `change up to ${2 * MAX_FIELDS} fields at once`)
  .refine(
    (fields) => Object.keys(fields).every((name) => FIELD_NAME.test(name)),
    "a field's name is a letter, then up to 39 letters, digits, _ and -",
  );

const noteSchema = z.object({
  id: z.number(),
  text: z.string(),
  at: z.number(),
  authorId: z.number().optional(),
  authorName: z.string().optional(),
});
export type CustomerNote = z.infer<typeof noteSchema>;

const profileSchema = z.object({
  id: z.number(),
  fields: z.array(z.object({ name: z.string(), value: z.union([z.string(), z.number(), z.boolean()]) })),
  /** Oldest first. */
  notes: z.array(noteSchema),
  lastNote: z.number(),
});
export type Profile = z.infer<typeof profileSchema>;

export const profiles = defineCollection({
  name: "profiles",
  schema: profileSchema,
  id: (profile) => profile.id,
  indexes: { author: ({ notes }) => [...new Set(notes.flatMap(({ authorId }) => authorId ?? []))].map((id) => [id]) },
});

export async function getProfile(source: KVReader, id: number): Promise<Profile> {
  return await profiles.get(source, id) ?? { id, fields: [], notes: [], lastNote: 0 };
}

export async function knownUser(source: KVReader, id: number): Promise<User> {
  const user = await users.get(source, id);
  if (!user) throw new Refusal("not_found", "customer-unknown", { who: `${id}` });
  return user;
}

/** All that staff are shown of a customer. */
export async function describeCustomer(source: KVReader, id: number) {
  const [user, { phone, open }, { fields, notes }, total] = await Promise.all([
    knownUser(source, id),
    getCustomer(source, id),
    getProfile(source, id),
    tickets.count(source, "list", `customer:${id}`),
  ]);
  return { user, phone, fields, notes, total, open: open.map(({ ticket }) => ticket) };
}

/** The audit log gets none of the words, since erasure must reach them. */
async function change<T>(tx: DeskTx, by: Author, id: number, what: string, edit: (profile: Profile) => T): Promise<T> {
  const [profile, { open }] = await Promise.all([getProfile(tx, id), getCustomer(tx, id), knownUser(tx, id)]);
  const result = edit(profile);
  await profiles.put(tx, profile);
  await audit.record(tx, by.actor, `customer.${what}`, id);
  const shown = await tickets.getMany(tx, open.slice(-MAX_CARDS).map(({ ticket }) => ticket));
  await carryOut(tx, shown.flatMap((ticket) => ticket ? [{ type: "ticket_changed" as const, ticket }] : []));
  return result;
}

/** `null` removes a field, and those that are not named stay. */
export function setFields(tx: DeskTx, by: Author, id: number, given: Record<string, unknown>): Promise<void> {
  const { fields: changes } = checked(z.object({ fields: fieldChanges }), { fields: given });
  return change(tx, by, id, "set_fields", (profile) => {
    const fields = new Map(profile.fields.map(({ name, value }) => [name, value]));
    for (const [name, value] of Object.entries(changes)) {
      if (value === null) fields.delete(name);
      else fields.set(name, value);
    }
    if (fields.size > MAX_FIELDS) throw new Refusal("conflict", "customer-too-many-fields", { max: MAX_FIELDS });
    profile.fields = Array.from(fields, ([name, value]) => ({ name, value }));
  });
}

export function addNote(tx: DeskTx, by: Author, id: number, given: string): Promise<CustomerNote> {
  const { text } = checked(z.object({ text: noteText }), { text: given });
  return change(tx, by, id, "add_note", (profile) => {
    if (profile.notes.length >= MAX_NOTES) throw new Refusal("conflict", "customer-too-many-notes", { max: MAX_NOTES });
    const note = { id: ++profile.lastNote, text, at: tx.now(), authorId: by.actor.id, authorName: by.name };
    profile.notes.push(note);
    return note;
  });
}

export function deleteNote(tx: DeskTx, by: Author, id: number, note: number): Promise<void> {
  return change(tx, by, id, "delete_note", (profile) => {
    const at = profile.notes.findIndex((each) => each.id === note);
    if (at < 0) throw new Refusal("not_found", "customer-no-note", { note: `${note}` });
    profile.notes.splice(at, 1);
  });
}
