/** A request waits no longer for the batch ahead of it, and not at all on a store that is never this quick. */
const LONGEST_WAIT_MS = 4;

/** Runs a task once the requests that have already reached the process have had their turn, where a runtime can tell. */
const afterThisTurn = (globalThis as { setImmediate?: typeof queueMicrotask }).setImmediate ?? queueMicrotask;

export interface Merging<Request, Answer> {
  /** How many of the first requests can share a round trip: at least one. */
  fit(requests: Request[]): number;
  /** Makes one round trip, and answers every request, in order. */
  run(requests: Request[]): Promise<Answer[]>;
}

/** Gathers the requests that come together, or while a batch is under way, and makes them together. */
export class Merger<Request, Answer> {
  readonly #requests: Request[] = [];
  readonly #answers: PromiseWithResolvers<Answer>[] = [];
  #running = 0;
  #quickestMs = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly merging: Merging<Request, Answer>) {}

  ask(request: Request): Promise<Answer> {
    const answer = Promise.withResolvers<Answer>();
    this.#answers.push(answer);
    if (this.#requests.push(request) === 1) {
      if (this.#running === 0 || this.#quickestMs > LONGEST_WAIT_MS) afterThisTurn(() => this.#flush());
      else this.#timer = setTimeout(() => this.#flush(), LONGEST_WAIT_MS);
    }
    return answer.promise;
  }

  #flush(): void {
    clearTimeout(this.#timer);
    while (this.#requests.length > 0) {
      const count = this.merging.fit(this.#requests);
      void this.#run(this.#requests.splice(0, count), this.#answers.splice(0, count));
    }
  }

  async #run(requests: Request[], answers: PromiseWithResolvers<Answer>[]): Promise<void> {
    const started = performance.now();
    this.#running++;
    try {
      (await this.merging.run(requests)).forEach((answer, index) => answers[index]!.resolve(answer));
    } catch (error) {
      for (const { reject } of answers) reject(error);
    }
    this.#quickestMs = Math.min(this.#quickestMs || Infinity, performance.now() - started);
    if (--this.#running === 0 && this.#requests.length > 0) afterThisTurn(() => this.#flush());
  }
}
