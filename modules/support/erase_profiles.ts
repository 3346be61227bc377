// The staff's notes and fields on a person, and the notes that the person wrote on others.
import type { ModuleContext } from "../../bot/mod.ts";
import { profiles } from "./core/profiles.ts";
import { tickets } from "./core/records.ts";
import type { DeskSettings } from "./core/settings.ts";
import { forgetCardText } from "./erase_elsewhere.ts";

/** Resolves to the words that went, which may still be in a queued answer to staff. */
export async function eraseProfiles({ db }: ModuleContext<DeskSettings>, id: number): Promise<string[]> {
  const own = await profiles.get(db, id);
  const words = [...own?.notes.map(({ text }) => text) ?? [], ...own?.fields.map(({ value }) => `${value}`) ?? []];
  await db.transaction(async (tx) => void await profiles.delete(tx, id), { step: "profile" });
  for await (const { id: customer, notes } of profiles.all(db, { index: "author", prefix: [id] })) {
    words.push(...notes.filter(({ authorId }) => authorId === id).map(({ text }) => text));
    for await (const ticket of tickets.all(db, { index: "list", prefix: [`customer:${customer}`] })) {
      await db.transaction((tx) => forgetCardText(tx, ticket.id), { step: `noted/${ticket.id}` });
    }
    await db.transaction(async (tx) => {
      const profile = await profiles.get(tx, customer);
      if (profile) await profiles.put(tx, { ...profile, notes: profile.notes.filter((note) => note.authorId !== id) });
    }, { step: `notes/${customer}` });
  }
  return words;
}
