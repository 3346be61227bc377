import type { UserFromGetMe } from "grammy/types";
import type { Api } from "grammy/web";
import type { Database } from "../../kv/database.ts";

/** A renamed bot answers to its new name after this long at most. */
const FRESH_MS = 86_400_000;

interface Stored {
  me: UserFromGetMe;
  at: number;
}

/** The answer to `getMe`, kept in the database so that a cold start makes no call. */
export class Identity {
  #known?: Stored;
  #asking?: Promise<UserFromGetMe>;

  constructor(
    private readonly api: Api,
    private readonly database: Database,
    private readonly key: string,
    stored: string | null,
  ) {
    if (stored !== null) this.#known = JSON.parse(stored);
  }

  get(): UserFromGetMe | Promise<UserFromGetMe> {
    if (this.#known && this.database.now() - this.#known.at < FRESH_MS) return this.#known.me;
    return this.#asking ??= this.#ask().finally(() => this.#asking = undefined);
  }

  async #ask(): Promise<UserFromGetMe> {
    try {
      this.#known = { me: await this.api.getMe(), at: this.database.now() };
      await this.database.commit({ checks: [], writes: [{ key: this.key, value: JSON.stringify(this.#known) }] });
    } catch (error) {
      if (!this.#known) throw error;
    }
    return this.#known.me;
  }
}
