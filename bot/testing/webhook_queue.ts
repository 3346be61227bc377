import type { Update } from "grammy/types";
import { type Clock, systemClock } from "../base/clock.ts";

const SILENCE_MS = 60_000;
const LONGEST_RETRY_AFTER_S = 3600;
const LIFETIME_MS: Readonly<Record<string, number>> = { callback_query: 150_000, inline_query: 30_000 };
const USUAL_LIFETIME_MS = 24 * 3600_000;

export interface WebhookQueueOptions {
  /** Makes one try. A rejection is a failed try. */
  post(update: Update, tries: number): Promise<Response>;
  /** Default 40, as `max_connections`. */
  connections?: number;
  clock?: Clock;
  random?: () => number;
  /** Ends the retries: what is still queued resolves to false. */
  signal?: AbortSignal;
}

interface Queue {
  items: { update: Update; expiresAt: number; settle(accepted: boolean): void }[];
  /** Resolves when the queue is empty or waits to retry. */
  rest: PromiseWithResolvers<void>;
}

/** Telegram's side of a webhook: each chat's updates go one at a time, and again until the answer is 2xx. */
export class WebhookQueue {
  readonly #queues = new Map<string, Queue>();
  readonly #options: WebhookQueueOptions;
  readonly #clock: Clock;
  readonly #free: { connections: number; places: number };
  /** Queues that are due, and those that the server has not loaded yet. */
  readonly #ready: (() => void)[] = [];
  readonly #unloaded: (() => void)[] = [];
  readonly #posts = new Set<Promise<void>>();
  readonly #sleepers = new Set<() => void>();

  constructor(options: WebhookQueueOptions) {
    const { connections = 40, clock = systemClock, signal } = options;
    this.#options = options;
    this.#clock = clock;
    // With twice as many queues stuck as there are connections, all delivery halts.
    this.#free = { connections, places: 2 * connections };
    signal?.addEventListener("abort", () => this.#sleepers.forEach((wake) => wake()), { once: true });
  }

  /** How many updates are not accepted yet. */
  get pending(): number {
    return this.#queues.values().reduce((sum, { items }) => sum + items.length, 0);
  }

  /** Resolves to true once the update is accepted, or to false if it expires first. */
  deliver(update: Update): Promise<boolean> {
    const { name, kind } = queueOf(update);
    const { promise, resolve: settle } = Promise.withResolvers<boolean>();
    const item = { update, settle, expiresAt: this.#clock.now() + (LIFETIME_MS[kind] ?? USUAL_LIFETIME_MS) };
    const known = this.#queues.get(name);
    if (known) known.items.push(item);
    else {
      const queue: Queue = { items: [item], rest: Promise.withResolvers() };
      this.#queues.set(name, queue);
      this.#load(name, queue);
    }
    return promise;
  }

  /** Like `deliver`, but also resolves when the update can go no further until time passes. */
  async offer(update: Update): Promise<void> {
    const delivered = this.deliver(update);
    const { rest } = this.#queues.get(queueOf(update).name) ?? {};
    await Promise.race([delivered, rest?.promise, ...this.#unloaded.length > 0 ? [this.idle()] : []]);
  }

  /** Waits until nothing is being posted. */
  async idle(): Promise<void> {
    while (this.#posts.size > 0) await Promise.all(this.#posts);
  }

  #load(name: string, queue: Queue): void {
    this.#unloaded.push(() => this.#ready.push(() => this.#try(name, queue, 0)));
    this.#pump();
  }

  #pump(): void {
    for (; this.#free.places > 0 && this.#unloaded.length > 0; this.#free.places--) this.#unloaded.shift()!();
    while (this.#free.connections > 0 && this.#ready.length > 0) {
      this.#free.connections--;
      this.#ready.shift()!();
    }
  }

  #try(name: string, queue: Queue, tries: number): void {
    const { update, expiresAt, settle } = queue.items[0]!;
    const over = () => this.#options.signal?.aborted || this.#clock.now() > expiresAt;
    const answer = Promise.resolve().then(() => over() ? undefined : this.#options.post(update, tries));
    const post: Promise<void> = answer.catch(() => undefined).then((response) => {
      this.#posts.delete(post);
      this.#free.connections++;
      if (response?.ok || over()) {
        settle(response?.ok ?? false);
        this.#advance(name, queue);
      } else this.#retry(queue, this.#pauseAfter(tries, response), () => this.#try(name, queue, tries + 1));
      this.#pump();
    });
    this.#posts.add(post);
  }

  #advance(name: string, queue: Queue): void {
    this.#free.places++;
    queue.items.shift();
    if (queue.items.length > 0) return this.#load(name, queue);
    this.#queues.delete(name);
    queue.rest.resolve();
  }

  #retry(queue: Queue, ms: number, again: () => void): void {
    if (ms === 0) return void this.#ready.push(again);
    const wake = () => {
      cancel();
      this.#sleepers.delete(wake);
      queue.rest = Promise.withResolvers();
      this.#ready.push(again);
      this.#pump();
    };
    const cancel = this.#clock.after(ms, wake);
    this.#sleepers.add(wake);
    queue.rest.resolve();
  }

  /** At once, then 2, 4, 8 s and so on, up to one or two minutes. */
  #pauseAfter(tries: number, response: Response | undefined): number {
    const asked = Number(response?.headers.get("retry-after"));
    if (asked > 0) return Math.min(asked, LONGEST_RETRY_AFTER_S) * 1000;
    return tries === 0 ? 0 : Math.min(2 ** tries, 60 + 60 * (this.#options.random ?? Math.random)()) * 1000;
  }
}

/** Messages and edits queue by chat, across its topics. Other kinds have queues of their own, queries by sender. */
function queueOf({ update_id: _, ...kinds }: Update): { name: string; kind: string } {
  const [kind = "", event] = Object.entries(kinds)[0] ?? [];
  const { chat, from } = (event ?? {}) as Partial<Record<"chat" | "from", { id: number }>>;
  return { kind, name: `${kind.replace(/^edited_/, "")} ${(chat ?? from)?.id}` };
}

/** One try over HTTP. Telegram drops a connection that is silent for a minute. */
export async function postUpdate(url: string, secret: string, update: Update): Promise<Response> {
  const response = await fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json", "x-telegram-bot-api-secret-token": secret },
    body: JSON.stringify(update),
    signal: AbortSignal.timeout(SILENCE_MS),
  });
  await response.arrayBuffer();
  return response;
}
