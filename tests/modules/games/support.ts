import { testBot } from "../../../bot/testing/mod.ts";
import { tables } from "../../../modules/_games/records.ts";
import { modules } from "../../../modules/mod.ts";

export const DAY = 86_400_000;
/** Allowed guesses that are never the answer. */
export const MISSES = ["aahed", "abaci", "boxes", "walks", "jumps", "birds"];

export const gamesBot = (options = {}) => testBot({ modules, env: { MODULES: "util,wordle,loldle,misc" }, ...options });

export const roundAt = async (bot, game, chat = 101, thread = 0) =>
  (await tables.get(bot.db(game), [chat, thread]))?.round;

/** Opens a round and gives it a known answer. */
export async function deal(bot, game, answer, where = {}) {
  await bot.user().send(`/${game}`, where);
  await bot.db(game).transaction(async (tx) => {
    const table = await tables.get(tx, [where.chat?.id ?? 101, where.thread ?? 0]);
    await tables.put(tx, { ...table, round: { ...table.round, answer } });
  });
}

/** Sends a message and returns the text of the bot's latest one in that chat. */
export async function say(bot, text, { user = 101, ...where } = {}) {
  await bot.user(user).send(text, where);
  await bot.idle();
  return bot.lastReply(where.chat?.id ?? user, where.thread).text;
}
