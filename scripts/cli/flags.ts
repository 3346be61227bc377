import process from "node:process";
import { parseArgs, type ParseArgsOptionsConfig } from "node:util";
import { createRedactor, describeError } from "../../bot/base/redact.ts";

/** `--help` was given: `runTask` prints the usage and exits 0. */
class HelpWanted extends Error {}

/** The command line was wrong: `runTask` exits 2. */
export class UsageError extends Error {}

type Values<O extends ParseArgsOptionsConfig> = { [K in keyof O]?: O[K]["type"] extends "boolean" ? boolean : string };

/** The two kinds of option. */
export const TEXT = { type: "string" } as const;
export const SWITCH = { type: "boolean" } as const;

/** Parses a task's arguments. `positionals` is the most that it takes. */
export function parseFlags<const O extends ParseArgsOptionsConfig>(
  { usage, options, positionals = 0 }: { usage: string; options: O; positionals?: number },
  args: string[],
): { values: Values<O>; positionals: string[] } {
  if (args.includes("--help") || args.includes("-h")) throw new HelpWanted(usage.trim());
  try {
    // `deno task name -- --flag` passes the dashes on.
    const parsed = parseArgs({ args: args[0] === "--" ? args.slice(1) : args, options, allowPositionals: true });
    if (parsed.positionals.length > positionals) {
      throw new Error(`Unexpected argument '${parsed.positionals[positionals]}'`);
    }
    return { values: parsed.values as Values<O>, positionals: parsed.positionals };
  } catch (error) {
    throw new UsageError(`${describeError(error).split(". ")[0]}\n\n${usage.trim()}`);
  }
}

/** Runs a task, printing its failure without a stack or secrets. A task that returns `false` exits 1. */
export async function runTask(task: () => unknown): Promise<void> {
  try {
    if (await task() === false) process.exitCode = 1;
  } catch (error) {
    if (error instanceof HelpWanted) return console.log(error.message);
    console.error(createRedactor(process.env)(describeError(error)));
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}

export function wholeNumber(flag: string, text: string | undefined, min: number, max: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new UsageError(`--${flag} must be a whole number from ${min} to ${max}, not "${text}"`);
}
