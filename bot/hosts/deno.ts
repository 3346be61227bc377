import { withDeadline } from "../../kv/deadline.ts";
import type { App } from "../app.ts";
import { createApp, type ServeOptions, type Server } from "./process.ts";
import { type Env, listenAddress, sweepMinutes } from "../base/config.ts";
import { parseEnvFile } from "./env_file.ts";
import { StartupError } from "../base/problems.ts";

/** Deno Deploy kills a process five seconds after asking it to stop. */
const SHUTDOWN_MS = 4500;

/** The process's environment over the `.env` file of the current folder. */
export function readEnvironment(): Record<string, string> {
  let file: Record<string, string> = {};
  try {
    file = parseEnvFile(Deno.readFileSync(".env"));
  } catch (error) {
    if (error instanceof StartupError) throw error;
    if (!(error instanceof Deno.errors.NotFound)) throw new StartupError([`could not read .env: ${error}`]);
  }
  return { ...file, ...Deno.env.toObject() };
}

/** Reads the environment, starts the bot and listens until SIGINT or SIGTERM. Prints start-up problems and exits 1. */
export async function serve(options: ServeOptions): Promise<Server> {
  try {
    const env = options.env ?? readEnvironment();
    const starting = createApp({ ...options, env });
    const stopSweeping = scheduleSweep(sweepMinutes(env), async () => (await starting).runJobs());
    return listen(await starting, env, stopSweeping);
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    console.error(`Switchboard cannot start:\n${error.problems.map((problem) => `- ${problem}`).join("\n")}`);
    Deno.exit(1);
  }
}

/** One entry drives every job. Deno Deploy wants it registered before `Deno.serve`, on every timeline. */
function scheduleSweep(minutes: number, sweep: () => Promise<void>): () => void {
  if (typeof Deno.cron !== "function") {
    const timer = setInterval(sweep, minutes * 60_000);
    return () => clearInterval(timer);
  }
  const stopping = new AbortController();
  Deno.cron("switchboard", `*/${minutes} * * * *`, { signal: stopping.signal }, sweep);
  return () => stopping.abort();
}

function listen(app: App, env: Env, stopSweeping: () => void): Server {
  const { host, port } = listenAddress(env);
  let server: Deno.HttpServer<Deno.NetAddr>;
  try {
    server = Deno.serve({
      hostname: host,
      port,
      onListen() {},
      onError(error) {
        app.log.error("request failed", { error });
        return new Response("internal error", { status: 500 });
      },
    }, app);
  } catch (error) {
    throw new StartupError([`could not listen on ${host}:${port} (${error}): choose another HOST or PORT`]);
  }
  const url = `http://${
    host === "0.0.0.0" ? "127.0.0.1" : host.includes(":") ? `[${host}]` : host
  }:${server.addr.port}`;

  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
  async function stop(): Promise<void> {
    for (const signal of signals) Deno.removeSignalListener(signal, onSignal);
    stopSweeping();
    await server.shutdown();
    await app.close();
  }
  async function onSignal(): Promise<void> {
    app.log.info("stopping");
    await withDeadline(stop(), SHUTDOWN_MS, () => app.log.warn("stopped with work in hand: it resumes on next start"));
    Deno.exit(0);
  }
  for (const signal of signals) Deno.addSignalListener(signal, onSignal);
  // One module's forgotten `await` must not take the bot down.
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    app.log.error("unhandled rejection", { error: event.reason });
  });
  app.log.info(`listening on ${url}`);
  return { url, app, stop };
}
