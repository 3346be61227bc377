import type { Update } from "grammy/types";
import type { Backend } from "../../kv/backend.ts";
import { openBackend } from "../../kv/open.ts";
import type { KVStore } from "../../kv/types.ts";
import { type App, type AppOptions, startApp } from "../app.ts";
import type { Role } from "../module/roles.ts";
import type { Tx } from "../module/context.ts";
import { setRole } from "../people/users.ts";
import { PLATFORM } from "../module/platform.ts";
import type { Engine } from "../engine/engine.ts";
import { createModuleContext } from "../engine/scope.ts";
import { Work } from "../engine/work.ts";
import type { Env } from "../base/config.ts";
import type { Module } from "../module/manifest.ts";
import type { ModuleMap } from "../module/registry.ts";
import { TestClock } from "./clock.ts";
import { type FloodLimits, type SimMessage, type SimUser, TelegramSimulator } from "./simulator/mod.ts";
import { WebhookQueue } from "./webhook_queue.ts";
import { processHost } from "../hosts/process.ts";

const SECRET = "test-webhook-secret";
const START = Date.UTC(2030, 0, 7, 12);

/** What `testBot` needs: the modules, all of which are enabled unless `env.MODULES` says otherwise. */
export interface TestBotOptions extends Pick<AppOptions, "backend" | "timing" | "fetch"> {
  modules: Module[] | ModuleMap;
  env?: Env;
  /** For `ctx.random()` and dice. */
  seed?: number;
  /** Telegram's 429s, on the test's clock. Switch them later with `telegram.floodLimits`. */
  floodLimits?: FloodLimits;
  /** Deliver as Telegram does: a refused update holds up its chat, and comes again as the clock moves. */
  webhookQueue?: boolean;
}

/** A bot on the real request handler, a store in memory (Deno KV; on Node, SQLite) and the simulator. Use it with `await using`. */
export class TestBot implements AsyncDisposable {
  readonly clock: TestClock = new TestClock(START);
  readonly telegram: TelegramSimulator = new TelegramSimulator({
    now: () => this.clock.now(),
    random: () => this.#dice(),
  });
  /** Every log line so far. */
  readonly logs: string[] = [];
  /** The HTTP status of each update posted so far. */
  readonly statuses: number[] = [];
  readonly env: Env;
  readonly #options: AppOptions;
  readonly #instances: App[] = [];
  readonly #webhook?: WebhookQueue;
  readonly #dice: () => number;
  #backend?: Backend;
  #engine?: Engine;

  constructor(options: TestBotOptions) {
    const { modules, env, seed = 1, fetch: elsewhere = refuse, floodLimits = false, webhookQueue, ...rest } = options;
    const map = Array.isArray(modules) ? Object.fromEntries(modules.map((module) => [module.name, module])) : modules;
    this.#dice = seededRandom(seed);
    this.env = {
      TELEGRAM_BOT_TOKEN: this.telegram.token,
      TELEGRAM_WEBHOOK_SECRET: SECRET,
      TELEGRAM_API_ROOT: "https://telegram.test",
      MODULES: Object.keys(map).join(","),
      ...env,
    };
    this.#options = {
      ...rest,
      timing: { firstSweep: 0, ...rest.timing },
      modules: map,
      env: this.env,
      clock: this.clock,
      random: seededRandom(seed),
      logSink: (line) => this.logs.push(line),
      fetch: (input, init) =>
        `${input instanceof Request ? input.url : input}`.startsWith(this.env.TELEGRAM_API_ROOT!)
          ? this.telegram.fetch(input, init)
          : elsewhere(input, init),
    };
    this.telegram.floodLimits = floodLimits;
    const post = (update: Update) => this.post(update);
    if (webhookQueue) this.#webhook = new WebhookQueue({ post, clock: this.clock, random: seededRandom(seed) });
    this.telegram.onUpdate = async (update) => void await (this.#webhook?.offer(update) ?? post(update));
  }

  /** With `webhookQueue`, how many updates Telegram is still holding. */
  get pendingUpdates(): number {
    return this.#webhook?.pending ?? 0;
  }

  /** The running bot. */
  get app(): App {
    return this.#instances[0]!;
  }

