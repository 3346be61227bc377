import { channelContract } from "../../../bot/testing/channels/mod.ts";
import support from "../../../modules/support/mod.ts";

const HOLDER = { id: 9001 };

function driver() {
  const updates = new Map();
  const firm = (bot) => bot.telegram.business(HOLDER);
  return {
    modules: [support],
    async begin(bot) {
      await bot.setRole(HOLDER.id, "admin");
      await firm(bot).connect();
    },
    async write(bot, { id, name }, { once, text, file }) {
      if (updates.has(once)) return await bot.post(updates.get(once));
      const user = bot.user(Number(id), { first_name: name });
      const deliver = bot.telegram.onUpdate;
      bot.telegram.onUpdate = (update) => (updates.has(once) || updates.set(once, update), deliver(update));
      await firm(bot).receive(
        user,
        file ? { kind: "document", bytes: file.bytes, name: file.name, caption: text } : text,
      );
      bot.telegram.onUpdate = deliver;
    },
    heard: (bot, { id }) =>
      firm(bot).messages({ id: Number(id) }).filter(({ from }) => from.id === HOLDER.id).map((
        { text, caption, document },
      ) => ({ text: text ?? caption ?? "", file: document && bot.telegram.file(document.file_id).bytes })),
    rate: (bot, { id }, score) => firm(bot).tap(firm(bot).messages({ id: Number(id) }).at(-1), `${score} ★`),
  };
}

for (const [name, run] of channelContract(driver)) Deno.test(`Telegram Business: ${name}`, run);
