import { denoCommand, script, startProcess } from "../../support/process.ts";
import type { Kill } from "../../chaos/check.ts";
import { TIMED_OUT } from "./settings.ts";
import type { Wire } from "./wire.ts";

export const SLOTS = [0, 1];

type Bot = Awaited<ReturnType<typeof startProcess>> & { id: number };

/** The bot processes: two slots, each refilled after a kill. */
export class Fleet {
  readonly kills: Kill[] = [];
  readonly #slots = new Map<number, Bot>();
  #started = 0;

  constructor(private readonly env: Record<string, string>, private readonly wire: Wire) {}

  /** `undefined` while the slot is empty: a dead process's port may belong to anyone. */
  urlOf(slot: number): string | undefined {
    return this.#slots.get(slot)?.url;
  }

  async start(slots = SLOTS): Promise<void> {
    await settleAll(slots.map(async (slot) => {
      const id = ++this.#started;
      const env = { ...this.env, TELEGRAM_API_ROOT: this.wire.rootFor(id) };
      this.#slots.set(slot, {
        ...await startProcess(denoCommand(script("scripts/tools/chaos/bot_main.ts"), { env })),
        id,
      });
    }));
  }

  async killAndRestart(slots: number[]): Promise<void> {
    await settleAll(slots.map(async (slot) => {
      const at = Date.now();
      const process = await this.#end(slot);
      if (process !== undefined) this.kills.push({ process, at, goneAt: Date.now() });
    }));
    await this.start(slots);
  }

  async stop(): Promise<void> {
    await settleAll(SLOTS.map((slot) => this.#end(slot)));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  async #end(slot: number): Promise<number | undefined> {
    const bot = this.#slots.get(slot);
    if (!bot) return undefined;
    this.#slots.delete(slot);
    const status = await bot.stop("SIGKILL").catch(() => undefined);
    if (status?.signal !== "SIGKILL") throw new Error(`a bot ended by itself:\n${bot.output().slice(-2000)}`);
    for (const [, call] of bot.output().matchAll(new RegExp(`^${TIMED_OUT} (\\d+)$`, "gm"))) {
      this.wire.markTimedOut(bot.id, Number(call));
    }
    return bot.id;
  }
}

/** Like `Promise.all`, but a failure leaves nothing running behind it. */
export async function settleAll(tasks: Promise<unknown>[]): Promise<void> {
  for (const result of await Promise.allSettled(tasks)) if (result.status === "rejected") throw result.reason;
}
