import { DiscordStandIn } from "../../support/discord/stand_in.ts";
import { deskBot } from "../support/desk.ts";

export const DANA = "1234567890123456789";

/** The desk with Discord beside it. `dana` is a customer there, whose id no number can hold. */
export async function discordBot({ env, ...options } = {}) {
  const discord = new DiscordStandIn();
  const fetched = [];
  const bot = await deskBot({
    env: { MODULES: "util,admin,support,discord", LOG_LEVEL: "debug", ...discord.env, ...env },
    fetch(url, init) {
      fetched.push(`${url}`);
      return `${url}`.startsWith(`${discord.url}/`)
        ? fetch(url, init)
        : Promise.reject(new TypeError("not the stand-in"));
    },
    ...options,
  }).catch(async (error) => {
    await discord[Symbol.asyncDispose]();
    throw error;
  });
  discord.now = () => bot.clock.now();
  discord.post = (init) => bot.request("/discord", init);
  const stop = bot[Symbol.asyncDispose].bind(bot);
  return Object.assign(bot, {
    discord,
    fetched,
    dana: discord.user(DANA),
    /** Waits for all that an interaction or a message sets going. */
    async done(acting) {
      const result = await acting;
      await bot.idle();
      return result;
    },
    answer: (text, ticket = 1, more = {}) => bot.done(bot.staff.send(text, { ...bot.topic(ticket), ...more })),
    staffText: (ticket = 1) => bot.seenByStaff(ticket).map(({ text, caption }) => text ?? caption ?? "").join("\n"),
    async [Symbol.asyncDispose]() {
      await stop();
      await discord[Symbol.asyncDispose]();
    },
  });
}
