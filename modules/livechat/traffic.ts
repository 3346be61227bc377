import { MinuteRate } from "../_rates/mod.ts";
import { tooMany } from "./problem.ts";
import { type ChatCtx, MB } from "./settings.ts";

const ARRIVING_BYTES = { perAddress: 25 * MB, overall: 50 * MB };

/** The limits that guard one instance. They are kept in memory, so that looking at the chat stores nothing. */
export class Traffic {
  readonly #requests = new MinuteRate();
  readonly #uploads = new Set<{ address?: string; bytes: number }>();

  count({ address, settings, now }: ChatCtx): void {
    const waitMs = this.#requests.take(address, settings.requests_per_minute, now());
    if (waitMs !== undefined) throw tooMany("limit-address", waitMs);
  }

  /** Runs an upload, unless too many bytes would then be held in memory at once. */
  async uploading<T>({ address }: ChatCtx, bytes: number, run: () => Promise<T>): Promise<T> {
    const upload = { address, bytes };
    const all = [...this.#uploads, upload];
    const total = (uploads: typeof all) => uploads.reduce((sum, each) => sum + each.bytes, 0);
    const own = all.filter((each) => each.address === address);
    if (total(own) > ARRIVING_BYTES.perAddress || total(all) > ARRIVING_BYTES.overall) {
      throw tooMany("limit-busy", 3000);
    }
    this.#uploads.add(upload);
    try {
      return await run();
    } finally {
      this.#uploads.delete(upload);
    }
  }
}
