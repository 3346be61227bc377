// The host's object in this process, on a stand-in for Cloudflare that has the limits which local workerd lacks.
import { DatabaseSync } from "node:sqlite";
import { createWorker } from "../../bot/hosts/cloudflare/mod.ts";
import { TelegramSimulator } from "../../bot/testing/mod.ts";
import { openStore } from "../../scripts/cli/commands/store.ts";

export const STORE_SECRET = "a-secret-for-the-store";

export function cloudflare(modules, variables = {}, { cap = 50 } = {}) {
  const realFetch = globalThis.fetch;
  const telegram = new TelegramSimulator();
  const database = new DatabaseSync(":memory:");
  const state = { alarm: null, alarms: 0, subrequests: 0, refused: 0, rowsLeft: Infinity };
  const env = {
    TELEGRAM_BOT_TOKEN: telegram.token,
    TELEGRAM_WEBHOOK_SECRET: "secret",
    PUBLIC_URL: "https://bot.example",
    MODULES: Object.keys(modules).join(","),
    LOG_LEVEL: "error",
    STORE_SECRET,
    ...variables,
  };
  let object, timer;

  function spendRow() {
    if (state.rowsLeft-- <= 0) throw new Error("Exceeded allowed rows written in Durable Objects free tier.");
  }
  function setAlarm(time) {
    spendRow();
    clearTimeout(timer);
    state.alarm = time;
    if (time !== null) timer = setTimeout(ring, Math.min(time - Date.now(), 2 ** 30));
  }
  function ring() {
    state.alarm = null;
    state.alarms++;
    event().alarm().catch(() => {});
  }
  const storage = {
    sql: {
      exec(sql, ...values) {
        if (/^(insert|delete)/.test(sql)) spendRow();
        return database.prepare(sql).all(...values);
      },
    },
    transactionSync(body) {
      database.exec("begin");
      try {
        const result = body();
        database.exec("commit");
        return result;
      } catch (error) {
        database.exec("rollback");
        throw error;
      }
    },
    getAlarm: () => Promise.resolve(state.alarm),
    setAlarm: (time) => Promise.try(setAlarm, time),
    deleteAlarm: () => Promise.try(setAlarm, null),
  };
  function capped(input, init) {
    if (++state.subrequests <= cap) return telegram.fetch(input, init);
    state.refused++;
    return Promise.reject(new Error("Too many subrequests."));
  }
  const { Switchboard } = createWorker({ modules, fetch: capped });
  function event() {
    state.subrequests = 0;
    return object ??= new Switchboard({ storage }, env);
  }
  const send = (url, init) => event().fetch(new Request(new URL(url, env.PUBLIC_URL), init));
  const post = (update) => {
    const headers = { "x-telegram-bot-api-secret-token": "secret" };
    return send("/webhook", { method: "POST", headers, body: JSON.stringify(update) });
  };
  const statuses = [];
  telegram.onUpdate = async (update) => void statuses.push((await post(update)).status);
  return {
    telegram,
    env,
    state,
    statuses,
    fetch: send,
    post,
    texts: (chat) => telegram.callsTo("sendMessage").filter(({ chat_id }) => chat_id == chat).map(({ text }) => text),
    remote: () => openStore(env, { remote: true, fetch: send }),
    /** Forgets all that was in memory, as sleep does. */
    evict: () => void (object = undefined),
    [Symbol.dispose]() {
      clearTimeout(timer);
      globalThis.fetch = realFetch;
    },
  };
}
