import { channelContract } from "../../../bot/testing/channels/mod.ts";
import { modules } from "../../../modules/mod.ts";
import { ok, SITE_SECRET, tokenFor, visitorOn } from "./chat.ts";

const visitorOf = (bot, { id, name }) =>
  visitorOn((path, init) => bot.request(`/livechat/${path}`, init), tokenFor({ sub: id, name }));

const cases = channelContract({
  modules,
  env: { MODULES: "support,livechat", LIVECHAT_SECRET: SITE_SECRET },
  async write(bot, person, { once, text, file }) {
    const [visitor, id] = [visitorOf(bot, person), `message-${once}`];
    const response = await (file ? visitor.upload(file.bytes, { ...file, id, text }) : visitor.send(text, { id }));
    return (await response.json()).text;
  },
  async heard(bot, person) {
    const visitor = visitorOf(bot, person);
    const { welcome, away } = await ok(visitor.call("config"));
    const { messages, rateText } = await visitor.conversation();
    const theirs = messages.filter(({ from }) => from !== "visitor")
      .map(async ({ text, file }) => ({ text, file: file && await (await visitor.call(file.path)).bytes() }));
    return [{ text: away }, { text: welcome }, ...await Promise.all(theirs), { text: rateText }];
  },
  async rate(bot, person, score) {
    const visitor = visitorOf(bot, person);
    await ok(visitor.post("press", (await visitor.conversation()).rate[score - 1]));
  },
});

for (const [name, run] of cases) Deno.test(`the website chat: ${name}`, run);
