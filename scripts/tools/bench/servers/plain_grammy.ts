// The same two commands and a bare relay, as grammY's own manual would have them, with no guard against repeated updates.
import { Bot, webhookCallback } from "grammy/web";

const env = Deno.env.toObject();
const kv = await Deno.openKv(env.KV_URL);
// Switchboard keeps the answer to `getMe` in its database, so this bot is spared the call too.
const bot = new Bot(env.TELEGRAM_BOT_TOKEN!, {
  botInfo: JSON.parse(env.BOT_INFO!),
  client: { apiRoot: env.TELEGRAM_API_ROOT },
});

let waiting: { atomic: Deno.AtomicOperation; committed: Promise<unknown> } | undefined;
let last: Promise<unknown> = Promise.resolve();

/** With `SHARE_COMMITS`, writes that come while a commit is under way go together in the next, as Switchboard's do. */
function store(key: Deno.KvKey, value: unknown): Promise<unknown> {
  if (!env.SHARE_COMMITS) return kv.set(key, value);
  if (!waiting) {
    const atomic = kv.atomic();
    last = last.then(() => {
      waiting = undefined;
      return atomic.commit();
    });
    waiting = { atomic, committed: last };
  }
  waiting.atomic.set(key, value);
  return waiting.committed;
}

bot.command(
  "info",
  (ctx) =>
    ctx.reply(`chat id: ${ctx.chatId}\nthread id: ${ctx.msg.message_thread_id ?? "n/a"}\nsender id: ${ctx.from?.id}`),
);
bot.command("ping", async (ctx) => {
  await kv.set(["last_ping"], new Date().toISOString());
  await ctx.reply("pong");
});
bot.on("message", async (ctx) => {
  const copy = await ctx.copyMessage(env.SUPPORT_CHAT_ID!);
  await store(["copy", copy.message_id], [ctx.chatId, ctx.msgId]);
});

const handle = webhookCallback(bot, "std/http", { secretToken: env.TELEGRAM_WEBHOOK_SECRET });
Deno.serve({
  hostname: "127.0.0.1",
  port: 0,
  onListen: ({ port }) => console.log(`listening on http://127.0.0.1:${port}`),
}, (request) => handle(request));
