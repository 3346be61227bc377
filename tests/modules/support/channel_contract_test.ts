import { channelContract } from "../../../bot/testing/channels/mod.ts";
import support from "../../../modules/support/mod.ts";
import { pager } from "./pager.ts";

function telegram() {
  const updates = new Map();
  return {
    modules: [support],
    async write(bot, { id, name }, { once, text, file }) {
      if (updates.has(once)) return await bot.post(updates.get(once));
      const user = bot.user(Number(id), { first_name: name });
      const deliver = bot.telegram.onUpdate;
      bot.telegram.onUpdate = (update) => (updates.has(once) || updates.set(once, update), deliver(update));
      if (file) await user.sendFile({ kind: "document", bytes: file.bytes, name: file.name, caption: text });
      else await user.send(text);
      bot.telegram.onUpdate = deliver;
    },
    heard: (bot, { id }) =>
      bot.replies(Number(id)).map(({ text, caption, document }) => (
        { text: text ?? caption ?? "", file: document && bot.telegram.file(document.file_id).bytes }
      )),
    rate: (bot, { id }, score) => bot.user(Number(id)).tap(bot.lastReply(Number(id)), `${score} ★`),
  };
}

const drivers = {
  "Telegram": telegram,
  "a channel that can do everything": () => pager().driver,
  "a channel of short plain texts": () => pager({ length: 100 }).driver,
  "a channel that only reads": () => pager({}, { sends: false }).driver,
};
for (const [channel, driver] of Object.entries(drivers)) {
  for (const [name, run] of channelContract(driver)) Deno.test(`${channel}: ${name}`, run);
}
