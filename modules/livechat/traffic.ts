import { tooMany } from "./problem.ts";
import { type ChatCtx, MB } from "./settings.ts";

const MINUTE_MS = 60_000;
const MAX_ADDRESSES = 100_000;
const ARRIVING_BYTES = { perAddress: 25 * MB, overall: 50 * MB };

/** The limits that guard one instance. They are kept in memory, so that looking at the chat stores nothing. */
export class Traffic {
  #minute = 0;
  readonly #requests = new Map<string | undefined, number>();
  readonly #uploads = new Set<{ address?: string; bytes: number }>();

  count({ address, settings, now }: ChatCtx): void {
    const minute = Math.floor(now() / MINUTE_MS);
    if (minute !== this.#minute || this.#requests.size >= MAX_ADDRESSES) this.#requests.clear();
    this.#minute = minute;
    const requests = (this.#requests.get(address) ?? 0) + 1;
    this.#requests.set(address, requests);
    if (requests > settings.requests_per_minute) throw tooMany("limit-address", MINUTE_MS - now() % MINUTE_MS);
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
