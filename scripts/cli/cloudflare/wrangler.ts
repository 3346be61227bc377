import { spawn } from "node:child_process";
import { resolve } from "node:path";
import process from "node:process";
import { stripVTControlCharacters } from "node:util";
import type { Env } from "../../../bot/base/config.ts";
import { createRedactor } from "../../../bot/base/redact.ts";

export interface WranglerOptions {
  /** A version to take from npm, or a script for Node to run in its place. */
  cli: string;
  env: Env;
  signal?: AbortSignal;
}

/** Runs wrangler in `cwd`, and resolves to what it printed. Its own variables may come from .env. */
export async function runWrangler(args: string[], cwd: string, { cli, env, signal }: WranglerOptions): Promise<string> {
  const fromNpm = /^(\d[\w.-]*|latest)$/.test(cli);
  const [program, ...start] = fromNpm ? ["npx", "--yes", `wrangler@${cli}`] as const : ["node", resolve(cli)] as const;
  const own = Object.entries(env).filter(([name]) => /^(CLOUDFLARE|WRANGLER)_/.test(name));
  // On Windows npx is a batch file, which only a shell can start.
  const shell = fromNpm && process.platform === "win32";
  const child = spawn(program, [...start, ...args].map((arg) => shell ? `"${arg}"` : arg), {
    cwd,
    env: { WRANGLER_SEND_METRICS: "false", ...process.env, ...Object.fromEntries(own) },
    stdio: ["ignore", "pipe", "pipe"],
    shell,
    signal,
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => output += text);
  const code = await new Promise((ended, failed) => child.on("close", ended).on("error", failed)).catch((cause) => {
    throw new Error(`could not run ${program}: wrangler needs Node 22.19 or later on the PATH`, { cause });
  });
  const said = createRedactor(env)(stripVTControlCharacters(output)).trim();
  if (code === 0) return said;
  throw new Error(
    `${said}\nwrangler failed, and the webhook was not changed. It needs Node 22.19 or later, ` +
      'and CLOUDFLARE_API_TOKEN or a sign-in with "npx wrangler login".',
  );
}
