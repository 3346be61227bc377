import { fileURLToPath } from "node:url";

export const projectPath = (path = "") => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** What a child needs to find its tools and caches and to fill an empty cache, and none of the bot's own variables. */
const inherited = Object.fromEntries(
  Object.entries(Deno.env.toObject()).filter(([name]) =>
    /^(PATH|HOME|TMPDIR|DENO_(DIR|CERT|TLS_CA_STORE)|NODE_EXTRA_CA_CERTS|SSL_CERT_.*|(HTTPS|NO)_PROXY|XDG_.*|NPM_.*)$/
      .test(name)
  ),
);

export function denoCommand(args: string[], { env = {}, cwd }: { env?: Record<string, string>; cwd?: string } = {}) {
  const options = { args, cwd, clearEnv: true, env: { ...inherited, NO_COLOR: "1", ...env } };
  return new Deno.Command(Deno.execPath(), { ...options, stdin: "null", stdout: "piped", stderr: "piped" });
}

/** The arguments that run one of the project's files from any folder. */
export const script = (path: string, ...args: string[]) =>
  ["run", "-A", "--config", projectPath("deno.json"), projectPath(path)].concat(args);

/** Starts a bot and waits until it listens. */
export async function startProcess(command: Deno.Command) {
  const child = command.spawn();
  let output = "";
  let url: string | undefined;
  const listening = Promise.withResolvers<string>();
  const drained = Promise.all([child.stdout, child.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) {
      output += text;
      url ??= /listening on (http\S+)/.exec(output)?.[1];
      if (url) listening.resolve(url);
    }
  })).then(() => listening.reject(new Error(`the process ended:\n${output}`)));
  let stopped: Promise<Deno.CommandStatus> | undefined;
  async function stop(signal: Deno.Signal = "SIGTERM") {
    child.kill(signal);
    await drained;
    return await child.status;
  }
  return {
    url: await listening.promise,
    output: () => output,
    stop: (signal?: Deno.Signal) => stopped ??= stop(signal),
    [Symbol.asyncDispose]: async () => void await (stopped ??= stop()),
  };
}
