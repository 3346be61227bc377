import { resolve } from "node:path";
import { commandLine } from "../../../kv/runtime.ts";
import { botEnvs } from "../../../bot/base/bots.ts";
import { type Env, moduleNames } from "../../../bot/base/config.ts";
import { describeError } from "../../../bot/base/redact.ts";
import { buildFolder } from "../../../modules/web/built.ts";
import { parseFlags } from "../flags.ts";
import type { CommandOptions } from "./command.ts";

const usage = `Usage: build [--out DIR]

Bundles the web app with the pages of every module, enabled or not. It does nothing if no source has changed.

  --out DIR  where to write: WEB_DIST by default, or else modules/web/dist. The bot serves from WEB_DIST`;

async function buildInto(out: string, { modules }: CommandOptions): Promise<string | undefined> {
  const { built, pages } = await (await import("../build/build.ts")).buildWeb({ modules, out });
  return built ? `Built the web app in ${out} (pages: ${pages}).` : undefined;
}

export async function build(args: string[], options: () => CommandOptions): Promise<void> {
  const { values } = parseFlags({ usage, options: { out: { type: "string" } } }, args);
  const given = options();
  const out = values.out ? resolve(values.out) : buildFolder(given.env);
  given.print(await buildInto(out, given) ?? `The web app in ${out} is up to date.`);
}

/** The folders that the bots with the `web` module serve from. */
export function servedFolders(env: Env): string[] {
  const serving = botEnvs(env).filter((bot) => moduleNames(bot.env).includes("web"));
  return [...new Set(serving.map((bot) => buildFolder(bot.env)))];
}

/** Brings the web app up to date if some bot serves it. A failure is only printed: the bot runs without its pages. */
export async function buildIfEnabled(options: CommandOptions): Promise<void> {
  if (!Object.hasOwn(options.modules, "web")) return;
  for (const out of servedFolders(options.env)) {
    const news = await buildInto(out, options).catch((error) =>
      `warning: ${describeError(error)}\nThe bot runs without a new web app. ` +
      `Fix the cause, then run "${commandLine("build")}".`
    );
    if (news) options.print(news);
  }
}
