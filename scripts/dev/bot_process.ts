import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";

/** The child prints this, then its address, once it is listening and registered. */
export const READY_PREFIX = "switchboard-dev: ready at ";

const ENTRY = fileURLToPath(new URL("./bot_main.ts", import.meta.url));
const ERROR_LINES = 40;
const STOP_GRACE_MS = 3000;

export interface BotState {
  status: "starting" | "running" | "failed";
  /** Where it listens, while running. */
  url?: string;
  error?: string;
}

/** The bot as a child process, so that a restart loads fresh code and a crash leaves the chat standing. */
export class BotProcess {
  state: BotState = { status: "starting" };
  #current?: { child: ChildProcess; closed: Promise<void> };
  #turn = Promise.resolve();
  #stopped = false;

  constructor(private readonly env: Record<string, string>, private readonly onChange?: () => void) {}

  restart(): void {
    this.#turn = this.#turn.then(async () => {
      this.#setState({ status: "starting" });
      await this.#end();
      if (!this.#stopped) this.#start();
    });
  }

  stop(): Promise<void> {
    this.#stopped = true;
    return this.#turn = this.#turn.then(() => this.#end());
  }

  #setState(state: BotState) {
    this.state = state;
    this.onChange?.();
  }

  #start() {
    const child = spawn(Deno.execPath(), ["run", "-A", ENTRY], { env: this.env });
    const isCurrent = () => this.#current?.child === child && !this.#stopped;
    const errors: string[] = [];
    createInterface(child.stdout).on("line", (line) => {
      if (!line.startsWith(READY_PREFIX)) return console.log(line);
      if (!isCurrent()) return;
      console.log("The bot is running.");
      this.#setState({ status: "running", url: line.slice(READY_PREFIX.length) });
    });
    createInterface(child.stderr).on("line", (line) => {
      console.error(line);
      if (errors.push(stripVTControlCharacters(line)) > ERROR_LINES) errors.shift();
    });
    const closed = new Promise<void>((resolve) => {
      child.on("close", (code, signal) => {
        resolve();
        if (!isCurrent()) return;
        console.error("The bot stopped. Save a source file to restart it.");
        this.#setState({ status: "failed", error: errors.join("\n") || `The process ended with ${signal ?? code}.` });
      });
    });
    this.#current = { child, closed };
  }

  async #end() {
    if (!this.#current) return;
    const { child, closed } = this.#current;
    this.#current = undefined;
    child.kill("SIGTERM");
    const timer = setTimeout(() => child.kill("SIGKILL"), STOP_GRACE_MS);
    await closed;
    clearTimeout(timer);
  }
}
