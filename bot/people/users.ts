import type { User as TelegramUser } from "grammy/types";
import * as z from "zod";
import type { Page, PageOptions } from "../../kv/collection.ts";
import type { KVReader } from "../../kv/types.ts";
import * as audit from "./audit.ts";
import { meets } from "../module/access.ts";
import { Refusal, requireRole } from "../module/refusal.ts";
import { type Actor, atLeast, type Role } from "../module/roles.ts";
import type { Tx } from "../module/context.ts";
import { roleChanged } from "../module/events.ts";
import { beat } from "../engine/pulse.ts";
import { bindingOf, platformOf, registryOf } from "../engine/binding.ts";
import { isOutsideId } from "../base/outside_ids.ts";
import { withJoinedBan } from "./outside.ts";
import { expiry, refreshMenu } from "./menus.ts";
import { applyProfile, changeUser, searchable, toUser, type UserRecord, userRecords } from "./records.ts";
import type { User } from "../module/people.ts";

export { join, outside, type OutsideProfile, rememberOutside } from "./outside.ts";

/** Which users to list. A search or a role has an order of its own. */
export interface UserQuery {
  /** An id, or the start of a username or of a word of the name. */
  search?: string;
  role?: Role;
  sort?: "newest" | "oldest" | "name" | "role" | "updated";
  limit?: number;
  cursor?: string;
}

const present = (source: KVReader, record: UserRecord | undefined) =>
  record && toUser(bindingOf(source).work.engine, record);

function standing(source: KVReader, record: UserRecord | undefined): Promise<User> | undefined {
  const user = present(source, record);
  return user && withJoinedBan(source, user);
}

/** A user the bot has met. */
export async function get(source: KVReader, id: number): Promise<User | undefined> {
  return await standing(source, await userRecords.get(platformOf(source), id));
}

/** The tag that they chose, else their client's. Unlike `language`, it may be one that no module speaks. */
export async function wantedLanguage(source: KVReader, id: number): Promise<string | undefined> {
  const record = await userRecords.get(platformOf(source), id);
  return record?.language ?? record?.clientLanguage;
}

/** Several users in one round trip, and one more if some have joined an account. */
export async function getMany(source: KVReader, ids: number[]): Promise<(User | undefined)[]> {
  const records = await userRecords.getMany(platformOf(source), ids);
  return await Promise.all(records.map((record) => standing(source, record)));
}

/** Whoever was last seen with this username, with or without its `@`. */
export async function byUsername(source: KVReader, username: string): Promise<User | undefined> {
  const query = { prefix: [searchable(username.replace(/^@/, ""))], reverse: true, limit: 1 };
  return present(source, (await userRecords.page(platformOf(source), { index: "username", ...query })).items[0]);
}

/** How many users the bot has met. */
export function count(source: KVReader): Promise<number> {
  return userRecords.count(platformOf(source), "total", "all");
}

/** A page of users. With a filter it may be short, and only a missing cursor means the end. */
export async function page(source: KVReader, { search, role, sort, ...paging }: UserQuery = {}): Promise<Page<User>> {
  const matching = (users: (User | undefined)[]) =>
    users.filter((user): user is User => !!user && (!role || user.role === role));
  const only = role === "owner" ? bindingOf(source).work.engine.config.ownerId ?? 0 : Number(search);
  if (Number.isSafeInteger(only) && (only > 0 || role === "owner")) {
    return { items: matching([await get(source, only)]) };
  }

  if (search && /[^\s@]/.test(search)) {
    const { findUsers } = await import("./user_search.ts");
    const where = (record: UserRecord) => !role || present(source, record)?.role === role;
    const { items, cursor } = await findUsers(platformOf(source), search, { limit: 50, ...paging, where });
    return { items: items.map((record) => present(source, record)!), cursor };
  }
  if (sort === "role" && !role) {
    const { pageByRole } = await import("./user_orders.ts");
    const { ownerId } = bindingOf(source).work.engine.config;
    const { items, cursor } = await pageByRole(platformOf(source), ownerId, paging);
    return { items: items.map((record) => present(source, record)!), cursor };
  }
  const order: PageOptions<"role" | "name" | "created" | "updated"> = role && role !== "user"
    ? { index: "role", prefix: [role] }
    : {
      index: sort === "name" || sort === "updated" ? sort : "created",
      reverse: sort !== "name" && sort !== "oldest",
    };
  const { items, cursor } = await userRecords.page(platformOf(source), { ...order, ...paging });
  return { items: matching(items.map((record) => present(source, record))), cursor };
}

/** Records someone who signed in outside a chat, as an update would. */
export function remember(tx: Tx, profile: TelegramUser): Promise<User> {
  return changeUser(platformOf(tx), profile.id, (record) => applyProfile(record, profile, tx.now()));
}

