import { plainKey, ScopedStore, ScopedTransaction, type Space } from "../../kv/store.ts";
import type { KVStore, KVTransaction } from "../../kv/types.ts";
import { scheduleJob } from "./timers.ts";
import { encodeCallback } from "../module/buttons.ts";
import type { ModuleContext, Scope, Tx } from "../module/context.ts";
import type { Call, Parcel } from "../module/delivery.ts";
import { chatLane, laneOfCall } from "./records.ts";
import { PLATFORM, type Runtime, spacePrefix } from "./runtime.ts";
import type { Attempt } from "./attempt.ts";
import { HOST, type Host } from "./host.ts";
import { Work } from "./work.ts";

function createScope({ runtime, log, settings }: Work, module: string): Scope {
  return {
    settings: settings.of(module),
    bot: runtime.info,
    translator: (language) => runtime.registry.locales.translator(module, language),
    log: module === PLATFORM ? log : log.with({ module }),
    env: runtime.env,
    now: runtime.database.now,
    random: runtime.random,
    button: (text, callback, data) => ({ text, callback_data: encodeCallback(module, callback, data) }),
  };
}

function spaceOf(runtime: Runtime, module: string, scope: Scope): Space {
  return { prefix: spacePrefix(runtime, module), warn: (message) => scope.log.warn(message) };
}

export function createTx(attempt: Attempt, module: string): Tx {
  const { runtime, work, draft } = attempt;
  const { byName } = runtime.registry;
  const scope = createScope(work, module);

  /** Checked now, while the author's own code is still on the stack. */
  function checked({ name, data }: Parcel): Parcel {
    const delivery = byName.get(module)?.deliveries?.find((entry) => entry.name === name);
    if (!delivery) throw new Error(`module "${module}" has no delivery "${name}": list it under deliveries`);
    return { name, data: delivery.data.parse(data) };
  }

  const laneOf = (queue: number | string) => typeof queue === "number" ? chatLane(queue) : `module/${module}/${queue}`;

  const queueing: Omit<Tx, keyof Scope | keyof KVTransaction> = {
    send(method, payload, receipt) {
      const call = { method, payload } as Call;
      attempt.enqueue(laneOfCall(call), { kind: "send", module, call, ...(receipt && checked(receipt)) });
    },
    trySend: (method, payload) => attempt.trySend(module, { method, payload } as Call),
    savepoint: (body) => attempt.savepoint(body),
    deliver(queue, parcel, { priority, replaces, after } = {}) {
      const order = { priority, replaces, after: after === undefined || after === queue ? undefined : laneOf(after) };
      attempt.enqueue(laneOf(queue), { kind: "send", module, ...checked(parcel), ...order });
    },
    wake: () => draft.afterCommit(() => work.track("waking", runtime.outbox.sweep(module))),
    nextNumber: (key) => attempt.nextNumber(plainKey(spacePrefix(runtime, module), key)),
    publish: (event, payload) => attempt.publish(event, payload),
    schedule: (job, data, at) => scheduleJob(attempt, module, job.name, data, at),
    of<Theirs>(other: string) {
      const related = other === module || byName.get(module)?.requires?.includes(other) ||
        byName.get(other)?.requires?.includes(module);
      if (!related) throw new Error(`module "${module}" cannot reach "${other}": add it to requires`);
      return attempt.tx(other) as Tx<Theirs>;
    },
  };
  const host: Host = { work, module, platform: () => attempt.tx(PLATFORM) };
  return Object.assign(new ScopedTransaction(draft, spaceOf(runtime, module, scope)), scope, queueing, {
    [HOST]: host,
  });
}

export function createModuleContext(work: Work, module: string): ModuleContext {
  const { runtime, replay } = work;
  const scope = createScope(work, module);
  const db = new ScopedStore<Tx>(
    runtime.database,
    spaceOf(runtime, module, scope),
    (body, call) => work.transact(replay?.once(module, body, call) ?? ((attempt) => body(attempt.tx(module)))),
  );
  const host: Host = { work, module, platform: () => createModuleContext(work, PLATFORM).db };
  return Object.assign(scope, { db: Object.assign(db, { [HOST]: host }), api: runtime.api });
}

export function platformStore(runtime: Runtime): KVStore<Tx> {
  return createModuleContext(new Work(runtime), PLATFORM).db;
}
