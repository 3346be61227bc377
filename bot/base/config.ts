import { ON_DENO } from "../../kv/runtime.ts";
import { LOG_LEVELS, type LogLevel } from "./logger.ts";
import { StartupError } from "./problems.ts";

/** Environment variables by name. */
export type Env = Readonly<Record<string, string | undefined>>;

export const MAIN_BOT = "main";

export interface Config {
  /** The bot's name in the database. */
  name: string;
  token: string;
  /** The bot's Telegram id, which is the first part of its token. */
  botId: number;
  /** Absent only when polling. */
  secret?: string;
  modules: string[];
  /** No trailing slash. */
  publicUrl?: string;
  /** Absent on Deno Deploy, which supplies the database. */
  kvUrl?: string;
  /** Where the daily backup goes. */
  backupUrl?: string;
  apiRoot: string;
  /** Where a self-hosted Bot API server keeps its files. */
  filesDir?: string;
  /** How many proxies add to `X-Forwarded-For`, or the header that holds the client's address. */
  trustProxy?: number | string;
  mode: "webhook" | "polling";
  ownerId?: number;
  logLevel: LogLevel;
  logFormat: "text" | "json";
}

const DEFAULT_KV_FILE = ON_DENO ? "data/switchboard.db" : "sqlite:data/switchboard.sqlite";

/** `read` gives nothing for text that does not fit. A remedy never quotes it: it may be a secret in the wrong place. */
interface Variable<T> {
  read(text: string): T | undefined;
  remedy: string;
}

