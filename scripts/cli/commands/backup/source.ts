import { type Item, readHeader, readItems } from "../../../../bot/backup/file_format.ts";
import type { Input } from "../../../../bot/backup/text.ts";

/** Data to restore, which is read twice: to verify it, then to write it. */
export interface Source {
  description: string;
  databaseFormat: number;
  /** Throws, at the latest after the last item, if the data cannot be restored. */
  items(): AsyncIterable<Item>;
  /** What the user should know about the items last read. */
  notes?(): string[];
}

export async function backupSource(file: Input): Promise<Source> {
  const { databaseFormat, createdAt } = await readHeader(file);
  return { description: `the backup of ${createdAt}`, databaseFormat, items: () => readItems(file) };
}
