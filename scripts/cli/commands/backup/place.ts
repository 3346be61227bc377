import { basename, dirname } from "node:path";
import { backupsAmong, type Kept } from "../../../../bot/backup/rotation.ts";
import { openShelf, type Shelf } from "../../../../bot/backup/shelf.ts";
import { isBucket } from "../../../../bot/base/config.ts";
import { openFolder } from "../../../../bot/hosts/backup_folder.ts";
import type { CommandOptions } from "../command.ts";

/** In a bucket only the ending tells a file from a prefix. */
export const isPrefix = (place: string) => isBucket(place) && !/^s3:\/\/.+\/.+\.jsonl?$/i.test(place);

export function shelfAt(place: string, { env, fetch }: CommandOptions): Promise<Shelf> {
  return openShelf(place, { env, fetch, openFolder });
}

export async function fileAt(path: string, options: CommandOptions): Promise<{ shelf: Shelf; name: string }> {
  // `dirname` could spoil the two slashes of an address.
  const folder = path.includes("://") ? path.replace(/(?<=[^/])\/[^/]*$/, "") : dirname(path);
  return { shelf: await shelfAt(folder, options), name: basename(path) };
}

/** Newest first, and at least one. */
export async function backupsOn(shelf: Shelf): Promise<Kept[]> {
  const kept = await backupsAmong(shelf, (await shelf.list("")).filter(({ name }) => name.endsWith(".jsonl")));
  if (kept.length === 0) throw new Error(`there is no backup in ${shelf.locate("")}: check the folder or prefix`);
  return kept;
}
