import { fileURLToPath } from "node:url";
import { TelegramSimulator } from "../../bot/testing/mod.ts";

export const projectPath = (path = "") => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** What a child needs to find its tools and caches, and none of the bot's own variables. */
const inherited = Object.fromEntries(
  Object.entries(Deno.env.toObject()).filter(([name]) =>
    /^(PATH|HOME|TMPDIR|DENO_DIR|DENO_CERT|XDG_.*|NPM_.*)$/.test(name)
  ),
);

export function denoCommand(args, { env = {}, cwd } = {}) {
  const options = { args, cwd, clearEnv: true, env: { ...inherited, NO_COLOR: "1", ...env } };
  return new Deno.Command(Deno.execPath(), { ...options, stdin: "null", stdout: "piped", stderr: "piped" });
}

/** The arguments that run one of the project's files from any folder. */
export const script = (
  path,
  ...args
) => ["run", "-A", "--config", projectPath("deno.json"), projectPath(path), ...args];

export async function runDeno(args, options) {
  const { code, stdout, stderr } = await denoCommand(args, options).output();
  return { code, output: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr) };
}

/** Starts a bot and waits until it listens. */
export async function startProcess(command) {
  const child = command.spawn();
  let output = "";
  const listening = Promise.withResolvers();
  const drained = Promise.all([child.stdout, child.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) {
      output += text;
      const url = /listening on (http\S+)/.exec(output)?.[1];
      if (url) listening.resolve(url);
    }
  })).then(() => listening.reject(new Error(`the process ended:\n${output}`)));
  let stopped;
  async function stop(signal = "SIGTERM") {
    child.kill(signal);
    await drained;
    return await child.status;
  }
  return {
    url: await listening.promise,
    output: () => output,
    stop: (signal) => stopped ??= stop(signal),
    [Symbol.asyncDispose]: () => stopped ??= stop(),
  };
}

/** The simulator on loopback, with the variables that point a bot at it. */
export function serveTelegram() {
  const telegram = new TelegramSimulator();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => telegram.handle(request));
  const env = {
    TELEGRAM_BOT_TOKEN: telegram.token,
    TELEGRAM_WEBHOOK_SECRET: "e2e-secret",
    TELEGRAM_API_ROOT: `http://127.0.0.1:${server.addr.port}`,
    PUBLIC_URL: "https://bot.example",
    HOST: "127.0.0.1",
    PORT: "0",
  };
  /** From now on, updates are posted to the bot at `url`. */
  function deliverTo(url) {
    telegram.onUpdate = async (update) => {
      const headers = { "x-telegram-bot-api-secret-token": env.TELEGRAM_WEBHOOK_SECRET };
      const response = await fetch(`${url}/webhook`, { method: "POST", headers, body: JSON.stringify(update) });
      const body = await response.text();
      if (!response.ok) throw new Error(`the webhook answered ${response.status}: ${body}`);
    };
  }
  /** Sends `text` as user 101 and returns the chat's last message. */
  async function ask(text) {
    await telegram.user({ id: 101 }).send(text);
    return telegram.messages(101).at(-1).text;
  }
  return { telegram, env, deliverTo, ask, [Symbol.asyncDispose]: () => server.shutdown() };
}
