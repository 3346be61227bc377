import { GrammyError, type Transformer } from "grammy/web";
import { commandLine } from "../../kv/runtime.ts";
import { toHex } from "../../kv/bytes.ts";
import type { Tx } from "../module/context.ts";
import { describeError } from "../base/redact.ts";
import { sha256 } from "../base/sha256.ts";
import { PLATFORM } from "../module/platform.ts";
import type { Engine } from "../engine/engine.ts";
import { closeIncident, type Incident, openIncident } from "./records.ts";
import type { KVStore } from "../../kv/types.ts";

/** However often a fault repeats, a process logs it and asks the store about it only this often. */
const REPEAT_MS = 60_000;
const CONFLICTS_TO_REPORT = 3;
const FAILURES_TO_REPORT = 5;
/** Two copies take turns at succeeding, and one may back off for a minute, so only a longer calm shows that it left. */
const CALM_MS = 2 * 60_000;
/** Anyone can post a wrong secret, so the owner hears of it at most this often. */
const SECRET_NOTICE_SECONDS = 86_400;
const SECRET_TOLD = "told/webhook_secret";

const POLLING = ["polling_failed", "polling_webhook", "polling_conflict"] as const;
type Fault = typeof POLLING[number] | "token_rejected" | "webhook_secret";

type Watched = Pick<Engine, "config" | "registry" | "clock" | "log" | "redact" | "background">;

/** Turns what this process sees of Telegram into the platform's own incidents. It never throws or delays its caller. */
export class Monitor {
  /** The incidents believed open, so that a success costs nothing while there is none. */
  #open = new Set<string>();
  /** When each fault was last seen to be absent, which ends an incident that another process opened before then. */
  readonly #absentAt = new Map<string, number>();
  readonly #lastAt = new Map<string, number>();
  #changes: Promise<unknown> = Promise.resolve();
  #failures = 0;
  #conflicts = 0;
  #calmSince?: number;

  constructor(
    private readonly bot: Watched,
    private readonly prefix: string,
    private readonly store: () => KVStore<Tx>,
  ) {}

  pollFailed(error: unknown): void {
    const refusal = error instanceof GrammyError ? error : undefined;
    if (refusal?.error_code === 401) return this.#raise("token_rejected");
    if (refusal?.error_code !== 409) {
      if (++this.#failures >= FAILURES_TO_REPORT) this.#raise("polling_failed", { reason: describeError(error) });
      return;
    }
    const now = this.bot.clock.now();
    if (now - (this.#calmSince ?? now) >= CALM_MS) this.#conflicts = 0;
    this.#calmSince = now;
    if (++this.#conflicts < CONFLICTS_TO_REPORT) return;
    this.#raise(/webhook/i.test(refusal.description) ? "polling_webhook" : "polling_conflict");
  }

  polled(): void {
    const now = this.bot.clock.now();
    this.#failures = 0;
    for (const fault of ["token_rejected", "polling_failed", "polling_webhook"] as const) this.#clear(fault);
    if (now - (this.#calmSince ??= now) >= CALM_MS) this.#clear("polling_conflict");
  }

  /** `plausible` is false for a request that Telegram cannot have sent, which is only logged. */
  secretRefused(plausible: boolean): void {
    if (this.#isDue("logging a wrong secret")) {
      this.bot.log.warn(
        `refused a webhook call whose secret is not ${this.prefix}TELEGRAM_WEBHOOK_SECRET: ` +
          `if it came from Telegram, run \`${commandLine("register")}\``,
      );
    }
    if (plausible) this.#raise("webhook_secret");
  }

  secretAccepted(): void {
    this.#clear("webhook_secret");
  }

  /** Watches a client's calls for a rejected token. */
  readonly watchToken: Transformer = async (next, method, payload, signal) => {
    const answer = await next(method, payload, signal);
    if (answer.ok) this.#clear("token_rejected");
    else if (answer.error_code === 401) this.#raise("token_rejected");
    return answer;
  };

  /** Learns what is stored, ends the incidents that this process knows to be over, and returns the rest. */
  async reconcile(stored: Incident[]): Promise<Incident[]> {
    const over = await Promise.all(stored.map((incident) => this.#isOver(incident)));
    const open = stored.filter((_, index) => !over[index]);
    this.#open = new Set(open.filter(({ module }) => module === PLATFORM).map(({ name }) => faultOf(name)));
    for (const { module, name } of stored.filter((_, index) => over[index])) {
      await this.#change((tx) => closeIncident(tx, module, name));
    }
    return open;
  }

  async #isOver({ module, name, since }: Incident): Promise<boolean> {
    const { config, registry } = this.bot;
    if (module !== PLATFORM) return !registry.byName.has(module);
    const fault = faultOf(name);
    if ((this.#absentAt.get(fault) ?? -Infinity) >= since) return true;
    if (fault === "token_rejected") return name !== await this.#nameOf(fault);
    return config.mode === "polling" ? fault === "webhook_secret" : POLLING.some((known) => known === fault);
  }

  #raise(fault: Fault, args: Incident["args"] = {}): void {
    this.#absentAt.delete(fault);
    if (!this.#isDue(fault)) return;
    this.#open.add(fault);
    this.#change(async (tx) => {
      const rationed = fault === "webhook_secret";
      const quiet = rationed && await tx.get(SECRET_TOLD) !== null;
      const opened = await openIncident(tx, {
        module: PLATFORM,
        name: await this.#nameOf(fault),
        text: `incident-${fault}`,
        args: Object.fromEntries(Object.entries(args).map(([key, text]) => [key, this.bot.redact(`${text}`)])),
        publicArgs: { prefix: this.prefix },
        quiet,
      });
      if (opened && rationed && !quiet) tx.put(SECRET_TOLD, "1", { expirationTtl: SECRET_NOTICE_SECONDS });
    });
  }

  #clear(fault: Fault): void {
    this.#absentAt.set(fault, this.bot.clock.now());
    if (this.#open.delete(fault)) this.#change(async (tx) => closeIncident(tx, PLATFORM, await this.#nameOf(fault)));
  }

  #isDue(what: string): boolean {
    const now = this.bot.clock.now();
    if (now - (this.#lastAt.get(what) ?? -Infinity) < REPEAT_MS) return false;
    this.#lastAt.set(what, now);
    return true;
  }

  /** One at a time, so that an end cannot overtake its start. */
  #change(body: (tx: Tx) => Promise<void>): Promise<unknown> {
    const change = this.#changes.then(() => this.store().transaction(body));
    return this.#changes = this.bot.background.track("recording an incident", change);
  }

  /** A token's incident carries a digest of it, so that a start with another token ends it. */
  async #nameOf(fault: Fault): Promise<string> {
    if (fault !== "token_rejected") return fault;
    const digest = await sha256(this.bot.config.token);
    return `${fault}:${toHex(digest.subarray(0, 4))}`;
  }
}

function faultOf(name: string): string {
  return name.split(":")[0]!;
}
