import { withDeadline } from "../../kv/deadline.ts";
import { StoreUnavailableError } from "../../kv/errors.ts";
import { plainKey } from "../../kv/store.ts";
import type { PutOptions } from "../../kv/types.ts";
import type { Engine } from "../engine/engine.ts";
import { platformKey, spacePrefix } from "../engine/records.ts";
import type { Work } from "../engine/work.ts";

/** How long a key stays with an update whose instance died, as a multiple of a handler's time. */
const LEASE = 3;
const LONGEST_PAUSE_MS = 200;

/** The last in line for each key in this process, so that only the first asks the store. */
const lines = new WeakMap<Engine, Map<string, Promise<void>>>();

interface Held {
  before: string | null;
  value: string | null;
  options?: PutOptions;
}

/** The keys that one module's middleware holds during one update. Others wait for them, and they are written at once. */
export class HeldState {
  readonly #keys = new Map<string, Promise<Held>>();
  readonly #leases: string[] = [];
  readonly #turns: (() => void)[] = [];
  readonly #holder = crypto.randomUUID();
  readonly #step: string;

  constructor(private readonly work: Work, private readonly module: string) {
    this.#step = work.replay!.keyOf(work.engine, `${module}/state`);
  }

  /** Whether an earlier delivery of this update has written its state. */
  async wasStored(): Promise<boolean> {
    return await this.work.engine.database.get(this.#step) !== null;
  }

  hold(key: string): Promise<Held> {
    return this.#keys.get(key) ?? this.#keys.set(key, this.#take(key)).get(key)!;
  }

  /** Lets the keys go, with their changes or without. */
  async release(store: boolean): Promise<void> {
    if (this.#keys.size === 0) return;
    const changed: [string, Held][] = [];
    for (const [key, taking] of this.#keys) {
      const held = await taking.catch(() => undefined);
      if (store && held && (held.value !== held.before || held.options?.expirationTtl)) changed.push([key, held]);
    }
    try {
      await this.#commit(changed);
    } catch (error) {
      await this.#commit([]).catch(() => {});
      throw error;
    } finally {
      for (const end of this.#turns) end();
    }
  }

  #commit(changed: [string, Held][]): Promise<void> {
    return this.work.transact(async (attempt) => {
      const { draft } = attempt;
      for (const lease of this.#leases) if (await draft.get(lease) === this.#holder) draft.set(lease, null);
      if (changed.length === 0 || await draft.get(this.#step) !== null) return;
      const tx = attempt.tx(this.module);
      for (const [key, { before, value, options }] of changed) {
        // The lease ran out under a slow handler, and another update went ahead.
        if (await tx.get(key) !== before) throw new StoreUnavailableError(`"${key}" was changed by another update`);
        if (value === null) tx.delete(key);
        else tx.put(key, value, options);
      }
      draft.set(this.#step, "{}", draft.now + this.work.replay!.keepMs);
    });
  }

  async #take(key: string): Promise<Held> {
    const { engine } = this.work;
    const record = plainKey(spacePrefix(engine, this.module), key);
    const lease = platformKey(engine, `lease/${this.module}/${key}`);
    const leaseMs = engine.timing.handler * LEASE;
    const giveUpAt = performance.now() + leaseMs;
    // After the deadline the lease decides, so that a handler that never ends holds up nobody for ever.
    await withDeadline(this.#turn(lease), leaseMs, () => {});
    this.#leases.push(lease);
    for (let pause = 5;; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      const held = await engine.database.transact(async (draft) => {
        const [holder, before] = await Promise.all([draft.get(lease), draft.get(record)]);
        if (holder !== null && holder !== this.#holder) return undefined;
        draft.set(lease, this.#holder, draft.now + leaseMs);
        return { before, value: before };
      }, this.work.cache);
      if (held) return held;
      if (performance.now() > giveUpAt) throw new StoreUnavailableError(`"${key}" is held by another update`);
      await new Promise((resolve) => setTimeout(resolve, pause));
      this.work.cache.clear();
    }
  }

  /** Resolves when this process's earlier updates have let the key go. */
  #turn(lease: string): Promise<void> {
    const { engine } = this.work;
    const last = lines.get(engine) ?? lines.set(engine, new Map()).get(engine)!;
    const ahead = last.get(lease) ?? Promise.resolve();
    const { promise, resolve } = Promise.withResolvers<void>();
    last.set(lease, promise);
    this.#turns.push(() => {
      if (last.get(lease) === promise) last.delete(lease);
      resolve();
    });
    return ahead;
  }
}
