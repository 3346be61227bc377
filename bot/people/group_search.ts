// The groups list's search. A title is short, so its words are an index of the record itself.
import type { Page } from "../../kv/collection.ts";
import type { KeyPart } from "../../kv/tuple.ts";
import { type KVReader, SPACE } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import type { Group } from "../module/people.ts";
import { findPage, type Wanted } from "../search/find.ts";
import { wishesOf } from "../search/query.ts";
import { groupRecords, titleWords } from "./group_records.ts";

const GROUPS_A_BATCH = 20;

export function findGroups(platform: KVReader, search: string, wanted: Wanted<Group>): Promise<Page<Group>> {
  const { prefix, reader } = platform[SPACE];
  const records = (ids: KeyPart[]) => groupRecords.getMany(platform, ids);
  const terms = async (ids: KeyPart[]) => (await records(ids)).map((group) => group ? titleWords(group) : []);
  const corpus = { reader, base: groupRecords.indexIn(prefix, "word"), records, terms };
  return findPage(corpus, wishesOf(search), { ...wanted, byTerm: true });
}

/** Files release 1's groups under their words. */
export async function indexOldGroups(tx: Tx, cursor?: string): Promise<string | undefined> {
  const page = await groupRecords.page(tx, { limit: GROUPS_A_BATCH, cursor });
  const ids = page.items.filter(({ indexed }) => !indexed).map(({ id }) => id);
  for (const group of await groupRecords.getMany(tx, ids)) {
    if (group) await groupRecords.put(tx, { ...group, indexed: true });
  }
  return page.cursor;
}
