// What each key has read, by route and day. Every instance keeps a record of its own, so that none conflict.
import * as z from "zod";
import {
  defineCollection,
  fromBase64,
  InvalidCursorError,
  type KVReader,
  type ModuleContext,
  type Page,
  toBase64,
} from "../../bot/mod.ts";
import { perBot } from "../_per_bot/mod.ts";
import { utcDay } from "../_values/mod.ts";

export const KEEP_DAYS = 90;
const DAY_MS = 86_400_000;
/** A count is stored when it has grown by this share: each of the first reads, then ever fewer. */
const UNSAVED_SHARE = 0.1;
/** What is left unsaved goes with any API request, this often. */
const SAVE_EVERY_MS = 5 * 60_000;

const readsSchema = z.object({
  keyId: z.string(),
  day: z.string(),
  route: z.string(),
  instance: z.string(),
  count: z.int(),
  lastAt: z.number(),
});
export type Reads = z.infer<typeof readsSchema>;

const slotOf = ({ day, route }: Pick<Reads, "day" | "route">) => `${day} ${route}`;

export const keyReads = defineCollection({
  name: "key_reads",
  schema: readsSchema,
  id: (reads) => [reads.keyId, slotOf(reads), reads.instance],
  expiresAt: ({ day }) => Date.parse(day) + (KEEP_DAYS + 1) * DAY_MS,
});

type Ctx = Pick<ModuleContext, "bot" | "db" | "log" | "now">;

interface Tally {
  reads: Reads;
  saved: number;
  saving?: Promise<void>;
}

class ReadCounter {
  readonly #instance = crypto.randomUUID().slice(0, 13);
  readonly #tallies = new Map<string, Tally>();
  #savedAt = 0;

  async count(ctx: Ctx, keyId: string, route: string): Promise<void> {
    const fresh = { keyId, day: utcDay(ctx.now()), route, instance: this.#instance, count: 0, lastAt: 0 };
    const name = `${keyId} ${slotOf(fresh)}`;
    const tally = this.#tallies.get(name) ?? { reads: fresh, saved: 0 };
    this.#tallies.set(name, tally);
    tally.reads = { ...tally.reads, count: tally.reads.count + 1, lastAt: ctx.now() };
    if (tally.reads.count - tally.saved > tally.saved * UNSAVED_SHARE) await this.#save(ctx, tally);
  }

  async saveIfDue(ctx: Ctx): Promise<void> {
    if (ctx.now() - this.#savedAt >= SAVE_EVERY_MS) await this.saveAll(ctx);
  }

  async saveAll(ctx: Ctx): Promise<void> {
    this.#savedAt = ctx.now();
    await Promise.all([...this.#tallies].map(async ([name, tally]) => {
      await tally.saving;
      if (tally.reads.count > tally.saved) await this.#save(ctx, tally);
      if (tally.reads.count === tally.saved && tally.reads.day < utcDay(ctx.now())) this.#tallies.delete(name);
    }));
  }

  /** One write at a time for a record. A failed one is made up for by the next, which stores the whole count. */
  #save({ db, log }: Ctx, tally: Tally): Promise<void> {
    const { reads } = tally;
    return tally.saving ??= db.transaction((tx) => keyReads.put(tx, reads))
      .then(() => void (tally.saved = reads.count), (error) => log.warn("a key's reads were not stored yet", { error }))
      .finally(() => tally.saving = undefined);
  }
}

/** This instance's counter for a bot. */
export const readCounterOf = perBot(() => new ReadCounter());

function slotIn(cursor: string): string {
  try {
    return z.string().regex(/^\d{4}-\d\d-\d\d \/.{0,300}$/).parse(
      new TextDecoder().decode(fromBase64(cursor, "base64url")),
    );
  } catch {
    throw new InvalidCursorError();
  }
}

/** Newest day first, with every instance's counts added up. */
export async function pageOfReads(
  source: KVReader,
  keyId: string,
  { limit = 50, cursor }: { limit?: number; cursor?: string },
): Promise<Page<Reads>> {
  const items: Reads[] = [];
  for await (const reads of keyReads.all(source, { prefix: [keyId], below: cursor && slotIn(cursor), reverse: true })) {
    const last = items.at(-1);
    if (last && slotOf(last) === slotOf(reads)) {
      last.count += reads.count;
      last.lastAt = Math.max(last.lastAt, reads.lastAt);
    } else if (last && items.length >= limit) {
      return { items, cursor: toBase64(new TextEncoder().encode(slotOf(last)), "base64url") };
    } else items.push(reads);
  }
  return { items };
}
