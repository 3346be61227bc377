// What the index knows of each record, and how that changes.
import * as z from "zod";
import { defineCollection } from "../../kv/collection.ts";
import type { KeyPart } from "../../kv/tuple.ts";

const documentSchema = z.lazy(() =>
  z.object({
    id: z.union([z.number(), z.string()]),
    title: z.array(z.string()),
    text: z.array(z.string()),
    /** How far its texts have been read. */
    through: z.number().optional(),
  })
);
export type Document = z.infer<typeof documentSchema>;

export const termsOf = (document?: Document) => document ? [...document.title, ...document.text] : [];

export const defineDocuments = (name: string) =>
  defineCollection({
    name,
    schema: documentSchema,
    id: ({ id }): KeyPart => id,
    indexes: { term: (document) => termsOf(document).map((term) => [term]) },
  });

/** What a record is found by. */
export interface Searchable {
  /** Short texts, such as a subject or a name. Every start of their words matches, and they count for more. */
  title?: (string | undefined)[];
  text?: (string | undefined)[];
  /** Numbers that match only whole. */
  ids?: number[];
  /** For a record that grows: how far `text` goes. It comes back as `after`, and only the rest need be given. */
  through?: number;
}
