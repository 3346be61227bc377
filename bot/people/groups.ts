import type { Page } from "../../kv/collection.ts";
import type { KVReader } from "../../kv/types.ts";
import * as audit from "./audit.ts";
import { Refusal, requireRole } from "../module/refusal.ts";
import type { Actor } from "../module/roles.ts";
import type { Tx } from "../module/context.ts";
import type { Guarded } from "../module/manifest.ts";
import { platformOf, registryOf } from "../engine/binding.ts";
import type { Group, Topic, TopicPolicy } from "../module/people.ts";
import { groupRecords, topicRecords } from "./group_records.ts";

interface Paging {
  limit?: number;
  cursor?: string;
}

/** A group that the bot has been in, or that was added ahead. */
export function get(source: KVReader, id: number): Promise<Group | undefined> {
  return groupRecords.get(platformOf(source), id);
}

/** A page of groups. `search` is an id, or the starts of words of the title. */
export async function page(
  source: KVReader,
  { search = "", ...paging }: Paging & { search?: string } = {},
): Promise<Page<Group>> {
  if (!search.trim()) return await groupRecords.page(platformOf(source), paging);
  if (/^-\d{1,15}$/.test(search.trim())) {
    const group = await get(source, Number(search));
    return { items: group ? [group] : [] };
  }
  const { findGroups } = await import("./group_search.ts");
  return await findGroups(platformOf(source), search, { limit: 50, ...paging });
}

/** Records a group before the bot meets it, so that its switches hold from the first update. Needs an admin. */
export async function add(tx: Tx, actor: Actor, id: number, enabled = true): Promise<Group> {
  requireRole(actor, "admin");
  if (!Number.isSafeInteger(id) || id >= 0) throw new Refusal("invalid", "not-a-group-id");
  if (await get(tx, id)) throw new Refusal("conflict", "group-known");
  const unmet = { title: "", forum: false, present: false };
  const group = { id, ...unmet, enabled, modulesOff: [], createdAt: tx.now(), indexed: true };
  await groupRecords.put(platformOf(tx), group);
  await audit.record(tx, actor, "group.add", id, { enabled });
  return group;
}

/** One topic. */
export function topic(source: KVReader, chatId: number, id: number): Promise<Topic | undefined> {
  return topicRecords.get(platformOf(source), [chatId, id]);
}

/** A page of a forum's known topics. */
export function topics(source: KVReader, chatId: number, paging: Paging = {}): Promise<Page<Topic>> {
  return topicRecords.page(platformOf(source), { prefix: [chatId], ...paging });
}

/** The enabled modules that a group can switch off. */
export function switchableModules(source: KVReader): string[] {
  return registryOf(source).modules.filter(({ essential }) => !essential).map(({ name }) => name);
}

/** Those of them that hear anything in a group, with their listed commands that work there. */
export function modulesAtWork(source: KVReader): { name: string; commands: string[] }[] {
  const inGroups = ({ chats }: Guarded) => chats !== "private";
  return registryOf(source).modules.flatMap((module) => {
    const { name, essential, commands = [], callbacks = [], messages = [], updates = [], middleware } = module;
    if (essential || !(middleware || [...commands, ...callbacks, ...messages, ...updates].some(inGroups))) return [];
    const listed = commands.filter((command) => inGroups(command) && command.visibility !== "private");
    return [{ name, commands: listed.map((command) => command.name) }];
  });
}

/** Needs one of the bot's admins. */
export async function setEnabled(tx: Tx, actor: Actor, id: number, enabled: boolean): Promise<Group> {
  requireRole(actor, "admin");
  const group = { ...await known(tx, id), enabled };
  await groupRecords.put(platformOf(tx), group);
  await audit.record(tx, actor, "group.enabled", id, { enabled });
  return group;
}

/** The group's own admins may do this too, so the caller checks: declare `access: "group-admin"`. */
export async function setModule(tx: Tx, actor: Actor, id: number, module: string, on: boolean): Promise<Group> {
  checkModules(tx, [module]);
  const group = await known(tx, id);
  group.modulesOff = group.modulesOff.filter((name) => name !== module).concat(on ? [] : module);
  await groupRecords.put(platformOf(tx), group);
  await audit.record(tx, actor, "group.module", id, { module, on });
  return group;
}

/** `undefined` clears the policy. As with `setModule`, the caller checks who asks. */
export async function setTopicPolicy(
  tx: Tx,
  actor: Actor,
  { chatId, id }: Pick<Topic, "chatId" | "id">,
  policy: TopicPolicy | undefined,
): Promise<Topic> {
  checkModules(tx, policy?.modules ?? []);
  const [, stored] = await Promise.all([known(tx, chatId), topic(tx, chatId, id)]);
  const changed = {
    ...stored,
    chatId,
    id,
    policy: policy && { mode: policy.mode, modules: [...new Set(policy.modules)] },
  };
  await topicRecords.put(platformOf(tx), changed);
  await audit.record(tx, actor, "group.topic", `${chatId}/${id}`, { policy: changed.policy ?? null });
  return changed;
}

async function known(tx: Tx, id: number): Promise<Group> {
  const group = await get(tx, id);
  if (!group) throw new Refusal("not_found", "unknown-group");
  return group;
}

function checkModules(tx: Tx, names: string[]): void {
  const choices = switchableModules(tx);
  const module = names.find((name) => !choices.includes(name))?.slice(0, 40);
  if (module !== undefined) throw new Refusal("invalid", "unknown-module", { module, choices: choices.join(", ") });
}
