import type { ApiMethods, Opts } from "grammy/types";
import type { SimFile } from "../types.ts";
import type { World } from "../world.ts";

export interface CallContext {
  world: World;
  uploads: Map<string, SimFile>;
  signal: AbortSignal;
}

/** Each method returns its `result` or throws a `Refusal`. */
export type Methods = { readonly [Name in keyof ApiMethods]?: (args: Opts<Name>, context: CallContext) => unknown };
