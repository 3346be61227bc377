import * as z from "zod";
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

const webAddress = (remedy: string) =>
  z.string().refine((text) => /^https?:\/\/[^\s?#@]+$/i.test(text) && URL.canParse(text), remedy)
    .transform((text) => text.replace(/\/+$/, ""));
const oneOf = <const T extends readonly [string, ...string[]]>(choices: T) =>
  z.string().toLowerCase().pipe(z.enum(choices, `use one of ${choices.join(", ")}`));
const wholeNumber = (max: number, remedy: string) =>
  z.string().refine((text) => /^\d+$/.test(text) && Number(text) <= max, remedy).transform(Number);
const publicUrl = webAddress("give the bot's address, such as https://bot.example.com").optional();

// Messages never quote a value: it may be a secret in the wrong place.
const variables = z.object({
  TELEGRAM_BOT_TOKEN: z.string().regex(
    /^\d+:[\w-]+$/,
    "copy the whole token from @BotFather; it looks like 123456:AbC…",
  )
    .optional(),
  TELEGRAM_WEBHOOK_SECRET: z.string().regex(
    /^[\w-]{1,256}$/,
    "Telegram allows only 1-256 characters of A-Z a-z 0-9 _ - (no + / = $ #); make one with `openssl rand -hex 32`",
  ).optional(),
  MODULES: z.string().optional(),
  BOTS: z.string().optional(),
  PUBLIC_URL: publicUrl,
  WORKER_URL: publicUrl,
  KV_URL: z.string().regex(
    /^(?:(?:https?|postgres(?:ql)?|sqlite):\/\/.+|(?![a-z][a-z0-9+]+:\/\/).+)$/i,
    "give a file path, :memory:, sqlite:<file>, a KV Connect https:// address or postgres://…",
  ).optional(),
  BACKUP_URL: z.string().regex(
    /^(?:s3:\/\/\w[\w.-]+(?:\/.*)?|(?!s3:|[a-z][a-z0-9+]+:\/\/).+)$/i,
    "give s3://bucket/prefix or a folder; a store's own address belongs in AWS_ENDPOINT_URL",
  ).optional(),
  TELEGRAM_API_ROOT: webAddress("give a Bot API server's address, such as http://localhost:8081")
    .default("https://api.telegram.org"),
  TELEGRAM_FILES_DIR: z.string().optional(),
  HOST: z.string().regex(/^[\w.:-]+$/, "give an address to listen on, such as 127.0.0.1").default("0.0.0.0"),
  PORT: wholeNumber(65_535, "give a port from 0 to 65535").default(8000),
  TRUST_PROXY: z.string().regex(
    /^(?:\d|[a-z][a-z\d]*(?:-[a-z\d]+)+)$/i,
    "give the number of proxies in front of the bot, such as 1, or the header that yours sets, such as X-Real-IP",
  ).transform((text) => /^\d$/.test(text) ? Number(text) : text).optional(),
  BOT_MODE: oneOf(["webhook", "polling"]).default("webhook"),
  OWNER_ID: wholeNumber(Number.MAX_SAFE_INTEGER, "give a numeric Telegram user id, not a username; /info shows yours")
    .optional(),
  SWEEP_MINUTES: oneOf(["1", "2", "3", "4", "5", "6", "10", "12", "15", "20", "30"]).default("5"),
  LOG_LEVEL: oneOf(LOG_LEVELS).default("info"),
  LOG_FORMAT: oneOf(["text", "json"]).default("text"),
});

/** The variables that the platform reads. Modules add `<MODULE>_<SETTING>`. */
export const VARIABLE_NAMES: readonly string[] = Object.keys(variables.shape);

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
  const given = Object.fromEntries(VARIABLE_NAMES.map((name) => [name, env[name]?.trim() || undefined]));
  const polling = given.BOT_MODE?.toLowerCase() === "polling";
  const problems = Object.entries(REQUIRED)
    .filter(([name]) => !given[name] && !(polling && name === "TELEGRAM_WEBHOOK_SECRET"))
    .map(([name, remedy]) => `missing env: ${prefix}${name} (${remedy})`);
  const { data, error } = variables.safeParse(given, { jitless: true });
  for (const { path, message } of error?.issues ?? []) {
    problems.push(`invalid env: ${prefix}${String(path[0])} (${message})`);
  }
  if (!data?.TELEGRAM_BOT_TOKEN || problems.length > 0) throw new StartupError(problems);
  return {
    name,
    token: data.TELEGRAM_BOT_TOKEN,
    botId: parseInt(data.TELEGRAM_BOT_TOKEN),
    secret: data.TELEGRAM_WEBHOOK_SECRET,
    modules: moduleNames(env),
    publicUrl: data.PUBLIC_URL ?? data.WORKER_URL,
    kvUrl: kvUrlOf(env),
    backupUrl: data.BACKUP_URL,
    apiRoot: data.TELEGRAM_API_ROOT,
    filesDir: data.TELEGRAM_FILES_DIR,
    trustProxy: data.TRUST_PROXY,
    mode: data.BOT_MODE,
    ownerId: data.OWNER_ID,
    logLevel: data.LOG_LEVEL,
    logFormat: data.LOG_FORMAT,
  };
}

/** The part of the configuration that needs no token, since a preview must listen without one. */
export function listenAddress(env: Env): { host: string; port: number } {
  const { HOST, PORT } = variables.shape;
  return { host: HOST.parse(env.HOST?.trim() || undefined), port: PORT.parse(env.PORT?.trim() || undefined) };
}

/** The schedule of the one `Deno.cron` entry. It is needed before `loadConfig` can report a bad value. */
export function sweepMinutes(env: Env): number {
  return Number(variables.shape.SWEEP_MINUTES.catch("5").parse(env.SWEEP_MINUTES?.trim()));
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
