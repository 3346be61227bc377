import { type Caller, type HttpCtx, takeRate } from "../../bot/mod.ts";
import { MinuteRate } from "../_rates/mod.ts";
import { tooMany } from "./problem.ts";
import type { ApiSettings } from "./settings.ts";

/** Each caller's allowance. Writes are counted in the store; reads per instance, so that a read costs no write. */
export class Rates {
  readonly #reads = new MinuteRate();

  async take(ctx: HttpCtx<ApiSettings>, { actor }: Caller, method: string): Promise<void> {
    const caller = `${actor.keyId ?? actor.id}`;
    if (method !== "GET") {
      const limit = { max: ctx.settings.writes_per_minute, seconds: 60 };
      const verdict = await ctx.db.transaction((tx) => takeRate(tx, `rate/${caller}`, limit));
      if (!verdict.allowed) throw tooMany("rate_limited", verdict.waitSeconds);
      return;
    }
    const waitMs = this.#reads.take(caller, ctx.settings.reads_per_minute, ctx.now());
    if (waitMs !== undefined) throw tooMany("rate_limited", Math.ceil(waitMs / 1000));
  }
}
