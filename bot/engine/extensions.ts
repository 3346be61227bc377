import type { KVReader } from "../../kv/types.ts";
import { bindingOf, registryOf } from "./binding.ts";
import type { Extension } from "../module/manifest.ts";
import { loadRoutes, type MountedRoute } from "../module/route_table.ts";

/** A place where other modules can add to one module. */
export interface ExtensionPoint<T> {
  /** Makes an entry for another module's `provides`. */
  provide(value: T): Extension;
  /** What the enabled modules provide, in `MODULES` order. */
  all(source: KVReader): { module: string; value: T }[];
}

/** Declares an extension point. Lead its name with your module's: `support.action`. */
export function defineExtensionPoint<T>(name: string): ExtensionPoint<T> {
  return {
    provide: (value) => ({ point: name, value }),
    all: (source) =>
      registryOf(source).modules.flatMap(({ name: module, provides = [] }) =>
        provides.filter(({ point }) => point === name).map(({ value }) => ({ module, value: value as T }))
      ),
  };
}

/** Imports the enabled modules' routes. */
export function routesOf(source: KVReader): Promise<MountedRoute[]> {
  const { registry, log } = bindingOf(source).work.engine;
  return loadRoutes(registry, (warning) => log.warn(warning));
}
