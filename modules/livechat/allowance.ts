// What visitors may send in each hour of the clock, from one address and in all.
import * as z from "zod";
import { type KVReader, sha256Hex } from "../../bot/mod.ts";
import { tooMany } from "./problem.ts";
import { type ChatCtx, type ChatSettings, MB } from "./settings.ts";

const HOUR_MS = 3_600_000;
const KINDS = ["visitors", "messages", "uploads", "bytes"] as const;
type Kind = typeof KINDS[number];

/** What a request uses up. */
export type Cost = Partial<Record<Kind, number>>;

const cost = z.partialRecord(z.enum(KINDS), z.number());
/** The overall counters only grow, so that nobody conflicts on them. This is where they stood as an hour began. */
const baseline = z.object({ hour: z.number(), totals: cost }).optional();

function sum(a: Cost, b: Cost, sign = 1): Cost {
  return Object.fromEntries(KINDS.map((kind) => [kind, (a[kind] ?? 0) + sign * (b[kind] ?? 0)]));
}

function limitsOf(settings: ChatSettings, scope: "per_address" | "overall"): Record<Kind, number> {
  return {
    visitors: settings[`visitors_${scope}`],
    messages: settings[`messages_${scope}`],
    uploads: settings[`uploads_${scope}`],
    bytes: settings[`upload_mb_${scope}`] * MB,
  };
}

function exceeded(used: Cost, wanted: Cost, limits: Record<Kind, number>): Kind | undefined {
  return KINDS.find((kind) => wanted[kind] && (used[kind] ?? 0) + wanted[kind] > limits[kind]);
}

const hourOf = (now: number) => Math.floor(now / HOUR_MS);
const restOfHour = (now: number) => HOUR_MS - now % HOUR_MS;

async function overallUse(db: KVReader, hour: number): Promise<{ used: Cost; newBaseline?: Cost }> {
  const [counters, start] = await Promise.all([db.counters("used/"), db.read("baseline", baseline)]);
  const totals: Cost = Object.fromEntries(counters);
  return start && start.hour >= hour ? { used: sum(totals, start.totals, -1) } : { used: {}, newBaseline: totals };
}

/** The overall limits that have been reached in this hour. */
export async function usedUp(db: KVReader, settings: ChatSettings, now: number): Promise<string[]> {
  const { used } = await overallUse(db, hourOf(now));
  const limits = limitsOf(settings, "overall");
  return KINDS.filter((kind) => (used[kind] ?? 0) >= limits[kind])
    .map((kind) => `${kind === "bytes" ? "upload_mb" : kind}_overall`);
}

async function addressKey(ctx: ChatCtx): Promise<string> {
  return `address/${(await sha256Hex(`${hourOf(ctx.now())}/${ctx.address}`)).slice(0, 24)}`;
}

function checkAddress(ctx: ChatCtx, used: Cost, wanted: Cost): void {
  const kind = exceeded(used, wanted, limitsOf(ctx.settings, "per_address"));
  if (kind) {
    throw tooMany(kind === "uploads" || kind === "bytes" ? "limit-files" : "limit-address", restOfHour(ctx.now()));
  }
}

/** One instance's view of the allowance. */
export class Allowance {
  /** What is being taken now, and so may not be in the counters yet. */
  #taking: Cost = {};
  #warnedInHour?: number;

  /** Refuses as `take` would, without writing. */
  async check(ctx: ChatCtx, wanted: Cost): Promise<void> {
    const key = await addressKey(ctx);
    const [own, all] = await Promise.all([ctx.db.read(key, cost.default({})), overallUse(ctx.db, hourOf(ctx.now()))]);
    checkAddress(ctx, own, wanted);
    this.#checkOverall(ctx, all.used, wanted);
  }

  /** A refusal writes nothing. */
  async take(ctx: ChatCtx, wanted: Cost): Promise<void> {
    const hour = hourOf(ctx.now());
    const ahead = this.#taking;
    this.#taking = sum(ahead, wanted);
    try {
      const [key, { used, newBaseline }] = await Promise.all([addressKey(ctx), overallUse(ctx.db, hour)]);
      this.#checkOverall(ctx, used, wanted);
      // Those ahead may yet be refused themselves, so the wait is short.
      if (exceeded(sum(used, ahead), wanted, limitsOf(ctx.settings, "overall"))) throw tooMany("limit-busy", 2000);
      await ctx.db.transaction(async (tx) => {
        const own = await tx.read(key, cost.default({}));
        checkAddress(ctx, own, wanted);
        tx.putJSON(key, sum(own, wanted), { expirationTtl: Math.ceil(restOfHour(tx.now()) / 1000) });
        if (newBaseline) tx.putJSON("baseline", { hour, totals: newBaseline });
        for (const kind of KINDS) if (wanted[kind]) tx.increment(`used/${kind}`, wanted[kind]);
      });
    } finally {
      this.#taking = sum(this.#taking, wanted, -1);
    }
  }

  #checkOverall(ctx: ChatCtx, used: Cost, wanted: Cost): void {
    const kind = exceeded(used, wanted, limitsOf(ctx.settings, "overall"));
    if (!kind) return;
    const hour = hourOf(ctx.now());
    if (this.#warnedInHour !== hour) ctx.log.warn("the website chat has reached an overall limit", { limit: kind });
    this.#warnedInHour = hour;
    throw tooMany("limit-busy", restOfHour(ctx.now()));
  }
}
