import { type Env, VARIABLE_NAMES } from "../../bot/config/config.ts";

export interface Variables {
  upload: Record<string, string>;
  /** Names in .env that stay on this machine. */
  withheld: string[];
}

/** Deploy refuses the three prefixes; the rest describe a local process. */
const NEVER_UPLOADED = /^(DENO_|LD_|OTEL_|(HOST|PORT|BOT_MODE|WORKER_URL)$)/;
const NAME = /^[A-Za-z_][A-Za-z0-9_]{0,127}$/;
const MAX_VALUE_BYTES = 16_000;

function isRemote(address: string): boolean {
  const host = URL.parse(address)?.hostname;
  return Boolean(host) && !/^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1\])$/.test(host ?? "");
}

function worksOnDeploy(name: string, value: string): boolean {
  // A KV Connect URL is no use there either: Deploy will not store its DENO_KV_ACCESS_TOKEN.
  if (name === "KV_URL") return /^postgres(ql)?:\/\//i.test(value.trim()) && isRemote(value);
  if (name === "TELEGRAM_API_ROOT") return isRemote(value);
  return !NEVER_UPLOADED.test(name);
}

/** Picks by name, because `env` holds the whole shell as well as .env. */
export function selectVariables(
  { env, moduleNames, fileNames }: { env: Env; moduleNames: readonly string[]; fileNames: readonly string[] },
): Variables {
  const prefixes = moduleNames.map((name) => `${name.toUpperCase().replaceAll("-", "_")}_`);
  const upload: Record<string, string> = {};
  for (const name of Object.keys(env).sort()) {
    const value = env[name];
    const belongs = VARIABLE_NAMES.includes(name) || prefixes.some((prefix) => name.startsWith(prefix));
    if (value && belongs && worksOnDeploy(name, value)) upload[name] = value;
  }
  return { upload, withheld: fileNames.filter((name) => env[name] && !Object.hasOwn(upload, name)).sort() };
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
