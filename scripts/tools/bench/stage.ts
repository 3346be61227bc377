import { join } from "node:path";
import { parseEnvFile } from "../../../bot/hosts/env_file.ts";
import { modules } from "../../../modules/mod.ts";
import { denoCommand, projectPath, script, startProcess } from "../../support/process.ts";
import { Connection, SECRET } from "./connection.ts";
import { Telegram } from "./telegram.ts";

export const STAFF_CHAT = -1_001_000_000_002;
export const OWNER = 1;
export const DEFAULT_MODULES = parseEnvFile(Deno.readFileSync(projectPath(".env.example"))).MODULES!;

/** /proc counts CPU time in hundredths of a second. */
const TICK_MS = 10;

/** Something to measure. Each name has a Deno KV file of its own, unless `env` gives `KV_URL`. */
export interface Subject {
  name: string;
  entry: string;
  env?: Record<string, string>;
}

export const FLOOR: Subject = { name: "Floor", entry: "scripts/tools/bench/servers/floor.ts" };
export const PLAIN_GRAMMY: Subject = { name: "Plain grammY", entry: "scripts/tools/bench/servers/plain_grammy.ts" };
export const DEFAULT_BOT: Subject = { name: "Switchboard, default modules", entry: "main.ts" };
export const FULL_BOT: Subject = {
  name: "Switchboard, every module",
  entry: "main.ts",
  env: { MODULES: Object.keys(modules).join(","), SUPPORT_CHAT_ID: `${STAFF_CHAT}`, SUPPORT_FLOOD_LIMIT: "0" },
};

export type Server = Awaited<ReturnType<Stage["start"]>>;

/** A simulated Telegram, a temporary folder and the processes started there. Disposing of it ends them all. */
export class Stage implements AsyncDisposable {
  readonly #cleanup = new AsyncDisposableStack();
  readonly #folder = this.#cleanup.adopt(
    Deno.makeTempDirSync({ prefix: "switchboard-bench-" }),
    (folder) => Deno.remove(folder, { recursive: true }),
  );
  readonly telegram = this.#cleanup.use(new Telegram());

  constructor(private readonly signal: AbortSignal) {
    this.telegram.simulator.group({ id: STAFF_CHAT, forum: true });
  }

  envOf({ name, env }: Subject): Record<string, string> {
    return {
      TELEGRAM_BOT_TOKEN: this.telegram.simulator.token,
      TELEGRAM_WEBHOOK_SECRET: SECRET,
      TELEGRAM_API_ROOT: this.telegram.root,
      BOT_INFO: JSON.stringify(this.telegram.simulator.me),
      KV_URL: join(this.#folder, `${name.replace(/\W+/g, "-")}.db`),
      MODULES: DEFAULT_MODULES,
      OWNER_ID: `${OWNER}`,
      HOST: "127.0.0.1",
      PORT: "0",
      ...env,
    };
  }

  async start(subject: Subject) {
    this.signal.throwIfAborted();
    const command = denoCommand(script(subject.entry), { env: this.envOf(subject), cwd: this.#folder });
    // `startProcess` does not tell the process id.
    const child = command.spawn();
    const process = await startProcess(Object.assign(command, { spawn: () => child }));
    // After Ctrl-C, which reaches the servers too, there is nothing left to stop.
    this.#cleanup.defer(async () => void await process.stop().catch(() => {}));
    const proc = (file: string) => Deno.readTextFileSync(`/proc/${child.pid}/${file}`);
    return {
      url: process.url,
      stop: process.stop,
      output: process.output,
      connect: () => Connection.open(process.url, this.signal),
      /** User and system time of all threads. */
      cpuMs(): number {
        const fields = proc("stat").split(") ").at(-1)!.split(" ");
        return (Number(fields[11]) + Number(fields[12])) * TICK_MS;
      },
      residentMb: () => Number(/^VmRSS:\s*(\d+)/m.exec(proc("status"))![1]) * 1024 / 1e6,
    };
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#cleanup.disposeAsync();
  }
}
