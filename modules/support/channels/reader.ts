import { contextOf, type KVReader } from "../../../bot/mod.ts";
import type { DeskReader, DeskSettings } from "../core/settings.ts";

/** The desk's store with its settings and texts, from the store of a module that requires it. */
export function readerOf(source: KVReader): DeskReader {
  const { db, ...scope } = contextOf<DeskSettings>(source, "support");
  return Object.assign(db, scope);
}
