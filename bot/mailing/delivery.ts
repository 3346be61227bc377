import * as z from "zod";
import { defineDelivery, type Delivery } from "../module/delivery.ts";
import type { MailingOptions } from "../module/mailing.ts";
import { isBlocked, isPassingFault } from "../telegram/faults.ts";
import { hasEnded, type Runs } from "./runs.ts";

/** Resuming or cancelling ends the wait early. */
const PAUSED_MS = 3_600_000;

/** One recipient's call. However it ends it must be counted, or its run would never finish. */
export function deliveryOf<D, R>(options: MailingOptions<D, R>, runs: Runs): Delivery<{ id: string; chat: number }> {
  return defineDelivery({
    name: `mailing-${options.name}`,
    data: z.object({ id: z.string(), chat: z.number() }),
    async prepare(tx, { id, chat }) {
      const run = await runs.get(tx, id);
      if (!run || hasEnded(run)) return undefined;
      if (run.status === "paused") return { waitMs: PAUSED_MS };
      return await options.message(chat, options.data.parse(run.data), tx) ?? { run: () => Promise.resolve() };
    },
    sent: (tx, { id }, { call }) => runs.count(tx, id, call ? "sent" : "skipped"),
    async failed(tx, { id, chat }, { description, code, uncertain }) {
      const blocked = isBlocked(description);
      const about = { mailing: options.name, id, chat };
      runs.count(tx, id, blocked ? "blocked" : "failed");
      if (!blocked) tx.log.warn("a mailing did not reach a chat", { ...about, reason: description });
      try {
        await tx.savepoint(() => options.failed?.(tx, chat, { description, code, uncertain, blocked }));
      } catch (error) {
        if (isPassingFault(error)) throw error;
        tx.log.error("a mailing's failed hook threw", { ...about, error });
      }
      return "handled" as const;
    },
  });
}
