import { type Payload, TelegramSimulator, type Where } from "../../../bot/testing/simulator/mod.ts";

const CALL_MS = 30_000;

type Watcher = (method: string, payload: Payload) => void;

/** The simulator on loopback, and the source of the updates that the driver posts. */
export class Telegram implements AsyncDisposable {
  readonly simulator = new TelegramSimulator({ keep: 100, keepMessages: 200 });
  readonly #watchers = new Set<Watcher>();
  readonly #known = new Set<number>();
  readonly #server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) => this.#answer(request),
  );
  readonly root = `http://127.0.0.1:${this.#server.addr.port}`;
  /** The accepted `copyMessage` calls. Cheaper than a watcher, which parses each call again. */
  readonly copies = { count: 0, lastAt: 0 };
  #lastUpdateId = 0;

  constructor() {
    this.simulator.onUpdate = () => {};
  }

  /** Opens these users' chats, so that the bot may write to them. */
  async meet(users: number[]): Promise<void> {
    for (const id of users.filter((id) => !this.#known.has(id))) {
      this.#known.add(id);
      await this.simulator.user({ id }).send("/start");
    }
  }

  /** A command that the simulator does not store: cheap, and only the bot's replies add to the chat. */
  command(user: number, text: string): string {
    const update_id = ++this.#lastUpdateId;
    const first_name = `User ${user}`;
    const message = {
      message_id: update_id,
      date: Math.floor(Date.now() / 1000),
      chat: { id: user, type: "private", first_name },
      from: { id: user, is_bot: false, first_name, language_code: "en" },
      text,
      entities: [{ type: "bot_command", offset: 0, length: text.split(" ")[0]!.length }],
    };
    return JSON.stringify({ update_id, message });
  }

  /** A message that the simulator stores, so that the bot can copy it. */
  async message(user: number, text: string, where?: Where): Promise<string> {
    const message = await this.simulator.user({ id: user }).send(text, where);
    return JSON.stringify({ update_id: ++this.#lastUpdateId, message });
  }

  messagesIn(chat: number): number {
    return this.simulator.messages(chat).at(-1)?.message_id ?? 0;
  }

  /** Tells the watcher of every accepted call from now on. */
  watch(watcher: Watcher): void {
    this.#watchers.add(watcher);
  }

  /** Posts an update. Gives the milliseconds until the call that it should cause is accepted, and until the answer. */
  async time(post: () => Promise<void>, expected: (method: string, payload: Payload) => boolean) {
    const call = Promise.withResolvers<number>();
    const watcher: Watcher = (method, payload) => expected(method, payload) && call.resolve(performance.now());
    const timer = setTimeout(() => call.reject(new Error(`an update got no reply in ${CALL_MS / 1000} s`)), CALL_MS);
    this.#watchers.add(watcher);
    try {
      const began = performance.now();
      const [repliedAt, answeredAt] = await Promise.all([call.promise, post().then(() => performance.now())]);
      return { reply: repliedAt - began, answer: answeredAt - began };
    } finally {
      clearTimeout(timer);
      this.#watchers.delete(watcher);
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#server.shutdown();
  }

  async #answer(request: Request): Promise<Response> {
    const isCopy = request.url.endsWith("/copyMessage");
    const response = await (this.#watchers.size > 0 ? this.#answerWatched(request) : this.simulator.handle(request));
    if (isCopy && response.ok) Object.assign(this.copies, { count: this.copies.count + 1, lastAt: performance.now() });
    return response;
  }

  async #answerWatched(request: Request): Promise<Response> {
    const payload: Payload = await request.clone().json().catch(() => ({}));
    const method = request.url.split("/").at(-1)!;
    const response = await this.simulator.handle(request);
    if (response.ok) this.#watchers.forEach((watcher) => watcher(method, payload));
    return response;
  }
}

export const replyTo = (user: number) => (method: string, payload: Payload) =>
  method === "sendMessage" && Number(payload.chat_id) === user;
