import type { BotCommand, Chat, MenuButton, ReplyKeyboardMarkup, Update, UserFromGetMe } from "grammy/types";
import { BotApi } from "./bot_api.ts";
import { SimBusiness } from "./business.ts";
import { Refusal } from "./errors.ts";
import type { Fault } from "./faults.ts";
import { SimGroup } from "./group.ts";
import { commandsFor, menuButtonFor } from "./methods/menus.ts";
import { topicIdOf } from "./room.ts";
import type * as Sim from "./types.ts";
import type { UpdateHandler } from "./updates.ts";
import { SimUser } from "./user.ts";
import { World } from "./world.ts";

export type { Fault } from "./faults.ts";
export type * from "./types.ts";
export { SimBusiness, SimGroup, SimUser };

/** Telegram in memory: the Bot API on one side, people and groups on the other. */
export class TelegramSimulator {
  readonly token: string;
  readonly me: UserFromGetMe;
  readonly #world: World;
  readonly #api: BotApi;
  readonly #users = new Map<number, SimUser>();
  readonly #groups: SimGroup[] = [];

  constructor(options: Sim.SimulatorOptions = {}) {
    this.#world = new World(options);
    this.#api = new BotApi(this.#world);
    this.token = this.#world.token;
    this.me = this.#world.me;
  }

  /** The Bot API as a request handler. A handler cannot refuse a connection, so a network fault is a 502 here. */
  readonly handle: (request: Request) => Promise<Response> = (request) =>
    this.#api.respond(request, request.signal).catch(() => new Refusal(502, "Bad Gateway").toResponse());

  /** The Bot API in process, whatever the host in the URL. */
  readonly fetch: typeof fetch = async (input, init) => {
    const request = new Request(input, { ...init, signal: null });
    const signal = init?.signal ?? (input instanceof Request ? input : request).signal;
    return await this.#api.respond(request, signal);
  };

  /** When set, gets each update, and the action that caused it waits. Otherwise updates queue for `getUpdates`. */
  get onUpdate(): UpdateHandler | undefined {
    return this.#world.updates.handler;
  }

  set onUpdate(handler: UpdateHandler | undefined) {
    this.#world.updates.handler = handler;
  }

  /** Can be switched at any time. The windows run on the simulator's clock. */
  get floodLimits(): Sim.FloodLimits {
    return this.#world.flood.limits;
  }

  set floodLimits(limits: Sim.FloodLimits) {
    this.#world.flood.limits = limits;
  }

  /** Makes `getFile` give paths in this folder, as a self-hosted server does with `--local`. Nothing is written there. */
  keepFilesIn(folder: string): void {
    this.#world.filesDir = folder;
  }

  /** Gives the bot another username. Telegram sends no update for this. */
  renameBot(username: string): void {
    this.#world.bot.username = this.me.username = username;
    this.#world.changed();
  }

  get lastUpdate(): Update | undefined {
    return this.#world.updates.last;
  }

  get webhook(): Sim.SimWebhook | undefined {
    return this.#world.webhook;
  }

  /** The latest calls, accepted or not, in order of arrival. */
  get calls(): Sim.SimCall[] {
    return this.#api.calls;
  }

  /** The payloads of the accepted calls to a method. */
  callsTo(method: string): Sim.Payload[] {
    return this.calls.filter((call) => call.ok && call.method === method).map((call) => call.payload);
  }

  /** Waits for calls under `heldMs` and updates caused by the bot's own calls. Rejects if `onUpdate` failed on one. */
  async idle(): Promise<void> {
    await this.#api.idle();
    await this.#world.updates.idle();
  }

  /** Calls the listener after each change a chat would show. Returns a function that unsubscribes. */
  onChange(listener: () => void): () => void {
    this.#world.listeners.add(listener);
    return () => void this.#world.listeners.delete(listener);
  }

  /** Makes matching calls fail. Returns a function that removes the fault. */
  fail(fault: Fault): () => void {
    return this.#api.faults.add(fault);
  }

  /** Answers a method, known or not, in the simulator's place. Returns a function that removes the stub. */
  stub(method: string, answer: Sim.Stub = true): () => void {
    return this.#api.stub(method, answer);
  }

  /** Fixes what the next dice show, when the bot throws them. */
  loadDice(...values: number[]): void {
    this.#world.rolls.push(...values);
  }

  /** Sets the delivery trouble that `getWebhookInfo` reports. */
  setWebhookStatus(status: Sim.WebhookStatus): void {
    this.#world.webhookStatus = {
      last_error_date: status.last_error_message ? this.#world.date : undefined,
      ...status,
    };
  }

  /** The user with this id, created on first use. Other fields update the profile. */
  user(input: Sim.UserInput): SimUser {
    this.#world.saveUser(input);
    const user = this.#users.get(input.id) ?? new SimUser(this.#world, input.id);
    this.#users.set(input.id, user);
    return user;
  }

  /** This user's business account, which does nothing for the bot until it is connected. */
  business({ id }: { id: number }): SimBusiness {
    this.user({ id });
    const account = this.#world.accounts.get(id) ?? new SimBusiness(this.#world, id);
    this.#world.accounts.set(id, account);
    return account;
  }

  /** Creates a group, or changes the one with this id, without telling the bot. */
  group(input: Sim.GroupInput = {}): SimGroup {
    const known = this.#groups.find((group) => group.id === input.id);
    if (known) {
      known.configure(input);
      return known;
    }
    const group = new SimGroup(this.#world, input);
    this.#groups.push(group);
    return group;
  }

  /** A chat's messages as they are now, oldest first. Thread 1 is General. */
  messages(chatId: number, threadId?: number): Sim.SimMessage[] {
    const room = this.#world.rooms.get(chatId);
    return [...room?.entries.values() ?? []]
      .filter(({ message }) => room?.find(message.message_id))
      .filter(({ message }) => threadId === undefined || threadId === (topicIdOf(message) ?? 1))
      .map(({ message, reactions }) => ({ ...message, reactions }));
  }

  message(chatId: number, messageId: number): Sim.SimMessage | undefined {
    const entry = this.#world.rooms.get(chatId)?.find(messageId);
    return entry && { ...entry.message, reactions: entry.reactions };
  }

  chats(): Chat[] {
    return [...this.#world.rooms.values()].filter((room) => room.migratedTo === undefined).map((room) => room.chat);
  }

  topics(chatId: number): Sim.SimTopic[] {
    const topics = this.#world.rooms.get(chatId)?.topics.values() ?? [];
    return [...topics].map(({ id, name, closed }) => ({ id, name, closed }));
  }

  file(fileId: string): Sim.SimFile | undefined {
    return this.#world.files.read(fileId);
  }

  /** What the "/" menu shows this user in this chat. */
  commandsFor(chatId: number, userId: number): BotCommand[] {
    return commandsFor(this.#world, chatId, userId);
  }

  menuButton(chatId?: number): MenuButton {
    return menuButtonFor(this.#world, chatId);
  }

  /** The reply keyboard now shown under a chat's input field. */
  replyKeyboard(chatId: number): ReplyKeyboardMarkup | undefined {
    return this.#world.rooms.get(chatId)?.replyKeyboard;
  }

  /** The bot's answer to a callback or inline query, whenever it came. */
  answerTo(queryId: string): Sim.QueryAnswer | undefined {
    return this.#world.queries.get(queryId)?.answer;
  }
}
