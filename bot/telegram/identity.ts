import type { UserFromGetMe } from "grammy/types";
import type { Api } from "grammy/web";
import type { Database } from "../../kv/database.ts";

const FRESH_MS = 86_400_000;
/** In a group with other bots, commands for them come all day. */
const RECHECK_MS = 60_000;

interface Stored {
  me: UserFromGetMe;
  at: number;
}

/** The answer to `getMe`, kept in the database so that a cold start makes no call. */
export class Identity {
  #known?: Stored;
  #asking?: Promise<UserFromGetMe>;
  #recheckedAt = -Infinity;

  constructor(
    private readonly api: Api,
    private readonly database: Database,
    private readonly key: string,
    stored: string | null,
  ) {
    if (stored !== null) this.#known = JSON.parse(stored);
  }

  /** `addressee` is the bot that a command names. An unknown one may be this bot, renamed. */
  get(addressee?: string): UserFromGetMe | Promise<UserFromGetMe> {
    const now = this.database.now();
    if (this.#known && now - this.#known.at < FRESH_MS) {
      const { me } = this.#known;
      if (addressee === undefined || addressee.toLowerCase() === me.username.toLowerCase()) return me;
      if (now - this.#recheckedAt < RECHECK_MS) return this.#asking ?? me;
      this.#recheckedAt = now;
    }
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
