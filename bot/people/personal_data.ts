import type { KVReader } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import type { Figure } from "../module/manifest.ts";
import { hostOf, platformOf } from "../work/host.ts";
import { createModuleContext } from "../work/scope.ts";
import { erasure } from "./erasure.ts";
import { changeUser, userRecords } from "./records.ts";

/** What each module has to say about a user, labelled in `language`. */
export async function activity(
  source: KVReader,
  id: number,
  language?: string,
): Promise<(Figure & { module: string })[]> {
  const { work } = hostOf(source);
  const { modules, locales } = work.runtime.registry;
  const figures = await Promise.all(modules.map(async (module) => {
    if (!module.activity) return [];
    const ctx = { ...createModuleContext(work, module.name), t: await locales.translator(module.name, language) };
    return (await module.activity(ctx, id)).map((figure) => ({ ...figure, module: module.name }));
  }));
  return figures.flat();
}

/** All that the platform and the enabled modules hold on a user, as JSON. */
export async function collect(source: KVReader, id: number): Promise<Record<string, unknown>> {
  const { work } = hostOf(source);
  const modules: Record<string, unknown> = {};
  for (const { name, userData } of work.runtime.registry.modules) {
    if (userData) modules[name] = await userData.export(createModuleContext(work, name), id);
  }
  return { profile: await userRecords.get(platformOf(source), id), modules };
}

/** Erases a user's profile and settings now, and each module's data by a job. Role, ban and grants stay. */
export async function erase(tx: Tx, id: number): Promise<void> {
  const platform = platformOf(tx);
  await changeUser(platform, id, (record) => {
    for (const field of ["lastName", "username", "clientLanguage", "language", "dm"] as const) delete record[field];
    Object.assign(record, { firstName: "", settings: {} });
  });
  for (const { name, userData } of hostOf(tx).work.runtime.registry.modules) {
    if (userData) platform.schedule(erasure, { module: name, id });
  }
}
