import { BUCKET_VARIABLES, type Env, isBucket, VARIABLE_NAMES } from "../../../bot/base/config.ts";
import type { Setup } from "../../../bot/setup.ts";
import { variablesOf } from "../../../bot/module/settings.ts";

export interface Variables {
  upload: Record<string, string>;
  /** Names in .env that stay on this machine. */
  withheld: string[];
}

/** Deploy refuses the three prefixes; the rest describe a local process. */
const NEVER_UPLOADED = /^(DENO_|LD_|OTEL_|(HOST|PORT|BOT_MODE|WORKER_URL|WEB_DIST|TELEGRAM_FILES_DIR)$)/;
/** Read only without a bot's prefix. */
const DEPLOYMENT_WIDE = ["BACKUP_URL", "BOTS", "KV_URL", "SWEEP_MINUTES"];
const NAME = /^[A-Za-z_][A-Za-z0-9_]{0,127}$/;
const MAX_VALUE_BYTES = 16_000;

function isRemote(address: string): boolean {
  const host = URL.parse(address)?.hostname;
  return Boolean(host) && !/^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1\])$/.test(host ?? "");
}

function worksOnDeploy(name: string, value: string): boolean {
  // A KV Connect URL is no use there either: Deploy will not store its DENO_KV_ACCESS_TOKEN.
  if (name === "KV_URL") return /^postgres(ql)?:\/\//i.test(value.trim()) && isRemote(value);
  if (name === "BACKUP_URL") return isBucket(value);
  if (name.endsWith("_API_ROOT")) return isRemote(value);
  return !NEVER_UPLOADED.test(name);
}

type Bot = Pick<Setup, "prefix" | "registry">;

/** The names, without the bot's prefix, that the platform or an enabled module is known to read. */
function declaredNames({ prefix, registry }: Bot): string[] {
  const ofModules = [...registry.byName.values()].flatMap(variablesOf);
  return [...VARIABLE_NAMES.filter((name) => !(prefix && DEPLOYMENT_WIDE.includes(name))), ...ofModules];
}

/** `env` holds the whole shell as well as .env, so only declared names are taken from it; `file` is .env alone. */
export function selectVariables({ env, bots, file }: { env: Env; bots: readonly Bot[]; file: Env }): Variables {
  const chosen = new Map<string, string>();
  function take({ prefix }: Bot, name: string, source: Env): void {
    const value = source[prefix + name];
    if (value && worksOnDeploy(name, value) && !NEVER_UPLOADED.test(prefix + name)) chosen.set(prefix + name, value);
  }
  const declared = bots.flatMap((bot) => declaredNames(bot).map((name) => ({ bot, name })));
  for (const { bot, name } of declared) take(bot, name, env);
  // A shell often holds AWS keys that are meant for something else.
  if (chosen.has("BACKUP_URL")) { for (const name of BUCKET_VARIABLES) take(bots[0]!, name, env); }

  const undeclared = Object.keys(file).filter((key) => !declared.some(({ bot, name }) => bot.prefix + name === key));
  for (const bot of bots) {
    const starts = bot.registry.modules.map(({ name }) => `${bot.prefix}${name.toUpperCase().replaceAll("-", "_")}_`);
    for (const key of undeclared) {
      if (starts.some((start) => key.startsWith(start))) take(bot, key.slice(bot.prefix.length), file);
    }
  }
  return {
    upload: Object.fromEntries([...chosen].sort(([a], [b]) => a < b ? -1 : 1)),
    withheld: Object.keys(file).filter((name) => file[name] && !chosen.has(name)).sort(),
  };
}

/** The CLI's parser cannot escape a quote, expands `$` in bare values, and expands `\n` between double quotes. */
function quote(value: string): string | undefined {
  if (!/['\r]|^\n|\n$/.test(value)) return `'${value}'`;
  if (!/"|\\[nrt]/.test(value)) return `"${value.replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
  if (!/[#$\r\n]|^['"\s]|\s$/.test(value)) return value;
  return undefined;
}

/** The file for `env load`. Throws, naming variables but no values, if any would not arrive as it is. */
export function formatEnvFile(variables: Record<string, string>): string {
  const problems: string[] = [];
  const lines = Object.entries(variables).map(([name, value]) => {
    const quoted = quote(value);
    if (!NAME.test(name)) {
      problems.push(`${name}: Deploy takes names of up to 128 letters, digits and underscores, led by no digit.`);
    } else if (new TextEncoder().encode(value).length > MAX_VALUE_BYTES) {
      problems.push(`${name}: the value is over Deploy's limit of ${MAX_VALUE_BYTES} bytes. Shorten it.`);
    } else if (quoted === undefined) {
      problems.push(`${name}: the Deploy CLI cannot load this mix of quotes. Unset it here and set it in the console.`);
    }
    return `${name}=${quoted}\n`;
  });
  if (problems.length > 0) throw new Error(problems.join("\n"));
  return lines.join("");
}
