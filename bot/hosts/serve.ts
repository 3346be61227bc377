import { withDeadline } from "../../kv/deadline.ts";
import { ON_DENO } from "../../kv/runtime.ts";
import type { App } from "../app.ts";
import { type Env, listenAddress, sweepMinutes } from "../base/config.ts";
import { StartupError } from "../base/problems.ts";
import { deno } from "./deno.ts";
import { parseEnvFile } from "./env_file.ts";
import { node } from "./node.ts";
import { createApp, type ServeOptions, type Server } from "./process.ts";
import type { Listener } from "./runtime.ts";

/** Deno Deploy kills a process five seconds after asking it to stop. */
const SHUTDOWN_MS = 4500;

const runtime = ON_DENO ? deno : node;

/** The process's environment over the `.env` file of the current folder. */
export function readEnvironment(): Record<string, string> {
  let file: Uint8Array | undefined;
  try {
    file = runtime.readFile(".env");
  } catch (error) {
    throw new StartupError([`could not read .env: ${error}`]);
  }
  return { ...file && parseEnvFile(file), ...runtime.variables() };
}

/** Reads the environment, starts the bot and listens until SIGINT or SIGTERM. Prints start-up problems and exits 1. */
export async function serve(options: ServeOptions): Promise<Server> {
  try {
    const env = options.env ?? readEnvironment();
    const starting = createApp({ ...options, env });
    const stopSweeping = scheduleSweep(sweepMinutes(env), async () => (await starting).runJobs());
    return await listen(await starting, env, stopSweeping);
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    console.error(`Switchboard cannot start:\n${error.problems.map((problem) => `- ${problem}`).join("\n")}`);
    return runtime.exit(1);
  }
}

/** One entry drives every job. Deno Deploy wants it registered before `Deno.serve`, on every timeline. */
function scheduleSweep(minutes: number, sweep: () => Promise<void>): () => void {
  const stopCron = runtime.cron?.(minutes, sweep);
  if (stopCron) return stopCron;
  const timer = setInterval(sweep, minutes * 60_000);
  return () => clearInterval(timer);
}

async function listen(app: App, env: Env, stopSweeping: () => void): Promise<Server> {
  const { host, port } = listenAddress(env);
  let server: Listener;
  try {
    server = await runtime.listen(app, { host, port }, (error) => {
      app.log.error("request failed", { error });
      return new Response("internal error", { status: 500 });
    });
  } catch (error) {
    throw new StartupError([`could not listen on ${host}:${port} (${error}): choose another HOST or PORT`]);
  }
  const url = `http://${host === "0.0.0.0" ? "127.0.0.1" : host.includes(":") ? `[${host}]` : host}:${server.port}`;

  async function close(): Promise<void> {
    stopSweeping();
    await server.shutdown();
    await app.close();
  }
  let signalled = false;
  const ignoreSignals = runtime.onStopSignal(async () => {
    // Ctrl-C reaches both the bot and a launcher such as npx, which passes it on.
    if (signalled) return;
    signalled = true;
    app.log.info("stopping");
    await withDeadline(close(), SHUTDOWN_MS, () => app.log.warn("stopped with work in hand: it resumes on next start"));
    runtime.exit(0);
  });
  // One module's forgotten `await` must not take the bot down.
  runtime.onUnhandledRejection((error) => app.log.error("unhandled rejection", { error }));
  app.log.info(`listening on ${url}`);
  return { url, app, stop: () => (ignoreSignals(), close()) };
}
