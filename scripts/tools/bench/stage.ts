import { join } from "node:path";
import { startProcess } from "../../support/process.ts";
import { Connection, SECRET } from "./connection.ts";
import { OWNER, STAFF_CHAT, type Subject } from "./subjects.ts";
import { Telegram } from "./telegram.ts";

/** /proc counts CPU time in hundredths of a second. */
const TICK_MS = 10;

export type Server = Awaited<ReturnType<Stage["start"]>>;

/** A simulated Telegram, a temporary folder and the processes started there. Disposing of it ends them all. */
export class Stage implements AsyncDisposable {
  readonly #cleanup = new AsyncDisposableStack();
  readonly folder = this.#cleanup.adopt(
    Deno.makeTempDirSync({ prefix: "switchboard-bench-" }),
    (folder) => Deno.remove(folder, { recursive: true }),
  );
  readonly telegram = this.#cleanup.use(new Telegram());

  constructor(private readonly signal: AbortSignal) {
    this.telegram.simulator.group({ id: STAFF_CHAT, forum: true });
  }

  envOf({ name, env }: Omit<Subject, "program">): Record<string, string> {
    return {
      TELEGRAM_BOT_TOKEN: this.telegram.simulator.token,
      TELEGRAM_WEBHOOK_SECRET: SECRET,
      TELEGRAM_API_ROOT: this.telegram.root,
      BOT_INFO: JSON.stringify(this.telegram.simulator.me),
      KV_URL: join(this.folder, `${name.replace(/\W+/g, "-")}.db`),
      OWNER_ID: `${OWNER}`,
      HOST: "127.0.0.1",
      PORT: "0",
      ...env,
    };
  }

  async start(subject: Subject) {
    this.signal.throwIfAborted();
    const process = await startProcess(subject.program({ env: this.envOf(subject), cwd: this.folder }));
    // After Ctrl-C, which reaches the servers too, there is nothing left to stop.
    this.#cleanup.defer(async () => void await process.stop().catch(() => {}));
    const proc = (file: string) => Deno.readTextFileSync(`/proc/${process.pid}/${file}`);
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
