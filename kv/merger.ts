/** A request waits no longer for the batch ahead of it, and not at all on a store that is never this quick. */
const LONGEST_WAIT_MS = 4;

/** Gathers the requests that come while a batch is under way, and makes them together. An idle store adds no wait. */
export class Merger<Request, Answer> {
  #waiting: { request: Request; answer: PromiseWithResolvers<Answer> }[] = [];
  #running = 0;
  #quickestMs = 0;
  #timer?: ReturnType<typeof setTimeout>;

  /** `run` answers every request, in order, each with a promise of its own. */
  constructor(private readonly run: (requests: Request[]) => Promise<Answer>[]) {}

  ask(request: Request): Promise<Answer> {
    const answer = Promise.withResolvers<Answer>();
    if (this.#waiting.push({ request, answer }) === 1) {
      if (this.#running === 0 || this.#quickestMs > LONGEST_WAIT_MS) queueMicrotask(() => this.#flush());
      else this.#timer = setTimeout(() => this.#flush(), LONGEST_WAIT_MS);
    }
    return answer.promise;
  }

  #flush(): void {
    clearTimeout(this.#timer);
    const batch = this.#waiting;
    if (batch.length === 0) return;
    this.#waiting = [];
    this.#running += batch.length;
    const started = performance.now();
    const settled = () => {
      this.#quickestMs = Math.min(this.#quickestMs || Infinity, performance.now() - started);
      if (--this.#running === 0) this.#flush();
    };
    this.run(batch.map(({ request }) => request)).forEach((result, index) => {
      const { resolve, reject } = batch[index]!.answer;
      result.then(resolve, reject).then(settled);
    });
  }
}
