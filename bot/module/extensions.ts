import type { KVReader } from "../../kv/types.ts";
import { hostOf } from "../engine/host.ts";

/** An entry of a manifest's `provides`. */
export interface Extension {
  point: string;
  value: unknown;
}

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
      hostOf(source).work.runtime.registry.modules.flatMap(({ name: module, provides = [] }) =>
        provides.filter(({ point }) => point === name).map(({ value }) => ({ module, value: value as T }))
      ),
  };
}
