import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type * as z from "zod";
import type { Redact } from "../../../bot/base/redact.ts";

/** 0.0.9901 hangs after a successful deploy. */
export const PINNED_VERSION = "0.0.9904";
export const NOT_FOUND = 4;

/** Long enough for an upload and a build. */
const TIME_LIMIT_MS = 20 * 60_000;
const REMEDIES: Record<number, string> = {
  2: "The CLI did not accept these arguments. Try another version with --cli <version>.",
  3: "Deploy refused the sign-in. Create an access token at https://console.deno.com and set DENO_DEPLOY_TOKEN.",
  [NOT_FOUND]: "Deploy does not know this organization or app. Check --org and --app, and the token's organization.",
  5: "The name is taken or the change conflicts with another. Look at the app in the console, or choose another --app.",
  6: "Deploy could not be reached. Check the connection and run the task again.",
};

export class DeployCliError extends Error {
  constructor(message: string, readonly exitCode: number) {
    super(message);
  }
}

/** Without a `deploy` key the CLI drops every `--ignore`, and uploads those files. */
async function withDeployKey(denoJson: string, { org, app }: { org: string; app: string }): Promise<string> {
  let config: { deploy?: unknown } | undefined;
  try {
    config = JSON.parse(denoJson);
  } catch {
    // Deno allows comments and trailing commas, as tsconfig.json does.
    const parsed = (await import("typescript")).default.parseConfigFileTextToJson("deno.json", denoJson);
    if (parsed.error) throw new Error("cannot read deno.json. Correct it and run the task again.");
    config = parsed.config;
  }
  return config?.deploy ? denoJson : JSON.stringify({ ...config, deploy: { org, app } }, null, 2);
}

export interface DeployCliOptions {
  root: string;
  /** A version of jsr:@deno/deploy, or the path of a script that takes its arguments. */
  cli: string;
  /** Stands in deno.json while a command runs, unless it has a `deploy` key. */
  target?: { org: string; app: string };
  token?: string;
  /** Applied to whatever the CLI prints. */
  redact: Redact;
  timeLimitMs?: number;
  /** Stops the running command. */
  signal?: AbortSignal;
}

/** Runs the Deploy CLI's module directly: the `deno deploy` launcher of Deno 2.9.6 passes every argument twice. */
export class DeployCli {
  readonly module: string;

  constructor(private readonly options: DeployCliOptions) {
    const isVersion = /^\d+\.\d+\.\d+(-[\w.]+)?$/.test(options.cli);
    if (!isVersion && !/^[^-].*\.[jt]s$/.test(options.cli)) {
      throw new Error(`invalid --cli "${options.cli}": give a version such as ${PINNED_VERSION}, or a script's path.`);
    }
    this.module = isVersion ? `jsr:@deno/deploy@${options.cli}` : options.cli;
  }

  /** Resolves to the standard output, which can hold variables' values and is not for printing. */
  async run(args: string[]): Promise<string> {
    const { root, token, redact, timeLimitMs = TIME_LIMIT_MS, signal: interrupt } = this.options;
    interrupt?.throwIfAborted();
    const signal = AbortSignal.any([AbortSignal.timeout(timeLimitMs), ...interrupt ? [interrupt] : []]);
    const output = await this.keepingDenoJson(() =>
      new Deno.Command(Deno.execPath(), {
        args: ["run", "-A", "--no-lock", this.module, ...args, "--non-interactive"],
        cwd: root,
        env: token ? { DENO_DEPLOY_TOKEN: token } : {},
        stdin: "null",
        signal,
      }).output()
    );
    interrupt?.throwIfAborted();
    const decoder = new TextDecoder();
    const stdout = decoder.decode(output.stdout);
    if (output.success) return stdout;

    const outcome = signal.aborted ? `was stopped after ${timeLimitMs / 1000} s` : `exited with code ${output.code}`;
    const printed = (args.includes("--json") ? "" : stdout) + decoder.decode(output.stderr);
    const said = redact(stripVTControlCharacters(printed)).trim();
    const remedy = REMEDIES[output.code] ?? "Fix the cause and run the task again; it is safe to repeat.";
    throw new DeployCliError(
      [`deploy ${args.join(" ")} ${outcome}`, said, remedy].filter(Boolean).join("\n"),
      output.code,
    );
  }

  async query<T>(args: string[], schema: z.ZodType<T>): Promise<T> {
    const stdout = await this.run([...args, "--json"]);
    try {
      return schema.parse(JSON.parse(stdout));
    } catch {
      throw new Error(`cannot read the answer to: deploy ${args.join(" ")}\nTry another version with --cli <version>.`);
    }
  }

  /** The CLI rewrites deno.json after each command, and some versions drop most of its `deploy` key. */
  private async keepingDenoJson<T>(command: () => Promise<T>): Promise<T> {
    const path = join(this.options.root, "deno.json");
    const original = await Deno.readTextFile(path);
    try {
      const { target } = this.options;
      if (target) await Deno.writeTextFile(path, await withDeployKey(original, target));
      return await command();
    } finally {
      if (await Deno.readTextFile(path) !== original) await Deno.writeTextFile(path, original);
    }
  }
}
