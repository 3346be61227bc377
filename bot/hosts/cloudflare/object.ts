import type { Commit } from "../../../kv/backend.ts";
import { STORE_PATH } from "../../../kv/backends/remote_protocol.ts";
import { withDeadline } from "../../../kv/deadline.ts";
import { FORMAT_KEY } from "../../../kv/format.ts";
import { type App, type AppOptions, createAppOn } from "../../app.ts";
import { type Env, sweepMinutes } from "../../base/config.ts";
import { createRedactor, describeError } from "../../base/redact.ts";
import type { Host } from "../../start.ts";
import { AlarmClock } from "./alarm_clock.ts";
import { appEnvironment, variablesOf } from "./environment.ts";
import type { Bindings, ObjectStorage } from "./runtime.ts";
import type { ObjectBackend } from "./snapshot.ts";
import { acceptsWrites, isDailyLimit, openObjectStore, revocable, SPENT } from "./store.ts";
import { StoreRoute } from "./store_route.ts";
import { Subrequests } from "./subrequests.ts";

/** What `createWorker` needs: the module map, and the built web app's manifest.json if its pages are to be served. */
export type WorkerOptions = Omit<AppOptions, "env" | "backend" | "clock"> & { webManifest?: unknown };

/** How soon a sweep follows one that failed or was cut off. */
const RETRY_MS = 60_000;
/** How soon a sweep takes up what a command queued from outside. */
const AFTER_COMMAND_MS = 2000;
/** How long a restore waits for the work in hand. */
const STOP_MS = 5000;

const runtimeFetch = globalThis.fetch;
const noSuchThing = () => Promise.reject(new Error("a Worker has no disk, and no database but its own"));
const host: Host = { openBackend: noSuchThing, readLocalFile: noSuchThing };

/** The whole bot, in one Durable Object. It starts at its first event, and holds nothing that would keep it awake. */
export class BotObject {
  readonly #env: Env;
  readonly #clock: AlarmClock;
  readonly #subrequests: Subrequests;
  readonly #route: StoreRoute;
  #backend?: ObjectBackend;
  #running?: { app: Promise<App>; fence: AbortController };
  #restoreStep?: Promise<unknown>;
  #sweptAt = -Infinity;
  #nextSweep?: { at: number; cancel(): void };
  #spent = false;

