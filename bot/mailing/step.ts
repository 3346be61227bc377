import type { KVReader } from "../../kv/types.ts";
import type { ModuleContext } from "../module/context.ts";
import type { Mailing, MailingOptions } from "../module/mailing.ts";
import { bookTurn, PER_TURN, takeTurn } from "./pace.ts";
import { progressOf, type Run, type Runs } from "./runs.ts";

/** The pause while there is nothing to do but wait for Telegram. */
const STALLED_MS = 5000;
const MAX_PAGES_PER_STEP = 20;
const MAX_PAGE = 1000;

interface Parts<D, R> extends Pick<Mailing<D>, "job" | "delivery"> {
  options: MailingOptions<D, R>;
  runs: Runs;
}

/** Tops the outbox up to `PER_TURN` unsettled calls. They commit together with the cursor and the next step. */
export async function takeStep<D, R>(
  ctx: ModuleContext,
  { options, runs, job, delivery }: Parts<D, R>,
  { id, step }: Pick<Run, "id" | "step">,
): Promise<void> {
  const isDue = (run?: Run): run is Run => run?.status === "sending" && run.step === step;
  const [found, outcomes] = await Promise.all([runs.get(ctx.db, id), runs.outcomes(ctx.db, id)]);
  if (!isDue(found)) return;
  const settled = Object.values(outcomes).reduce((sum, count) => sum + count);
  const room = PER_TURN - (found.queued - settled);
  // Read outside the transaction, so that recipients who are active meanwhile cause no conflict.
  const read = await readAhead(ctx.db, options, found, room);

  await ctx.db.transaction(async (tx) => {
    if (!isDue(await runs.get(tx, id))) return;
    const canSend = room > 0 && read.ahead.length > 0;
    const chats = canSend && await takeTurn(tx) ? read.ahead.slice(0, room) : [];
    // Queues of their own, so that no reply waits behind a call that is paused or being retried.
    for (const chat of chats) tx.deliver(`${runs.keyOf(id)}/${chat}`, delivery.with({ id, chat }), { priority: "low" });
    const run = { ...read, step: step + 1, queued: read.queued + chats.length, ahead: read.ahead.slice(chats.length) };
    if (run.allRead && run.ahead.length === 0 && run.queued <= settled) run.status = "done";
    else {
      const stalled = !canSend && run.cursor === found.cursor;
      tx.schedule(job, { id, step: run.step }, stalled ? tx.now() + STALLED_MS : await bookTurn(tx));
    }
    runs.put(tx, run);
    await options.stepped?.(tx, progressOf(run, outcomes));
  });
}

async function readAhead<D, R>(db: KVReader, options: MailingOptions<D, R>, run: Run, room: number): Promise<Run> {
  const { name, to } = options;
  const chats = new Set(run.ahead);
  let { cursor, skipped, allRead } = run;
  for (let pages = 0; pages < MAX_PAGES_PER_STEP && !allRead && chats.size < room; pages++) {
    const request = { limit: room - chats.size, cursor };
    const page =
      await (typeof to === "function" ? to(db, request, options.data.parse(run.data)) : to.page(db, request));
    if (!Array.isArray(page?.items) || page.items.length > MAX_PAGE) {
      throw new TypeError(`mailing "${name}": to must return { items, cursor }, with ${MAX_PAGE} items at most`);
    }
    if (page.cursor && page.cursor === cursor) {
      throw new TypeError(`mailing "${name}": to returned the cursor that it was given: return the next, or none`);
    }
    for (const recipient of page.items) {
      const chat = options.chat(recipient, db);
      if (chat === undefined) skipped++;
      else if (Number.isSafeInteger(chat)) chats.add(chat);
      else throw new TypeError(`mailing "${name}": chat must return a chat's id as a number, or undefined to skip`);
    }
    cursor = page.cursor;
    allRead = !cursor;
  }
  return { ...run, ahead: [...chats], cursor, skipped, allRead };
}