/** Chooses a user's language; `undefined` follows their client again. */
export async function setLanguage(tx: Tx, id: number, language: string | undefined): Promise<User> {
  const { languages } = registryOf(tx).locales;
  if (language !== undefined && !languages.includes(language)) {
    throw new Refusal("invalid", "unknown-language", {
      language: language.slice(0, 20),
      choices: languages.join(", "),
    });
  }
  const user = await changeUser(platformOf(tx), id, (record) => record.language = language);
  refreshMenu(tx, user);
  return user;
}

/** Needs a moderator, who can approve and restrict; each role gives only those below it. Lifts any ban. */
export async function setRole(tx: Tx, actor: Actor, id: number, role: Role): Promise<User> {
  if (role === "banned") return await ban(tx, actor, id);
  requireRole(actor, "moderator");
  if (role === "owner" || atLeast(role, actor.role)) throw new Refusal("forbidden", "role-too-high");
  if (isOutsideId(id) && atLeast(role, "moderator")) throw new Refusal("invalid", "outside-not-staff");
  return await govern(tx, actor, id, "user.role", { role }, (record) => {
    record.role = role;
    delete record.ban;
  });
}

/** Needs a moderator. Without `until` it lasts until lifted. */
export async function ban(tx: Tx, actor: Actor, id: number, until?: number): Promise<User> {
  requireRole(actor, "moderator");
  endAt(tx, id, until, "ban-in-past");
  return await govern(tx, actor, id, "user.ban", { until }, (record) => record.ban = { until });
}

/** Needs a moderator. The user gets back the role that they had. */
export async function unban(tx: Tx, actor: Actor, id: number): Promise<User> {
  requireRole(actor, "moderator");
  return await govern(tx, actor, id, "user.unban", {}, (record) => delete record.ban);
}

/** Needs an admin who has the feature. */
export async function grant(tx: Tx, actor: Actor, id: number, feature: string, until?: number): Promise<User> {
  await requireFeature(tx, actor, feature);
  endAt(tx, id, until, "grant-in-past");
  return await govern(
    tx,
    actor,
    id,
    "user.grant",
    { feature, until },
    (record) => record.grants[feature] = until ?? null,
  );
}

/** Needs an admin who has the feature. It takes back a grant, not what the user's role gives. */
export async function revoke(tx: Tx, actor: Actor, id: number, feature: string): Promise<User> {
  await requireFeature(tx, actor, feature);
  return await govern(tx, actor, id, "user.revoke", { feature }, (record) => delete record.grants[feature]);
}

async function requireFeature(tx: Tx, actor: Actor, feature: string): Promise<void> {
  requireRole(actor, "admin");
  const registry = registryOf(tx);
  if (!registry.features.has(feature)) {
    const choices = [...registry.features.keys()].join(", ") || "—";
    throw new Refusal("invalid", "unknown-feature", { feature: feature.slice(0, 40), choices });
  }
  const grants = actor.id === undefined ? {} : (await get(tx, actor.id))?.grants;
  if (!meets(registry, { role: actor.role, grants }, { feature })) throw new Refusal("forbidden", "feature-not-held");
}

/** Access ends by the clock alone. The job tidies the record and the menu, and says that a ban is over. */
function endAt(tx: Tx, id: number, until: number | undefined, complaint: string): void {
  if (until === undefined) return;
  if (!z.int().gt(tx.now()).safeParse(until).success) throw new Refusal("invalid", complaint);
  platformOf(tx).schedule(expiry, id, until);
}

async function govern(
  tx: Tx,
  actor: Actor,
  id: number,
  action: string,
  details: Record<string, unknown>,
  edit: (record: UserRecord) => void,
): Promise<User> {
  if (!Number.isSafeInteger(id) || id <= 0) throw new Refusal("invalid", "not-a-user-id");
  const { ownerId } = bindingOf(tx).work.engine.config;
  const standing = ({ role, ban }: UserRecord) => JSON.stringify([role, ban]);
  const user = await changeUser(platformOf(tx), id, (record) => {
    // The stored role counts even under a ban, so that a moderator cannot lift an admin's.
    if (id === ownerId || id === actor.id || atLeast(record.role, actor.role)) {
      throw new Refusal("forbidden", "outranked");
    }
    const before = standing(record);
    edit(record);
    if (standing(record) !== before) platformOf(tx).publish(roleChanged, { id });
  });
  await audit.record(tx, actor, action, id, details);
  beat(tx, "me");
  refreshMenu(tx, user);
  return user;
}

/** Lists this module in a known user's `marks`, until they are erased. Every update has those without a read. */
export async function mark(tx: Tx, id: number): Promise<void> {
  const { module } = bindingOf(tx);
  const record = await userRecords.get(platformOf(tx), id);
  if (!record || record.marks?.includes(module)) return;
  await userRecords.put(platformOf(tx), { ...record, marks: [...record.marks ?? [], module] });
}
