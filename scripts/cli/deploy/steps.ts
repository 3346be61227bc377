// What a deploy to any host has in common.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import type { Env } from "../../../bot/base/config.ts";
import { parseEnvFile } from "../../../bot/hosts/env_file.ts";
import { UsageError } from "../flags.ts";

export const DEFAULT_WAIT = "120";
const MAX_WAIT_SECONDS = 3600;
const INTERRUPTED = 130;
const STOP_SIGNALS = process.platform === "win32" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];

export type Print = (line: string) => void;

export interface Step {
  title: string;
  run(note: Print): Promise<void>;
}

export async function runSteps(
  steps: Step[],
  { print, dryRun, signal }: { print: Print; dryRun?: boolean; signal?: AbortSignal },
): Promise<void> {
  for (const [index, { title, run }] of steps.entries()) {
    signal?.throwIfAborted();
    print(`${index + 1}/${steps.length} ${title}`);
    if (!dryRun) await run((line) => print(`    ${line}`));
  }
  print(dryRun ? "Dry run: nothing was changed." : "Deployed.");
}

export function waitSecondsOf(wait = DEFAULT_WAIT): number {
  if (/^\d+$/.test(wait) && Number(wait) <= MAX_WAIT_SECONDS) return Number(wait);
  throw new UsageError(`invalid --wait "${wait}": give whole seconds from 0 to ${MAX_WAIT_SECONDS}.`);
}

/** Lets a deploy tidy up when it is stopped. Dying on the spot would leave the secrets in a temporary file. */
export async function interruptible(deploy: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const interrupt = new AbortController();
  for (const name of STOP_SIGNALS) process.on(name, () => interrupt.abort());
  try {
    await deploy(interrupt.signal);
  } catch (error) {
    if (!interrupt.signal.aborted) throw error;
    console.error("Interrupted. Run the task again to finish; it is safe to repeat.");
    process.exitCode = INTERRUPTED;
  }
}

export function stoppable(send: typeof fetch = fetch, signal?: AbortSignal): typeof fetch {
  if (!signal) return send;
  return (url, init) => send(url, { ...init, signal: init?.signal ? AbortSignal.any([init.signal, signal]) : signal });
}

export function readEnvFile(root: string): Env {
  const path = join(root, ".env");
  return existsSync(path) ? parseEnvFile(readFileSync(path)) : {};
}