  /** The database behind the bot. */
  get backend(): Backend {
    return this.#options.backend ?? this.#backend!;
  }

  /** A simulated user, created on first use. */
  user(id: number = 101, profile: Omit<Parameters<TelegramSimulator["user"]>[0], "id"> = {}): SimUser {
    return this.telegram.user({ id, ...profile });
  }

  /** What the bot has sent to a chat (user 101's by default), as it now stands, oldest first. */
  replies(chatId: number = 101, threadId?: number): SimMessage[] {
    return this.telegram.messages(chatId, threadId).filter((message) => message.from?.id === this.telegram.me.id);
  }

  /** The bot's latest message in a chat. Throws if there is none. */
  lastReply(chatId: number = 101, threadId?: number): SimMessage {
    const reply = this.replies(chatId, threadId).at(-1);
    if (!reply) throw new Error(`the bot has sent nothing to chat ${chatId}\n${this.logs.slice(-5).join("\n")}`);
    return reply;
  }

  /** Posts an update to the webhook as Telegram would; post one again to test redelivery. */
  async post(update: Update, instance: App = this.app): Promise<Response> {
    const headers = { "x-telegram-bot-api-secret-token": SECRET };
    const init = { method: "POST", headers, body: JSON.stringify(update) };
    const response = await instance(new Request("https://bot.test/webhook", init));
    this.statuses.push(response.status);
    return response;
  }

  /** Makes an HTTP request to the bot. */
  request(path: string, init?: RequestInit): Promise<Response> {
    return this.app(new Request(new URL(path, "https://bot.test"), init));
  }

  /** A module's storage, to arrange or inspect. */
  db(module: string): KVStore<Tx> {
    return createModuleContext(new Work(this.#engine!), module).db;
  }

  /** Gives a user a role, as the owner would. The owner is whoever `env.OWNER_ID` names. */
  async setRole(id: number, role: Role): Promise<void> {
    await this.db(PLATFORM).transaction((tx) => setRole(tx, { role: "owner", surface: "system" }, id, role));
    await this.idle();
  }

  /** Moves the clock, running whatever falls due. */
  async advance(ms: number): Promise<void> {
    await this.idle();
    await this.clock.advance(ms, () => this.idle());
  }

  /** Waits for work that goes on after a response. */
  async idle(): Promise<void> {
    // Each can give the other more to do: the bot's calls cause updates, and updates cause calls.
    for (let round = 0; round < 2; round++) {
      await this.#webhook?.idle();
      await Promise.all(this.#instances.map((instance) => instance.idle()));
      await this.telegram.idle();
    }
  }

  /** Starts one more instance on the same database. */
  async addInstance(env: Env = {}): Promise<App> {
    if (!this.#options.backend) this.#backend ??= await openBackend(":memory:", () => this.clock.now());
    const { app: instance, bots } = await startApp(processHost, {
      ...this.#options,
      env: { ...this.env, ...env },
      backend: this.backend,
    });
    if (this.#instances.push(instance) === 1) this.#engine = bots[0]!.engine;
    await instance.idle();
    return instance;
  }

  /** Stops the bot and starts it again on the same database, `downtime` milliseconds later. */
  async restart({ downtime = 0, env }: { downtime?: number; env?: Env } = {}): Promise<void> {
    await this.#stop();
    await this.clock.advance(downtime);
    await this.addInstance(env);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#stop();
    await this.#backend?.close();
  }

  async #stop(): Promise<void> {
    await this.idle();
    await Promise.all(this.#instances.splice(0).map((instance) => instance.close()));
  }
}

/** Starts a bot for a test. */
export async function testBot(options: TestBotOptions): Promise<TestBot> {
  const bot = new TestBot(options);
  try {
    await bot.addInstance();
    return bot;
  } catch (error) {
    await bot[Symbol.asyncDispose]();
    throw error;
  }
}

function refuse(): Promise<Response> {
  return Promise.reject(
    new TypeError("a test bot reaches only the simulator: pass `fetch` to testBot for other hosts"),
  );
}

/** mulberry32 */
export function seededRandom(seed: number): () => number {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}
