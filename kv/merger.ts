/** A slow store must not make a request wait a whole round trip for the one ahead of it. */
const LONGEST_WAIT_MS = 2;

/** Gathers the requests that come while one is under way, and makes them together. An idle store adds no wait. */
export class Merger<Request, Answer> {
  #waiting: { request: Request; answer: PromiseWithResolvers<Answer> }[] = [];
  #running = 0;
  #timer?: ReturnType<typeof setTimeout>;

  /** `run` answers every request, in order, each with a promise of its own. */
  constructor(private readonly run: (requests: Request[]) => Promise<Answer>[]) {}

  ask(request: Request): Promise<Answer> {
    const answer = Promise.withResolvers<Answer>();
    this.#waiting.push({ request, answer });
    if (this.#running === 0) this.#flush();
    else this.#timer ??= setTimeout(() => this.#flush(), LONGEST_WAIT_MS);
    return answer.promise;
  }

  #flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const batch = this.#waiting;
    this.#waiting = [];
    this.#running += batch.length;
    this.run(batch.map(({ request }) => request)).forEach((result, index) => {
      const { resolve, reject } = batch[index]!.answer;
      result.then(resolve, reject).then(() => {
        if (--this.#running === 0 && this.#waiting.length > 0) this.#flush();
      });
    });
  }
}

/** Splits requests, in order, into runs whose sizes add up to at most `limit`. One that is larger stands alone. */
export function packed<T>(requests: T[], sizeOf: (request: T) => number, limit: number): T[][] {
  const runs: T[][] = [];
  let room = 0;
  for (const request of requests) {
    const size = sizeOf(request);
    if (size > room || runs.length === 0) {
      runs.push([]);
      room = limit;
    }
    runs.at(-1)!.push(request);
    room -= size;
  }
  return runs;
}
