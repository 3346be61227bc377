import { fileURLToPath } from "node:url";

export const projectPath = (path = "") => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** What a child needs to find its tools and caches and to fill an empty cache, and none of the bot's own variables. */
const inherited = Object.fromEntries(
  Object.entries(Deno.env.toObject()).filter(([name]) =>
    /^(PATH|HOME|TMPDIR|DENO_(DIR|CERT|TLS_CA_STORE)|NODE_EXTRA_CA_CERTS|SSL_CERT_.*|(HTTPS|NO)_PROXY|XDG_.*|NPM_.*)$/
      .test(name)
  ),
);

export interface CommandOptions {
  env?: Record<string, string>;
  cwd?: string;
  /** In a process group of its own. */
  detached?: boolean;
}

export function cleanCommand(program: string, args: string[], { env = {}, ...rest }: CommandOptions = {}) {
  const options = { args, ...rest, clearEnv: true, env: { ...inherited, NO_COLOR: "1", ...env } };
  return new Deno.Command(program, { ...options, stdin: "null", stdout: "piped", stderr: "piped" });
}

export const denoCommand = (args: string[], options?: CommandOptions) => cleanCommand(Deno.execPath(), args, options);

/** Runs a command to its end. `output` is both streams. */
export async function finish(command: Deno.Command) {
  const { code, stdout, stderr } = await command.output();
  return { code, output: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr) };
}

/** The output of a command that must succeed. */
export async function succeed(command: Deno.Command): Promise<string> {
  const { code, output } = await finish(command);
  if (code !== 0) throw new Error(`a command ended with code ${code}:\n${output}`);
  return output;
}

/** The arguments that run one of the project's files from any folder. */
export const script = (path: string, ...args: string[]) =>
  ["run", "-A", "--config", projectPath("deno.json"), projectPath(path)].concat(args);

/** Starts a bot and waits until `ready` finds its address. With `group`, signals go to a detached command's children too. */
export async function startProcess(command: Deno.Command, { ready = /listening on (http\S+)/, group = false } = {}) {
  const child = command.spawn();
  let output = "";
  let url: string | undefined;
  const listening = Promise.withResolvers<string>();
  const drained = Promise.all([child.stdout, child.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) {
      output += text;
      url ??= ready.exec(output)?.[1];
      if (url) listening.resolve(url);
    }
  })).then(() => listening.reject(new Error(`the process ended:\n${output}`)));
  let stopped: Promise<Deno.CommandStatus> | undefined;
  async function stop(signal: Deno.Signal = "SIGTERM") {
    if (group) Deno.kill(-child.pid, signal);
    else child.kill(signal);
    await drained;
    return await child.status;
  }
  return {
    url: await listening.promise,
    pid: child.pid,
    output: () => output,
    stop: (signal?: Deno.Signal) => stopped ??= stop(signal),
    [Symbol.asyncDispose]: async () => void await (stopped ??= stop()),
  };
}
