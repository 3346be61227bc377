import { withDeadline } from "../../kv/deadline.ts";
import { forEachAtOnce } from "../base/pool.ts";
import { platformKey } from "./records.ts";
import type { Engine } from "./engine.ts";
import { Work } from "./work.ts";
import { giveTurn, linePrefix } from "./holds.ts";

/** More calls in a row than a group is allowed in a minute: the limit has gone, so the whole line is let go. */
const CALLS_TO_LIFT = 30;

/** Moves the lines of the chats that are on hold. */
export class Lines {
  readonly #timers = new Map<string, { at: number; cancel(): void }>();
  readonly #serving = new Map<string, { again: boolean }>();

  constructor(private readonly engine: Engine) {}

  /** Whether this process last saw the chat on hold. */
  knows(chat: string): boolean {
    return this.#timers.has(chat) || this.#serving.has(chat);
  }

  /** Looks at the line by `at`. If that is now, `work` waits for it as for its own sends. */
  serveAt(chat: string, at: number, work?: Work): void {
    const { clock, background, outbox } = this.engine;
    if (outbox.stopped) return;
    if (at > clock.now()) {
      if (at >= (this.#timers.get(chat)?.at ?? Infinity)) return;
      this.#cancel(chat);
      const cancel = clock.after(at - clock.now(), () => {
        this.#timers.delete(chat);
        this.serveAt(chat, 0);
      });
      return void this.#timers.set(chat, { at, cancel });
    }
    const serving = this.#serving.get(chat);
    if (serving) serving.again = true;
    else (work ?? background).track("sending", this.#serve(chat));
  }

  stop(): void {
    for (const chat of [...this.#timers.keys()]) this.#cancel(chat);
  }

  #cancel(chat: string): void {
    this.#timers.get(chat)?.cancel();
    this.#timers.delete(chat);
  }

  async #serve(chat: string): Promise<void> {
    const { engine } = this;
    const { clock, timing, outbox, database } = engine;
    const state = { again: true };
    const id = outbox.newId();
    this.#serving.set(chat, state);
    let next: "given" | "over" | number = "given";
    try {
      for (let calls = 0; (next === "given" || state.again) && !outbox.stopped; calls++) {
        state.again = false;
        const work = new Work(engine);
        next = await work.transact((attempt) => giveTurn(attempt, chat, { id, lift: calls >= CALLS_TO_LIFT }));
        // A call that Telegram sits on does not keep the line for long.
        if (next === "given") await withDeadline(work.sent(), timing.call, () => {});
        else calls = 0;
      }
    } catch (error) {
      next = clock.now() + timing.backoff * 5;
      throw error;
    } finally {
      this.#serving.delete(chat);
      if (next === "over") this.#cancel(chat);
      else if (next !== "given") this.serveAt(chat, next);
    }
    if (next !== "over") return;
    const left = database.scanAll({ prefix: platformKey(engine, linePrefix(chat)) });
    await forEachAtOnce(left, ({ value: lane }) => outbox.resume(lane));
  }
}
