// Uses each of the platform's promises once, and leaves a trace of each that can be counted.
import * as z from "zod";
import { defineDelivery, defineEvent, defineJob, defineModule, on, type Tx } from "../../../bot/mod.ts";

export const GROUP_ID = -1_001_000_000_001;
const REMINDER_MS = 300;

export const count = z.number().default(0);
/** What the module was told about one message. */
export const receipts = z.array(z.union([z.number(), z.enum(["uncertain", "refused"])])).default([]);

export const isShared = (turn: number) => turn % 8 === 2;
export const isReminded = (turn: number) => turn % 16 === 5;

const entry = z.object({ chat: z.number(), turn: z.number() });

const receipt = defineDelivery({
  name: "receipt",
  data: z.string(),
  async sent(tx, text, { messageId = 0 }) {
    await tx.update(`receipts/${text}`, receipts, (all) => [...all, messageId]);
  },
  async failed(tx, text, { uncertain }) {
    await tx.update(`receipts/${text}`, receipts, (all) => all.concat(uncertain ? "uncertain" : "refused"));
  },
});

function send(tx: Tx, chat: number, text: string): void {
  tx.send("sendMessage", { chat_id: chat, text }, receipt.with(text));
}

/** Chats race for the group, so the order of their commits is written down. */
async function post(tx: Tx, text: string): Promise<void> {
  tx.put(`post/${await tx.update("posts", count, (n) => n + 1)}`, text);
  send(tx, GROUP_ID, text);
}

const counted = defineEvent("tally.counted", entry, { orderBy: ({ chat }) => chat });

const reminder = defineJob({
  name: "reminder",
  data: entry,
  run: (ctx, { chat, turn }) =>
    ctx.db.transaction(async (tx) => {
      tx.increment("total/jobs");
      await post(tx, `reminder ${chat}:${turn}`);
    }),
});

export default defineModule({
  name: "tally",
  deliveries: [receipt],
  jobs: [reminder],
  events: [on(counted, async (tx, { chat, turn }) => {
    tx.increment("total/events");
    if (await tx.update(`heard/${chat}`, count, (n) => n + 1) === turn) tx.increment("total/events in order");
  })],
  commands: [{
    name: "tally",
    visibility: "private",
    description: "Count a turn",
    async handler(ctx) {
      const { chat, turn } = entry.parse({ chat: ctx.chatId, turn: Number(ctx.match) });
      // Two commits, so that a kill can fall between them. The reply shows what a replay of the first returned.
      const seen = await ctx.db.update(`turns/${chat}`, count, (n) => n + 1);
      await ctx.db.transaction(async (tx) => {
        tx.increment("total/updates");
        tx.increment("total/sum of turns", turn);
        send(tx, chat, `turn ${chat}:${turn} counted as ${seen}`);
        tx.publish(counted, { chat, turn });
        if (isShared(turn)) await post(tx, `shared ${chat}:${turn}`);
        if (isReminded(turn)) tx.schedule(reminder, { chat, turn }, tx.now() + REMINDER_MS);
      });
    },
  }],
});
