import { channelContract } from "../../../bot/testing/channels/mod.ts";
import discordModule from "../../../modules/discord/mod.ts";
import support from "../../../modules/support/mod.ts";
import { DiscordStandIn } from "../../support/discord/stand_in.ts";

function driver() {
  const discord = new DiscordStandIn();
  const sent = new Map();
  const userOf = ({ id, name }) => discord.user(`1234567890123${id.padStart(6, "0")}`, { name });
  const unescaped = (text) => text.replace(/(^|\n)-# .*$/, "").replace(/\\(.)/g, "$1");
  return {
    modules: [support, discordModule],
    env: discord.env,
    fetch,
    begin(bot) {
      discord.now = () => bot.clock.now();
      discord.post = (init) => bot.request("/discord", init);
    },
    async write(bot, person, { once, text, file }) {
      if (sent.has(once)) return await sent.get(once).repeat();
      sent.set(once, await userOf(person).support({ message: text, file }));
      await bot.idle();
      const answer = unescaped(sent.get(once).answer.content);
      // A refusal ends with their own words.
      if (!answer.startsWith("Support has")) return answer.split("\n\n")[0];
    },
    async heard(bot, person) {
      // Discord takes five messages in five seconds.
      await bot.advance(11_000);
      return userOf(person).messages().map(({ content, files }) => ({
        text: unescaped(content),
        file: files[0]?.bytes,
      }));
    },
    rate: (_bot, person, score) => userOf(person).press(userOf(person).messages().at(-1), `${score} ★`),
    end: () => discord[Symbol.asyncDispose](),
  };
}

for (const [name, run] of channelContract(driver)) Deno.test(`Discord: ${name}`, run);
