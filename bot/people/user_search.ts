// The users list's search. A profile is short, so its words are an index of the record itself.
import type { Page } from "../../kv/collection.ts";
import type { KeyPart } from "../../kv/tuple.ts";
import { type KVReader, SPACE } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import { findPage, type Wanted } from "../search/find.ts";
import { wishesOf } from "../search/query.ts";
import { type UserRecord, userRecords, wordsOf } from "./records.ts";

const USERS_A_BATCH = 40;

export function findUsers(platform: KVReader, search: string, wanted: Wanted<UserRecord>): Promise<Page<UserRecord>> {
  const { prefix, reader } = platform[SPACE];
  const records = (ids: KeyPart[]) => userRecords.getMany(platform, ids);
  const terms = async (ids: KeyPart[]) => (await records(ids)).map((user) => user ? wordsOf(user) : []);
  const wishes = wishesOf(search);
  const corpus = { reader, base: userRecords.indexIn(prefix, "word"), records, terms };
  return findPage(corpus, wishes, { ...wanted, byTerm: wishes.length === 1 });
}

/** Files release 1's users anew, where that changes their words. */
export async function foldOldUsers(tx: Tx, cursor?: string): Promise<string | undefined> {
  const page = await userRecords.page(tx, { limit: USERS_A_BATCH, cursor });
  const stale = page.items.filter((user) => `${wordsOf(user)}` !== `${wordsOf({ ...user, folded: true })}`);
  for (const user of await userRecords.getMany(tx, stale.map(({ id }) => id))) {
    if (user) await userRecords.put(tx, { ...user, folded: true });
  }
  return page.cursor;
}
