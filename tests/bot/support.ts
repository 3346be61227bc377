import { testBot } from "../../bot/testing/mod.ts";
import { command } from "../support/modules.ts";

export const OWNER = { id: 1, role: "owner", surface: "bot" };
export const NOT_ALLOWED = "You are not allowed to do that.";
export const MINUTE = 60_000;

export const ok = (name, rest) => command(name, (ctx) => ctx.reply("ok"), rest);

/** A module with a command for each kind of guard. */
export const guarded = (rest = {}) => ({
  name: "demo",
  features: [
    { name: "beta", label: "Beta", description: "By grant only" },
    { name: "stats", label: "Stats", description: "From moderators up", role: "moderator" },
  ],
  commands: [
    ok("open"),
    ok("staff", { access: "admin" }),
    ok("beta", { access: { feature: "beta" } }),
    ok("stats", { access: { feature: "stats" } }),
    ok("pin", { access: "group-admin", chats: "group" }),
    ok("dm", { chats: "private" }),
  ],
  ...rest,
});

export const start = ({ modules = [guarded()], env, ...rest } = {}) =>
  testBot({ modules, env: { OWNER_ID: "1", ...env }, ...rest });

/** Calls one of the platform's functions in a transaction, and waits for what it queued. */
export async function change(bot, action, ...args) {
  const result = await bot.db("demo").transaction((tx) => action(tx, ...args));
  await bot.idle();
  return result;
}

/** The bot's answer to a message, or `undefined` if it said nothing. */
export async function ask(bot, id, text, where = {}) {
  const chat = where.chat?.id ?? id;
  const before = bot.replies(chat).length;
  await bot.user(id).send(text, where);
  await bot.idle();
  return bot.replies(chat)[before]?.text;
}

/** Sends all further updates to a second instance. `bot.db` stays with the first. */
export async function useSecondInstance(bot) {
  const second = await bot.addInstance();
  bot.telegram.onUpdate = async (update) => void await bot.post(update, second);
}
