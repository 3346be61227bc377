import type { KVReader } from "../../kv/types.ts";
import { labelOf } from "../module/locales.ts";
import type { Feature } from "../module/manifest.ts";
import { registryOf } from "../engine/binding.ts";
import type { Access } from "../module/roles.ts";
import { type Holder, meets } from "../module/access.ts";

/** Every feature of the enabled modules, labelled in `language`. */
export function list(source: KVReader, language?: string): Promise<(Feature & { module: string })[]> {
  const { features, locales } = registryOf(source);
  return Promise.all([...features.values()].map(async ({ module, feature }) => {
    const t = await locales.translator(module.name, language);
    return {
      ...feature,
      module: module.name,
      label: labelOf(t, `feature-${feature.name}`, feature.label),
      description: labelOf(t, `feature-${feature.name}-description`, feature.description),
    };
  }));
}

/** Whether a user's role or grants meet `access`. */
export function allows(source: KVReader, user: Holder, access: Access): boolean {
  return meets(registryOf(source), user, access);
}
