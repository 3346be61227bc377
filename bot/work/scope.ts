import type { Draft } from "../../kv/draft.ts";
import { ScopedStore, ScopedTransaction, type Space } from "../../kv/store.ts";
import { encodeCallback } from "../module/buttons.ts";
import type { ModuleContext, Scope, Tx } from "../module/context.ts";
import { spacePrefix } from "../runtime/runtime.ts";
import type { Work } from "./work.ts";

function createScope({ runtime, log }: Work, module: string): Scope {
  return {
    log: log.with({ module }),
    env: runtime.env,
    now: runtime.database.now,
    random: runtime.random,
    button: (text, callback, data) => ({ text, callback_data: encodeCallback(module, callback, data) }),
  };
}

function spaceOf(scope: Scope, module: string): Space {
  return { prefix: spacePrefix(module), warn: (message) => scope.log.warn(message) };
}

export function createTx(work: Work, module: string, draft: Draft): Tx {
  const scope = createScope(work, module);
  return Object.assign(new ScopedTransaction(draft, spaceOf(scope, module)), scope);
}

export function createModuleContext(work: Work, module: string): ModuleContext {
  const scope = createScope(work, module);
  const db = new ScopedStore<Tx>(
    work.runtime.database,
    spaceOf(scope, module),
    (body) => work.transact((draft) => body(createTx(work, module, draft))),
  );
  return { ...scope, db, api: work.runtime.api };
}
