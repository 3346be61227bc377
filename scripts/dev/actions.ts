import type { Message } from "grammy/types";
import * as z from "zod";
import type { SimUser } from "../../bot/testing/simulator/mod.ts";
import { longerThan, readText } from "../../bot/testing/simulator/text.ts";
import { DevError } from "./errors.ts";
import { OWNER_ID, type World } from "./world.ts";

const MAX_TEXT = 4096;
const MAX_CAPTION = 1024;
const PHOTO_TYPES = ["image/png", "image/jpeg", "image/webp"];

const upTo = (limit: number) =>
  z.string().refine((text) => !longerThan(text, limit), `Telegram allows ${limit} characters; shorten it`);
const action = z.object({ user: z.int(), chat: z.int(), thread: z.int().optional() });

/** What the page can ask a user to do. */
export const actionSchema = z.discriminatedUnion("type", [
  action.extend({ type: z.literal("send"), text: upTo(MAX_TEXT), replyTo: z.int().optional() }),
  action.extend({ type: z.literal("edit"), message: z.int(), text: upTo(MAX_TEXT) }),
  action.extend({ type: z.literal("tap"), message: z.int(), data: upTo(64) }),
  action.extend({ type: z.literal("react"), message: z.int(), emoji: upTo(8).nullable() }),
  action.extend({ type: z.literal("vote"), message: z.int(), option: z.int() }),
  action.extend({ type: z.literal("pay"), message: z.int() }),
  action.extend({ type: z.literal("contact") }),
  action.extend({ type: z.literal("connect"), on: z.boolean() }),
  action.extend({ type: z.literal("delete"), message: z.int() }),
  action.extend({ type: z.literal("inline"), query: upTo(256) }),
  action.extend({ type: z.literal("choose"), result: upTo(64) }),
  action.extend({ type: z.literal("topic"), name: upTo(128).trim().min(1, "give the topic a name") }),
]);

function checkText(text: string, isCaption: boolean) {
  if (!isCaption && !text.trim()) throw new DevError("A message cannot be empty. Type some text.");
  if (isCaption && longerThan(text, MAX_CAPTION)) {
    throw new DevError(`Telegram allows ${MAX_CAPTION} characters in a caption; shorten it.`);
  }
}

async function fileInput(file: File, caption: string) {
  if (file.size === 0) throw new DevError("Telegram does not accept an empty file. Choose another.");
  return {
    kind: PHOTO_TYPES.includes(file.type) ? "photo" as const : "document" as const,
    bytes: await file.bytes(),
    name: file.name,
    mimeType: file.type || undefined,
    caption: caption || undefined,
  };
}

function chosenResult(world: World, user: SimUser, id: string): Partial<Message> {
  const result = world.inlineResults.get(user.id)?.find((result) => result.id === id);
  if (!result) throw new DevError("That result is out of date. Type the query again.");
  const content = "input_message_content" in result ? result.input_message_content : undefined;
  if (!content || !("message_text" in content)) throw new DevError("The dev chat can send only text results.");
  const { id: botId, first_name, username } = world.sim.me;
  return {
    ...readText({ ...content, text: content.message_text }),
    reply_markup: result.reply_markup,
    via_bot: { id: botId, is_bot: true, first_name, username },
  };
}

type Action = z.infer<typeof actionSchema>;

/** In a chat between the firm's own account, which is the owner's, and a customer. */
async function performAtFirm({ firm }: World, action: Action, file?: File): Promise<object> {
  const asHolder = action.user === OWNER_ID;
  const customer = { id: asHolder ? action.chat : action.user };
  const find = (id: number) => {
    const message = firm.messages(customer).find(({ message_id }) => message_id === id);
    if (!message) throw new DevError("That message no longer exists.");
    return message;
  };
  switch (action.type) {
    case "connect":
      if (action.on !== Boolean(firm.connection?.is_enabled)) await (action.on ? firm.connect() : firm.disconnect());
      return {};
    case "send": {
      checkText(action.text, Boolean(file));
      const written = file ? await fileInput(file, action.text) : action.text;
      const options = { replyTo: action.replyTo === undefined ? undefined : find(action.replyTo) };
      return await (asHolder ? firm.type(customer, written, options) : firm.receive(customer, written, options));
    }
    case "edit": {
      const message = find(action.message);
      if (message.from?.id !== action.user) throw new DevError("You can edit only your own messages.");
      checkText(action.text, message.text === undefined);
      await firm.edit(message, action.text);
      return {};
    }
    case "delete":
      await firm.delete(find(action.message));
      return {};
    case "tap":
      if (asHolder) throw new DevError("This button is for the customer.");
      return { answer: await firm.tap(find(action.message), { data: action.data }) };
    default:
      throw new DevError("A bot does not hear of this in a chat with a business account.");
  }
}

/** Carries out an action in the simulator and returns what the page needs to know of it. */
export async function perform(world: World, action: Action, file?: File): Promise<object> {
  const user = world.user(action.user);
  if (world.firmPeersOf(user.id).some(({ id }) => id === action.chat)) return await performAtFirm(world, action, file);
  const group = world.groups.find(({ id }) => id === action.chat);
  if (!group && action.chat !== user.id) throw new DevError(`User ${user.id} is not in chat ${action.chat}.`);
  if (action.thread !== undefined) {
    const topic = world.sim.topics(action.chat).find(({ id }) => id === action.thread);
    if (!topic) throw new DevError("That topic no longer exists. Choose another.");
  }
  const where = { chat: action.chat, thread: action.thread };
  const find = (id: number) => {
    const message = world.sim.messages(action.chat).find(({ message_id }) => message_id === id);
    if (!message) throw new DevError("That message no longer exists.");
    return message;
  };

  switch (action.type) {
    case "send": {
      checkText(action.text, Boolean(file));
      const place = { ...where, replyTo: action.replyTo === undefined ? undefined : find(action.replyTo) };
      return await (file ? user.sendFile(await fileInput(file, action.text), place) : user.send(action.text, place));
    }
    case "edit": {
      const message = find(action.message);
      if (message.from?.id !== user.id) throw new DevError("You can edit only your own messages.");
      checkText(action.text, message.text === undefined);
      if (action.text !== (message.text ?? message.caption)) await user.edit(message, action.text);
      return {};
    }
    case "tap":
      return { answer: await user.tap(find(action.message), { data: action.data }) };
    case "react":
      await user.react(find(action.message), action.emoji);
      return {};
    case "vote":
      await user.vote(find(action.message), action.option).catch((error) => {
        throw new DevError(`The vote was not counted: ${error.message}.`);
      });
      return {};
    case "pay":
      return await user.pay(find(action.message));
    case "contact": {
      // 555-01xx numbers are reserved for fiction.
      const phone_number = `+120255501${String(user.id).slice(-2)}`;
      const contact = { phone_number, first_name: user.profile.first_name, user_id: user.id };
      return await user.send({ contact }, where);
    }
    case "inline": {
      const results = await user.inline(action.query);
      world.inlineResults.set(user.id, results);
      return { results };
    }
    case "choose":
      return await user.send(chosenResult(world, user, action.result), where);
    case "connect":
    case "delete":
      throw new DevError("This works only in a chat with the firm's account.");
    case "topic":
      if (!group?.chat.is_forum) throw new DevError("Only the forum has topics.");
      return { id: await group.createTopic(action.name, user), name: action.name };
  }
}
