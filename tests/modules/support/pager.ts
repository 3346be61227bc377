import { defineModule } from "../../../bot/mod.ts";
import support, { loadDesk, ticketChannel } from "../../../modules/support/mod.ts";

export const ABLE = { files: 2 ** 20, format: true, edits: true, deletes: true, buttons: true, length: 2000 };

/** A channel whose customers' screens are lists in memory. `hooks.before` may throw in place of a send. */
export function pager(can = ABLE, { sends = true, ...rest } = {}) {
  const sent = [];
  const hooks = {};
  const channel = ticketChannel({
    name: "pager",
    label: "Pager",
    can,
    ...rest,
    ...sends && {
      async send(ctx, message) {
        await hooks.before?.(message, ctx);
        return `${
          sent.push({ ...message, file: message.file && { ...message.file, bytes: await message.file.bytes() } })
        }`;
      },
      edit: (_ctx, { handle, text }) => sent[handle - 1].text = text,
      remove: (_ctx, { handle }) => sent[handle - 1].to = undefined,
    },
  });
  const module = defineModule({ name: "pager", requires: ["support"], provides: [channel] });
  const screen = (id) => sent.filter(({ to }) => to === id);
  const call = async (bot, name, from, details) =>
    await (await loadDesk())[name]({ db: bot.db("pager") }, { channel: "pager", from, ...details });

  async function read(bot, { id }) {
    const [desk, db, who] = [await loadDesk(), bot.db("pager"), { channel: "pager", id }];
    const { messages, tickets } = await desk.conversation(db, who);
    const replies = messages.filter(({ from }) => from === "staff").map(async ({ text, file, ticket, seq }) => (
      { text, file: file && await (await desk.attachment({ db }, who, ticket, seq)).bytes() }
    ));
    const notices = tickets.map(({ notice = "", ratingText = "" }) => ({ text: `${notice}\n${ratingText}` }));
    return [...await Promise.all(replies), ...notices];
  }

  const driver = {
    modules: [support, module],
    write: async (bot, from, message) => (await call(bot, "receive", from, message)).text,
    heard: sends ? (_bot, { id }) => screen(id).map(({ text, file }) => ({ text, file: file?.bytes })) : read,
    rate: (bot, from, score) =>
      sends && !can.buttons
        ? call(bot, "receive", from, { text: `${score}`, once: "rating" })
        : call(bot, "press", from, { action: screen(from.id).at(-1)?.buttons[score - 1].action ?? `rate:1:${score}` }),
    without: sends ? can.files ? [] : ["files"] : ["notices"],
  };
  return { module, driver, hooks, screen, call };
}
