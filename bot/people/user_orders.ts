import type { Page } from "../../kv/collection.ts";
import { InvalidCursorError } from "../../kv/errors.ts";
import type { KVReader } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import { type UserRecord, userRecords } from "./records.ts";

const USERS_A_BATCH = 40;
const RANKS = ["owner", "admin", "moderator", "user", "restricted", "banned"] as const;

/** Highest role first. The role index leaves out plain users, to save a write each, so they come by age. */
export async function pageByRole(
  platform: KVReader,
  ownerId: number | undefined,
  { limit = 50, cursor }: { limit?: number; cursor?: string },
): Promise<Page<UserRecord>> {
  if (cursor && !/^[1-5]/.test(cursor)) throw new InvalidCursorError();
  const owner = cursor || ownerId === undefined ? undefined : await userRecords.get(platform, ownerId);
  const items = owner ? [owner] : [];
  // A cursor is the rank's place, then the cursor within that rank.
  let within = cursor?.slice(1);
  for (let at = cursor ? Number(cursor[0]) : 1; at < RANKS.length; at++, within = undefined) {
    if (items.length >= limit) return { items, cursor: `${at}` };
    const rank = RANKS[at]!;
    const order = rank === "user"
      ? { index: "created" as const, reverse: true }
      : { index: "role" as const, prefix: [rank] };
    const page = await userRecords.page(platform, { ...order, limit: limit - items.length, cursor: within });
    items.push(...page.items.filter(({ id, ban, role }) => id !== ownerId && (ban ? "banned" : role) === rank));
    if (page.cursor) return { items, cursor: `${at}${page.cursor}` };
  }
  return { items };
}

/** Release 1 noted only when a profile changed, so that stands for its users' last change. */
export async function dateOldUsers(tx: Tx, cursor?: string): Promise<string | undefined> {
  const page = await userRecords.page(tx, { limit: USERS_A_BATCH, cursor });
  const ids = page.items.filter(({ updatedAt }) => updatedAt === undefined).map(({ id }) => id);
  for (const user of await userRecords.getMany(tx, ids)) {
    if (user) await userRecords.put(tx, { ...user, updatedAt: user.updatedAt ?? user.profileAt });
  }
  return page.cursor;
}
