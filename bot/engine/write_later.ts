import type { KVStore } from "../../kv/types.ts";
import type { Tx } from "../module/context.ts";
import { bindingOf } from "./binding.ts";

/**
 * For an update's handler: a transaction that costs no commit of its own. It rides on the update's next one, at the
 * latest on that which records it as handled, and applies once. It must not throw, since it would fail that commit.
 */
export function writeLater<S>(db: KVStore<Tx<S>>, body: (tx: Tx) => void | Promise<void>): void {
  const { work, module } = bindingOf(db);
  if (!work.replay?.path.startsWith("update/")) throw new TypeError("writeLater is for an update: use db.transaction");
  work.defer(work.replay.once(module, body, { step: "later" }));
}
