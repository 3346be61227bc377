import assert from "node:assert/strict";
import { modules } from "../../modules/mod.ts";
import { until } from "../../scripts/support/until.ts";
import { serveTelegram } from "./process.ts";
import { DiscordStandIn } from "./discord/stand_in.ts";

const OWNER = 1;

/** Telegram, a staff chat and its people, which outlast the bot's processes. `runOn` starts the next of those. */
export function liveDesk(variables = {}) {
  const sim = serveTelegram();
  const { telegram } = sim;
  const chat = telegram.group({ forum: true });
  const discord = new DiscordStandIn();
  discord.post = (init) => fetch(`${desk.bot.url}/discord`, init);
  const env = {
    ...sim.env,
    ...discord.env,
    MODULES: Object.keys(modules).join(","),
    OWNER_ID: `${OWNER}`,
    SUPPORT_CHAT_ID: `${chat.id}`,
    WEBHOOKS_ALLOW_HTTP: "yes",
    WEBHOOKS_ALLOW_PRIVATE: "yes",
    ...variables,
  };
  const owner = telegram.user({ id: OWNER });
  const matching = (chatId, words) => telegram.messages(chatId).filter(({ text }) => text?.includes(words));

  const desk = {
    sim,
    telegram,
    discord,
    chat,
    env,
    matching,
    async runOn(host, more) {
      await desk.bot?.stop();
      desk.bot = await host.start({ ...env, ...more });
      sim.deliverTo(desk.bot.url);
    },
    /** Waits for a message with these words. */
    async arrival(chatId, words, limitMs) {
      await until(() => matching(chatId, words).length > 0, `"${words}" in chat ${chatId}`, limitMs);
      return matching(chatId, words)[0];
    },
    /** A customer writes. Once staff have it, returns how they answer in its topic. */
    async write(customer, text) {
      await telegram.user({ id: customer }).send(text);
      const { message_thread_id: thread } = await desk.arrival(chat.id, text);
      return { thread, answer: (reply) => owner.send(reply, { chat, thread }) };
    },
    async createKey() {
      await owner.send("/apikey create admin:full");
      [desk.key] = /xtv_[\w-]{40}/.exec((await desk.arrival(OWNER, "xtv_")).text);
    },
    /** A GET, or with `body` a POST, that must succeed. */
    async api(path, body) {
      const headers = { authorization: `Bearer ${desk.key}`, "content-type": "application/json" };
      const method = body ? "POST" : "GET";
      const response = await fetch(`${desk.bot.url}/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
      const text = await response.text();
      assert.ok(response.ok, `${path}: ${response.status} ${text}`);
      return JSON.parse(text);
    },
    ticketOf: async (customer) => (await desk.api("/tickets")).items.find(({ user_id }) => user_id === customer),
    async [Symbol.asyncDispose]() {
      await desk.bot?.stop();
      await sim[Symbol.asyncDispose]();
      await discord[Symbol.asyncDispose]();
    },
  };
  return desk;
}
