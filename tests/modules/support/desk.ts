import { testBot } from "../../../bot/testing/mod.ts";
import { modules } from "../../../modules/mod.ts";

export const STAFF_CHAT = -1001234567890;

/** A bot with the desk set up. User 1 is the owner, 101 a customer and 201 one of the staff. */
export async function deskBot({ forum = true, env = {}, extra = {}, ...options } = {}) {
  const enabled = ["util", "admin", "support", ...Object.keys(extra)].join(",");
  const bot = await testBot({
    modules: { ...modules, ...extra },
    env: { MODULES: enabled, OWNER_ID: "1", SUPPORT_CHAT_ID: `${STAFF_CHAT}`, ...env },
    ...options,
  });
  const chat = bot.telegram.group({ id: STAFF_CHAT, forum });
  const threadOf = (ticket = 1) =>
    bot.telegram.topics(chat.id).findLast(({ name }) => name.startsWith(`#${ticket} `))?.id;
  return Object.assign(bot, {
    chat,
    threadOf,
    customer: bot.user(101, { first_name: "Kim" }),
    staff: bot.user(201, { first_name: "Sasha" }),
    /** Where to write for a ticket, in a forum. */
    topic: (ticket = 1) => ({ chat, thread: threadOf(ticket) }),
    /** The bot's messages in a ticket's topic (or the plain group), without service messages. */
    seenByStaff: (ticket = 1) =>
      bot.replies(chat.id, threadOf(ticket)).filter((message) =>
        !Object.keys(message).some((key) => key.startsWith("forum_"))
      ),
  });
}
