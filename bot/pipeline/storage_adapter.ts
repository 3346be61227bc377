import type { StorageAdapter } from "grammy/web";
import { toJson } from "../../kv/json.ts";
import { checkValue } from "../../kv/limits.ts";
import type { KVStore, PutOptions } from "../../kv/types.ts";
import type { HeldState } from "./held_state.ts";

/** By `ctx.db`, while that context's middleware runs. */
export const heldStates: WeakMap<object, HeldState> = new WeakMap();

/**
 * Storage for grammY's sessions and conversations, as JSON under `<name>/<key>`. In middleware, updates that use one
 * key take turns, and their writes land together when the middleware ends. Elsewhere it reads and writes directly.
 */
export function storageAdapter<T>(db: KVStore, name: string, options?: PutOptions): StorageAdapter<T> {
  if (typeof db?.getJSON !== "function" || typeof name !== "string" || name === "") {
    throw new TypeError(`pass ctx.db and a name for each plug-in: storageAdapter(ctx.db, "session")`);
  }
  const hold = (key: string) => heldStates.get(db)?.hold(`${name}/${key}`);
  return {
    async read(key) {
      const held = await hold(key);
      const json = held ? held.value : await db.get(`${name}/${key}`);
      return json === null ? undefined : JSON.parse(json);
    },
    async write(key, data) {
      const value = toJson(data);
      checkValue(value);
      const held = await hold(key);
      if (held) Object.assign(held, { value, options });
      else await db.put(`${name}/${key}`, value, options);
    },
    async delete(key) {
      const held = await hold(key);
      if (held) held.value = null;
      else await db.delete(`${name}/${key}`);
    },
  };
}
