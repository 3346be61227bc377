import { type Caller, type HttpCtx, takeRate } from "../../bot/mod.ts";
import { tooMany } from "./problem.ts";
import type { ApiSettings } from "./settings.ts";

const MINUTE_MS = 60_000;

/** Each caller's allowance. Writes are counted in the store; reads per instance, so that a read costs no write. */
export class Rates {
  #minute = 0;
  readonly #reads = new Map<string, number>();

  async take(ctx: HttpCtx<ApiSettings>, { actor }: Caller, method: string): Promise<void> {
    const caller = `${actor.keyId ?? actor.id}`;
    if (method !== "GET") {
      const limit = { max: ctx.settings.writes_per_minute, seconds: 60 };
      const verdict = await ctx.db.transaction((tx) => takeRate(tx, `rate/${caller}`, limit));
      if (!verdict.allowed) throw tooMany("rate_limited", verdict.waitSeconds);
      return;
    }
    const minute = Math.floor(ctx.now() / MINUTE_MS);
    if (minute !== this.#minute) this.#reads.clear();
    this.#minute = minute;
    const reads = (this.#reads.get(caller) ?? 0) + 1;
    this.#reads.set(caller, reads);
    if (reads > ctx.settings.reads_per_minute) {
      throw tooMany("rate_limited", Math.ceil(((minute + 1) * MINUTE_MS - ctx.now()) / 1000));
    }
  }
}
