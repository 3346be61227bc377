import type { ModuleContext } from "../../bot/mod.ts";
import { payloads } from "./records.ts";

/** A transaction may read 100 keys. */
const AT_ONCE = 50;

const about = (customer: number) => ({ index: "customer" as const, prefix: [customer] });

/** Not the bodies: they hold the staff's tags and names, and the desk exports the messages. */
export async function exportData(ctx: ModuleContext, customer: number): Promise<unknown> {
  const events = [];
  for await (const { body } of payloads.all(ctx.db, about(customer))) {
    const { type, timestamp } = JSON.parse(body) as { type: string; timestamp: string };
    events.push({ type, timestamp });
  }
  return { events };
}

export async function erase(ctx: ModuleContext, customer: number): Promise<void> {
  let cursor: string | undefined;
  do {
    const page = await payloads.page(ctx.db, { ...about(customer), limit: AT_ONCE, cursor });
    const ids = page.items.map(({ id }) => id);
    if (ids.length > 0) {
      await ctx.db.transaction(async (tx) => void await Promise.all(ids.map((id) => payloads.delete(tx, id))), {
        step: `from/${ids[0]}`,
      });
    }
    cursor = page.cursor;
  } while (cursor);
}
