import { plainKey, ScopedStore, ScopedTransaction, type Space } from "../../kv/store.ts";
import type { KVReader, KVTransaction } from "../../kv/types.ts";
import { cancelJob, scheduleJob } from "./timers.ts";
import { encodeCallback } from "../module/buttons.ts";
import type { ModuleContext, Scope, Tx } from "../module/context.ts";
import type { Call, Parcel } from "../module/delivery.ts";
import { chatLane, laneOfCall, spacePrefix } from "./records.ts";
import { PLATFORM } from "../module/platform.ts";
import type { Engine } from "./engine.ts";
import type { Attempt } from "./attempt.ts";
import { BINDING, type Binding, bindingOf } from "./binding.ts";
import type { Work } from "./work.ts";

function createScope({ engine, log, settings }: Work, module: string): Scope {
  return {
    settings: settings.of(module),
    bot: engine.info,
    translator: (language) => engine.registry.locales.translator(module, language),
    log: module === PLATFORM ? log : log.with({ module }),
    env: engine.env,
    now: engine.database.now,
    random: engine.random,
    button: (text, callback, data) => ({ text, callback_data: encodeCallback(module, callback, data) }),
  };
}

function spaceOf(engine: Engine, module: string, scope: Scope): Space {
  return { prefix: spacePrefix(engine, module), warn: (message) => scope.log.warn(message) };
}

function requireRelated({ registry: { byName } }: Engine, module: string, other: string): void {
  const names = (from: string, to: string) =>
    byName.get(from)?.requires?.includes(to) || byName.get(from)?.uses?.includes(to);
  const related = other === module || names(module, other) || names(other, module);
  if (related && other !== module && !byName.has(other)) {
    throw new Error(`module "${module}" cannot reach "${other}", which is off: check bot.modules first`);
  }
  if (!related) throw new Error(`module "${module}" cannot reach "${other}": add it to requires`);
}

export function createTx(attempt: Attempt, module: string): Tx {
  const { engine, work, draft } = attempt;
  const { byName } = engine.registry;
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
    wake: () => draft.afterCommit(() => work.track("waking", engine.outbox.sweep(module))),
    nextNumber: (key) => attempt.nextNumber(plainKey(spacePrefix(engine, module), key)),
    publish: (event, payload) => attempt.publish(event, payload),
    schedule: (job, data, at, options) => scheduleJob(attempt, module, job.name, data, { at, key: options?.key }),
    cancel: (job, key) => cancelJob(attempt, module, job.name, key),
    of<Theirs>(other: string) {
      requireRelated(engine, module, other);
      return attempt.tx(other) as Tx<Theirs>;
    },
  };
  const binding: Binding = { work, module, platform: () => attempt.tx(PLATFORM) };
  return Object.assign(new ScopedTransaction(draft, spaceOf(engine, module, scope)), scope, queueing, {
    [BINDING]: binding,
  });
}

export function createModuleContext(work: Work, module: string): ModuleContext {
  const { engine, replay } = work;
  const scope = createScope(work, module);
  const db = new ScopedStore<Tx>(
    engine.database,
    spaceOf(engine, module, scope),
    (body, call) => work.transact(replay?.once(module, body, call) ?? ((attempt) => body(attempt.tx(module)))),
  );
  const binding: Binding = { work, module, platform: () => createModuleContext(work, PLATFORM).db };
  return Object.assign(scope, { db: Object.assign(db, { [BINDING]: binding }), api: engine.api, fetch: engine.fetch });
}

/** What `tx.of` is to a transaction: the same work as another module sees it. One of the two must require the other. */
export function contextOf<Theirs = ModuleContext["settings"]>(db: KVReader, other: string): ModuleContext<Theirs> {
  const { work, module } = bindingOf(db);
  requireRelated(work.engine, module, other);
  return createModuleContext(work, other) as ModuleContext<Theirs>;
}
