import * as z from "zod";
import { defineModule } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import admin from "../../../modules/admin/mod.ts";

export const OWNER = 1;
export const BOB = 102;

const notes = defineModule({
  name: "notes",
  features: [{ name: "reports", label: "Reports", description: "Read reports", role: "admin" }],
  settings: { token: { schema: z.string().min(8).optional(), label: "Token", secret: true } },
  userSettings: {
    size: { schema: z.enum(["small", "a rather long choice ".repeat(4)]).default("small"), label: "Size" },
    count: { schema: z.number().max(9).default(1), label: "Count" },
  },
  commands: [{ name: "note", visibility: "public", description: "Note", handler: (ctx) => ctx.reply("noted") }],
  activity: () => [{ label: "Notes", value: 3 }],
  userData: { export: (ctx, id) => ctx.db.get(`${id}`), erase: (ctx, id) => ctx.db.delete(`${id}`) },
});

/** A bot that has met its owner and Bob. */
export async function adminBot() {
  const bot = await testBot({ modules: [admin, notes], env: { OWNER_ID: `${OWNER}` } });
  await bot.user(OWNER, { first_name: "Olga" }).send("hi");
  await bot.user(BOB, { first_name: "Bob <b>", username: "bob" }).send("hi");
  return bot;
}

/** Sends a message and gives the bot's latest text in that chat. */
export async function ask(bot, id, content, where = {}) {
  await bot.user(id).send(content, where);
  return bot.lastReply(where.chat?.id ?? id).text;
}
