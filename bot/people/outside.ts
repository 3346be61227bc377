import * as z from "zod";
import { toBase64 } from "../../kv/bytes.ts";
import { defineCollection } from "../../kv/collection.ts";
import type { KVReader } from "../../kv/types.ts";
import { drawOutsideId, isOutsideId } from "../base/outside_ids.ts";
import { sha256 } from "../base/sha256.ts";
import { bindingOf, platformOf } from "../engine/binding.ts";
import type { Tx } from "../module/context.ts";
import type { User } from "../module/people.ts";
import { roleChanged } from "../module/events.ts";
import { Refusal } from "../module/refusal.ts";
import { atLeast } from "../module/roles.ts";
import { expiry, refreshMenu } from "./menus.ts";
import { applyProfile, changeUser, toUser, type UserRecord, userRecords } from "./records.ts";

/** What a channel knows of someone outside Telegram. What it leaves out stays as it was. */
export interface OutsideProfile {
  channel: string;
  /** The channel's own id for them, of up to 512 characters. */
  id: string;
  name?: string;
  language?: string;
  email?: string;
}

const MAX_ID = 512;
const MAX_EMAIL = 254;

export const identityRecords = defineCollection({
  name: "identities",
  schema: z.object({ digest: z.string(), userId: z.number() }),
  id: (identity) => identity.digest,
});

/** A key of one length for any id, which names nobody. */
async function identityDigest(channel: string, id: string): Promise<string> {
  const hash = await sha256(JSON.stringify([channel, id]));
  return toBase64(hash.subarray(0, 18));
}

/** The user whom a channel knows by this id. */
export async function outside(source: KVReader, channel: string, id: string): Promise<User | undefined> {
  const platform = platformOf(source);
  const identity = await identityRecords.get(platform, await identityDigest(channel, id));
  const record = identity && await userRecords.get(platform, identity.userId);
  return record && await withJoinedBan(source, toUser(bindingOf(source).work.engine, record));
}

/** Of all that the account which they joined has, only a ban reaches them. */
export async function withJoinedBan(source: KVReader, user: User): Promise<User> {
  const record = user.joinedTo === undefined ? undefined : await userRecords.get(platformOf(source), user.joinedTo);
  const account = record && toUser(bindingOf(source).work.engine, record);
  return account?.role === "banned" ? { ...user, role: "banned", bannedUntil: account.bannedUntil } : user;
}

/** Records someone outside Telegram, under an id above all of Telegram's. Writes only what is new. */
export async function rememberOutside(tx: Tx, { channel, id, name, language, email }: OutsideProfile): Promise<User> {
  if (!channel || !id || id.length > MAX_ID) {
    throw new RangeError(`an outside identity needs a channel, and an id of 1 to ${MAX_ID} characters`);
  }
  const platform = platformOf(tx);
  const digest = await identityDigest(channel, id);
  let userId = (await identityRecords.get(platform, digest))?.userId;
  if (userId === undefined) {
    do userId = drawOutsideId(); while (await userRecords.get(platform, userId));
    await identityRecords.put(platform, { digest, userId });
  }
  const user = await changeUser(platform, userId, (record) => {
    const first_name = name?.replace(/\s+/g, " ").trim() || record.firstName;
    applyProfile(record, { id: record.id, is_bot: false, first_name, language_code: language }, tx.now());
    record.outside = { channel, id };
    if (email?.trim()) record.email = email.trim().slice(0, MAX_EMAIL).toWellFormed();
  });
  return await withJoinedBan(tx, user);
}

/**
 * Records that someone from outside is this Telegram account, which takes over their ban unless it is staff's.
 * Modules move their own data: for tickets, call the desk's `join` instead.
 */
export async function join(tx: Tx, fromId: number, toId: number): Promise<void> {
  const platform = platformOf(tx);
  const [from, to] = await userRecords.getMany(platform, [fromId, toId]);
  if (!from?.outside || !to || isOutsideId(toId)) throw new Refusal("invalid", "join-needs-both");
  if (from.joinedTo === toId) return;
  if (from.joinedTo !== undefined) throw new Refusal("conflict", "join-already");
  const { engine } = bindingOf(tx).work;
  const banEnd = ({ ban }: UserRecord) => ban ? ban.until ?? Infinity : 0;
  const isStaff = toId === engine.config.ownerId || atLeast(to.role, "moderator");
  const ban = !isStaff && banEnd(from) > Math.max(banEnd(to), tx.now()) ? from.ban : undefined;
  await changeUser(platform, fromId, (record) => {
    record.joinedTo = toId;
    // It moves, so that lifting it once is enough.
    if (ban) delete record.ban;
  });
  if (!ban) return;
  refreshMenu(tx, await changeUser(platform, toId, (record) => record.ban = ban));
  if (ban.until !== undefined) platform.schedule(expiry, toId, ban.until);
  platform.publish(roleChanged, { id: toId });
}

/** For erasure. A banned person's digest stays, as their ban does; anyone else comes back as a stranger. */
export async function forgetIdentity(platform: Tx, { outside, ban }: UserRecord): Promise<void> {
  if (outside && !ban) await identityRecords.delete(platform, await identityDigest(outside.channel, outside.id));
}
