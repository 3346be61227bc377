// A module that leaves one of everything in the store. The fixtures were made with it, so its names are fixed.
import * as z from "zod";
import { defineCollection, defineDelivery, defineJob } from "../../bot/mod.ts";
import { command } from "../support/modules.ts";

export const things = defineCollection({
  name: "things",
  schema: z.object({ id: z.number(), colour: z.string() }),
  id: (thing) => thing.id,
  indexes: { colour: (thing) => [[thing.colour]] },
  counters: { colour: (thing) => [thing.colour] },
});
const receipt = defineDelivery({ name: "receipt", data: z.string(), sent: (tx, name) => tx.increment(name) });
const later = defineJob({ name: "later", run: (ctx) => ctx.api.sendMessage(101, "from a job") });

export const LARGE = "я".repeat(40_000);

export const keeper = {
  name: "keeper",
  deliveries: [receipt],
  jobs: [later],
  migrations: [{ name: "first", run: (tx) => tx.increment("migrated") }],
  commands: [command("keep", (ctx) =>
    ctx.db.transaction(async (tx) => {
      tx.put("large", LARGE);
      tx.put("lasting", "yes", { expirationTtl: 90 * 365 * 86_400 });
      await things.put(tx, { id: 1, colour: "red" });
      tx.send("sendMessage", { chat_id: 101, text: "queued" }, receipt.with("receipts"));
      tx.send("sendMessage", { chat_id: 555, text: "to nobody" });
      tx.schedule(later, undefined, tx.now() + 3_600_000);
    }))],
};
