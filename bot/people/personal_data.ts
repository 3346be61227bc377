import type { KVReader } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import type { Figure } from "../module/manifest.ts";
import { PLATFORM } from "../module/platform.ts";
import { bindingOf, platformOf } from "../engine/binding.ts";
import { createModuleContext } from "../engine/scope.ts";
import { erasure, erasures, joinedErasure } from "./erasure.ts";
import { topicRecords } from "./group_records.ts";
import { forgetIdentity } from "./outside.ts";
import { changeUser, userRecords } from "./records.ts";
import type { Traces } from "./traces.ts";

export { ERASED } from "./traces.ts";
export type { Traces };

const ERASED_FIELDS = [
  "lastName",
  "username",
  "clientLanguage",
  "language",
  "dm",
  "outside",
  "email",
  "joinedTo",
] as const;

/** What each module has to say about a user, labelled in `language`. */
export async function activity(
  source: KVReader,
  id: number,
  language?: string,
): Promise<(Figure & { module: string })[]> {
  const { work } = bindingOf(source);
  const { modules, locales } = work.engine.registry;
  const figures = await Promise.all(modules.map(async (module) => {
    if (!module.activity) return [];
    const ctx = { ...createModuleContext(work, module.name), t: await locales.translator(module.name, language) };
    return (await module.activity(ctx, id)).map((figure) => ({ ...figure, module: module.name }));
  }));
  return figures.flat();
}

/** All that the platform and the enabled modules hold on a user, as JSON. */
export async function collect(source: KVReader, id: number): Promise<Record<string, unknown>> {
  const { work } = bindingOf(source);
  const modules: Record<string, unknown> = {};
  for (const { name, userData } of work.engine.registry.modules) {
    if (userData) modules[name] = await userData.export(createModuleContext(work, name), id);
  }
  const joined = await Array.fromAsync(userRecords.all(platformOf(source), { index: "joined", prefix: [id] }));
  return { profile: await userRecords.get(platformOf(source), id), ...joined.length > 0 && { joined }, modules };
}

/** Erases a user's profile and settings now, and each module's data by a job. Role, ban and grants stay. */
export async function erase(tx: Tx, id: number): Promise<void> {
  const platform = platformOf(tx);
  const { outbox, registry } = bindingOf(tx).work.engine;
  let names: string[] = [];
  const stored = await userRecords.get(platform, id);
  if (stored) await forgetIdentity(platform, stored);
  await changeUser(platform, id, (record) => {
    const fullName = [record.firstName, record.lastName].join(" ").trim();
    names = [fullName, record.username ?? "", record.email ?? ""].filter(Boolean);
    for (const field of ERASED_FIELDS) delete record[field];
    Object.assign(record, { firstName: "", settings: {}, marks: undefined });
  });
  const began = outbox.newId();
  const holders = registry.modules.filter(({ userData }) => userData).map(({ name }) => name);
  for (const module of [PLATFORM, ...holders]) platform.schedule(erasure, { module, id, names, began });
  const joined = await userRecords.page(platform, { index: "joined", prefix: [id], limit: 1 });
  if (joined.items.length > 0) platform.schedule(joinedErasure, id);
}

function erasureIn(source: KVReader) {
  const running = erasures.get(bindingOf(source).work);
  if (!running) throw new Error("no erasure is running: call this from userData.erase, with its ctx.db");
  return running;
}

/** For `userData.erase`: the full name and username that the person had. */
export function erasedNames(source: KVReader): string[] {
  return erasureIn(source).names;
}

/** For `userData.erase`: clears the platform's records of traces that the person's id and export do not reveal. */
export async function sweep(source: KVReader, traces: Omit<Traces, "id">): Promise<void> {
  const { id, began } = erasureIn(source);
  await (await import("./sweep.ts")).sweepPlatform(bindingOf(source).work.engine, { ...traces, id }, began);
}

/** Replaces the stored name of a topic that was named after the person. Later messages there do not bring it back. */
export async function forgetTopic(tx: Tx, chatId: number, id: number, name: string): Promise<void> {
  const stored = await topicRecords.get(platformOf(tx), [chatId, id]);
  await topicRecords.put(platformOf(tx), { ...stored, chatId, id, name, erased: true });
}