  constructor(private readonly storage: ObjectStorage, bindings: Bindings, private readonly options: WorkerOptions) {
    this.#env = variablesOf(bindings);
    this.#clock = new AlarmClock(storage, (error) => {
      if (isDailyLimit(error)) this.#spent = true;
      else this.#report("could not set the alarm", error);
    });
    this.#subrequests = new Subrequests(options.fetch ?? runtimeFetch, this.#clock);
    // Modules and libraries make requests of their own, under the same cap.
    globalThis.fetch = this.#subrequests.fetch;
    this.#route = new StoreRoute(this.#env, () => this.#store(), (commit) => this.#commitFromOutside(commit));
  }

  async fetch(request: Request): Promise<Response> {
    this.#beginEvent();
    const { pathname } = new URL(request.url);
    if (pathname === STORE_PATH && this.#route.isOn) return await this.#route.answer(request);
    // A handler that ran now could reply and then fail to record it, at every redelivery until midnight.
    if (this.#spent && (pathname === "/health" || !["GET", "HEAD"].includes(request.method))) return unavailable(SPENT);
    let app: App;
    try {
      app = await this.#wake();
    } catch (error) {
      return unavailable(this.#spent ? SPENT : this.#report("Switchboard cannot start", error));
    }
    try {
      return await app(request, { remoteAddr: { hostname: request.headers.get("cf-connecting-ip") ?? undefined } });
    } catch (error) {
      app.log.error("request failed", { error });
      return this.#spent ? unavailable(SPENT) : new Response("internal error", { status: 500 });
    }
  }

  /** Alarms run one at a time, so this only starts the work. Its lease renewals then keep the object awake. */
  async alarm(): Promise<void> {
    this.#beginEvent();
    await this.#clock.ring();
    await this.#wake().catch((error) => this.#report("Switchboard cannot start", error));
    await this.#clock.align();
    if (this.#clock.failed) throw new Error("the next alarm could not be set, so this one must be repeated");
  }

  #beginEvent(): void {
    this.#subrequests.renew();
    if (!this.#spent || !acceptsWrites(this.storage)) return;
    this.#spent = false;
    this.#sweptAt = -Infinity;
  }

  #store(): ObjectBackend {
    try {
      return this.#backend ??= openObjectStore(this.storage, Date.now, (error) => this.#storeFailed(error));
    } catch (error) {
      this.#storeFailed(error);
      throw error;
    }
  }

  #storeFailed(error: unknown): void {
    if (isDailyLimit(error) && !this.#spent) {
      this.#spent = true;
      console.error(SPENT);
    }
    this.#sweepIn(RETRY_MS);
  }

  /** Starts the app if need be. Sweeps ride on events, so that none wakes an idle object. */
  async #wake(): Promise<App> {
    while (this.#restoreStep) await this.#restoreStep;
    const app = await (this.#running ??= this.#start()).app;
    if (!this.#spent && Date.now() - this.#sweptAt >= sweepMinutes(this.#env) * 60_000) void this.#sweep(app);
    return app;
  }

  #start(): { app: Promise<App>; fence: AbortController } {
    const fence = new AbortController();
    const { webManifest, ...options } = this.options;
    this.#sweptAt = -Infinity;
    const cancelGuard = this.#guard();
    const app = Promise.try(() =>
      createAppOn(host, {
        ...options,
        env: appEnvironment(this.#env, webManifest),
        backend: revocable(this.#store(), fence.signal),
        clock: this.#clock,
        fetch: this.#subrequests.fetch,
        timing: { ...options.timing, firstSweep: Infinity },
      })
    ).finally(cancelGuard);
    app.catch(() => this.#running?.fence === fence && (this.#running = undefined));
    return { app, fence };
  }

  async #sweep(app: App): Promise<void> {
    this.#sweptAt = Date.now();
    const cancelGuard = this.#guard();
    await app.runJobs();
    cancelGuard();
    await this.#clock.align();
  }

  /** Until a sweep has found what waits, only this alarm would bring the object back after a crash. */
  #guard(): () => void {
    let cancel: () => void;
    const arm = () => void (cancel = this.#clock.after(RETRY_MS, arm));
    arm();
    return () => cancel();
  }

  #sweepIn(ms: number): void {
    const at = Date.now() + ms;
    if (at >= (this.#nextSweep?.at ?? Infinity)) return;
    this.#nextSweep?.cancel();
    const cancel = this.#clock.after(ms, () => {
      this.#nextSweep = undefined;
      this.#sweptAt = -Infinity;
    });
    this.#nextSweep = { at, cancel };
  }

  /** A restore begins and ends by writing the format. The app stops for the first, and refuses to start between. */
  async #commitFromOutside(commit: Commit): Promise<string | null> {
    if (!commit.writes.some(({ key }) => key === FORMAT_KEY)) {
      if (!commit.checks.some(({ key }) => key === FORMAT_KEY)) this.#sweepIn(AFTER_COMMAND_MS);
      return await this.#store().commit(commit);
    }
    while (this.#restoreStep) await this.#restoreStep;
    const step = this.#stop().then(() => this.#store().commit(commit));
    this.#restoreStep = step.catch(() => {}).then(() => {
      this.#restoreStep = undefined;
      this.#sweepIn(AFTER_COMMAND_MS);
    });
    return await step;
  }

  async #stop(): Promise<void> {
    const running = this.#running;
    this.#running = undefined;
    if (!running) return;
    await withDeadline(running.app.then((app) => app.close()).catch(() => {}), STOP_MS, () => {});
    running.fence.abort(new Error("the bot was stopped for a restore"));
  }

  #report(what: string, error: unknown): string {
    const text = createRedactor(this.#env)(`${what}: ${describeError(error)}`);
    console.error(text);
    return text;
  }
}

function unavailable(reason: string): Response {
  const headers = { "cache-control": "no-store", "retry-after": "60" };
  return Response.json({ status: "down", reason }, { status: 503, headers });
}