const matching = (pattern: RegExp, remedy: string): Variable<string> => (
  { read: (text) => pattern.test(text) ? text : undefined, remedy }
);
const anyText = matching(/^/, "");
const webAddress = (remedy: string): Variable<string> => ({
  read: (text) => /^https?:\/\/[^\s?#@]+$/i.test(text) && URL.canParse(text) ? text.replace(/\/+$/, "") : undefined,
  remedy,
});
const oneOf = <const T extends string>(choices: readonly T[]): Variable<T> => (
  {
    read: (text) => choices.find((choice) => choice === text.toLowerCase()),
    remedy: `use one of ${choices.join(", ")}`,
  }
);
const wholeNumber = (max: number, remedy: string): Variable<number> => (
  { read: (text) => /^\d+$/.test(text) && Number(text) <= max ? Number(text) : undefined, remedy }
);
const publicUrl = webAddress("give the bot's address, such as https://bot.example.com");

const VARIABLES = {
  TELEGRAM_BOT_TOKEN: matching(/^\d+:[\w-]+$/, "copy the whole token from @BotFather; it looks like 123456:AbC…"),
  TELEGRAM_WEBHOOK_SECRET: matching(
    /^[\w-]{1,256}$/,
    "Telegram allows only 1-256 characters of A-Z a-z 0-9 _ - (no + / = $ #); make one with `openssl rand -hex 32`",
  ),
  MODULES: anyText,
  BOTS: anyText,
  PUBLIC_URL: publicUrl,
  WORKER_URL: publicUrl,
  KV_URL: matching(
    /^(?:(?:https?|postgres(?:ql)?|sqlite):\/\/.+|(?![a-z][a-z0-9+]+:\/\/).+)$/i,
    "give a file path, :memory:, sqlite:<file>, a KV Connect https:// address or postgres://…",
  ),
  BACKUP_URL: matching(
    /^(?:s3:\/\/\w[\w.-]+(?:\/.*)?|(?!s3:|[a-z][a-z0-9+]+:\/\/).+)$/i,
    "give s3://bucket/prefix or a folder; a store's own address belongs in AWS_ENDPOINT_URL",
  ),
  TELEGRAM_API_ROOT: webAddress("give a Bot API server's address, such as http://localhost:8081"),
  TELEGRAM_FILES_DIR: anyText,
  HOST: matching(/^[\w.:-]+$/, "give an address to listen on, such as 127.0.0.1"),
  PORT: wholeNumber(65_535, "give a port from 0 to 65535"),
  TRUST_PROXY: {
    read: (text: string) => /^\d$/.test(text) ? Number(text) : /^[a-z][a-z\d]*(?:-[a-z\d]+)+$/i.exec(text)?.[0],
    remedy:
      "give the number of proxies in front of the bot, such as 1, or the header that yours sets, such as X-Real-IP",
  },
  BOT_MODE: oneOf(["webhook", "polling"]),
  OWNER_ID: wholeNumber(Number.MAX_SAFE_INTEGER, "give a numeric Telegram user id, not a username; /info shows yours"),
  SWEEP_MINUTES: oneOf(["1", "2", "3", "4", "5", "6", "10", "12", "15", "20", "30"]),
  LOG_LEVEL: oneOf(LOG_LEVELS),
  LOG_FORMAT: oneOf(["text", "json"]),
};
type Name = keyof typeof VARIABLES;
type ValueOf<N extends Name> = ReturnType<typeof VARIABLES[N]["read"]> | undefined;

/** The variables that the platform reads. Modules add `<MODULE>_<SETTING>`. */
export const VARIABLE_NAMES: readonly string[] = Object.keys(VARIABLES);

/** Nothing if the variable is unset, empty or unfit. */
function valueOf<N extends Name>(env: Env, name: N): ValueOf<N> {
  const text = env[name]?.trim();
  return text ? VARIABLES[name].read(text) as ValueOf<N> : undefined;
}

function unfit(env: Env, names: readonly string[], prefix = ""): string[] {
  return (names as Name[]).filter((name) => env[name]?.trim() && valueOf(env, name) === undefined)
    .map((name) => `invalid env: ${prefix}${name} (${VARIABLES[name].remedy})`);
}

/** Read only to reach a bucket of backups. */
export const BUCKET_VARIABLES = [
  "AWS_ACCESS_KEY_ID",
  "AWS_SECRET_ACCESS_KEY",
  "AWS_SESSION_TOKEN",
  "AWS_REGION",
  "AWS_ENDPOINT_URL",
  "AWS_ENDPOINT_URL_S3",
];

export const isBucket = (place: string) => /^s3:\/\//i.test(place.trim());

const REQUIRED = {
  TELEGRAM_BOT_TOKEN: "get a token from @BotFather and put it in .env or the environment",
  TELEGRAM_WEBHOOK_SECRET: "make one with `openssl rand -hex 32`, or set BOT_MODE=polling",
};

/** Checks all but `MODULES`, which needs the module map, reporting every problem at once. An empty variable counts as unset. */
export function loadConfig(env: Env, { name, prefix } = { name: MAIN_BOT, prefix: "" }): Config {
  const mode = valueOf(env, "BOT_MODE") ?? "webhook";
  const problems = Object.entries(REQUIRED)
    .filter(([name]) => !env[name]?.trim() && !(mode === "polling" && name === "TELEGRAM_WEBHOOK_SECRET"))
    .map(([name, remedy]) => `missing env: ${prefix}${name} (${remedy})`);
  problems.push(...unfit(env, VARIABLE_NAMES, prefix));
  const token = valueOf(env, "TELEGRAM_BOT_TOKEN");
  if (!token || problems.length > 0) throw new StartupError(problems);
  return {
    name,
    token,
    botId: parseInt(token),
    secret: valueOf(env, "TELEGRAM_WEBHOOK_SECRET"),
    modules: moduleNames(env),
    publicUrl: valueOf(env, "PUBLIC_URL") ?? valueOf(env, "WORKER_URL"),
    kvUrl: kvUrlOf(env),
    backupUrl: valueOf(env, "BACKUP_URL"),
    apiRoot: valueOf(env, "TELEGRAM_API_ROOT") ?? "https://api.telegram.org",
    filesDir: valueOf(env, "TELEGRAM_FILES_DIR"),
    trustProxy: valueOf(env, "TRUST_PROXY"),
    mode,
    ownerId: valueOf(env, "OWNER_ID"),
    logLevel: valueOf(env, "LOG_LEVEL") ?? "info",
    logFormat: valueOf(env, "LOG_FORMAT") ?? "text",
  };
}

/** The part of the configuration that needs no token, since a preview must listen without one. */
export function listenAddress(env: Env): { host: string; port: number } {
  const problems = unfit(env, ["HOST", "PORT"]);
  if (problems.length > 0) throw new StartupError(problems);
  return { host: valueOf(env, "HOST") ?? "0.0.0.0", port: valueOf(env, "PORT") ?? 8000 };
}

/** The schedule of the one `Deno.cron` entry. It is needed before `loadConfig` can report a bad value. */
export function sweepMinutes(env: Env): number {
  return Number(valueOf(env, "SWEEP_MINUTES") ?? 5);
}

/** Where the database is, for tasks that need nothing else. */
export function kvUrlOf(env: Env): string | undefined {
  return env.KV_URL?.trim() || (env.DENO_DEPLOY ? undefined : DEFAULT_KV_FILE);
}

/** `MODULES`, trimmed and de-duplicated, in order. */
export function moduleNames(env: Env): string[] {
  return [...new Set((env.MODULES ?? "").split(",").map((name) => name.trim()).filter(Boolean))];
}

/** Previews, branches and builds on Deno Deploy hold the real token, so they must not act as the bot. */
export function isStandby(env: Env): boolean {
  return env.DENO_TIMELINE ? env.DENO_TIMELINE !== "production" : Boolean(env.DENO_DEPLOY);
}
