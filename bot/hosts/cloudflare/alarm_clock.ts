import type { Clock } from "../../base/clock.ts";
import type { ObjectStorage } from "./runtime.ts";

interface Task {
  at: number;
  run(): void;
}

/**
 * A clock on the object's one alarm, since a pending `setTimeout` would keep it awake. Tasks are lost when it sleeps,
 * but the alarm is not, and the sweep at each start finds them again. Setting the alarm costs a written row.
 */
export class AlarmClock implements Clock {
  readonly #tasks = new Set<Task>();
  #armedAt = Infinity;
  /** An alarm from before the object slept must not be put off, so nothing is set until it has been read. */
  #changes: Promise<void>;
  #failed = false;

  constructor(private readonly storage: ObjectStorage, private readonly onError: (error: unknown) => void) {
    this.#changes = storage.getAlarm().then((time) => void (this.#armedAt = time ?? Infinity), onError);
  }

  now(): number {
    return Date.now();
  }

  after(ms: number, run: () => void): () => void {
    const task = { at: Math.ceil(this.now() + Math.max(ms, 0)), run };
    this.#tasks.add(task);
    this.#change(() => this.#tasks.has(task) && task.at < this.#armedAt ? task.at : undefined);
    return () => void this.#tasks.delete(task);
  }

  /** For when the alarm has rung: starts what is due. `align` must follow. */
  async ring(): Promise<void> {
    await this.#changes;
    this.#armedAt = Infinity;
    const now = this.now();
    for (const task of [...this.#tasks]) if (task.at <= now && this.#tasks.delete(task)) task.run();
  }

  /** Sets the alarm for the first task, or clears it. Only for when the tasks in memory are all that there are. */
  align(): Promise<void> {
    return this.#change(() => this.#tasks.values().reduce((first, { at }) => Math.min(first, at), Infinity));
  }

  /** Whether the last change to the alarm was refused. */
  get failed(): boolean {
    return this.#failed;
  }

  #change(wanted: () => number | undefined): Promise<void> {
    return this.#changes = this.#changes.then(async () => {
      const time = wanted();
      if (time === undefined || time === this.#armedAt) return;
      await (time === Infinity ? this.storage.deleteAlarm() : this.storage.setAlarm(time));
      this.#armedAt = time;
      this.#failed = false;
    }).catch((error) => {
      this.#failed = true;
      this.onError(error);
    });
  }
}
