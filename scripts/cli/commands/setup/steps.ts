import { randomBytes } from "node:crypto";
import type { WebhookInfo } from "grammy/types";
import type { Api } from "grammy/web";
import { type Env, moduleNames } from "../../../../bot/base/config.ts";
import { describeError } from "../../../../bot/base/redact.ts";
import { parseEnvFile } from "../../../../bot/hosts/env_file.ts";
import { loadSetups } from "../../../../bot/setup.ts";
import { commandLine } from "../../../../kv/runtime.ts";
import { addressOf } from "../../address.ts";
import type { CommandOptions } from "../command.ts";
import { register } from "../register.ts";
import type { Dialogue } from "./dialogue.ts";
import { editEnv, readEnvFile, rememberedHost, writeEnvFile } from "./env_edit.ts";
import { type HostName, hostOf, HOSTS, likelyHost } from "./hosts.ts";
import { learnOwner, withoutWebhook } from "./owner.ts";
import { askAddress, askModules, askOwner, askToken } from "./questions.ts";

export interface Answers {
  token?: string;
  for?: string;
  enable?: string;
  host?: string;
  url?: string;
  owner?: string;
  wait: number;
  "pause-webhook"?: boolean;
  "replace-webhook"?: boolean;
  "no-register"?: boolean;
}

/** Asks everything first, and only then writes the file at `path` and registers. */
export async function setUp(
  dialogue: Dialogue,
  answers: Answers,
  options: CommandOptions,
  path: string,
): Promise<void> {
  const { env, print } = options;
  const { token, api, me } = await askToken(dialogue, options, answers.token);
  print(`The token is @${me.username}'s.`);
  const MODULES = await askModules(dialogue, options, answers);
  const { host, values: hosting } = await askHosting(dialogue, answers, env, rememberedHost(readEnvFile(path)));
  const values: Record<string, string> = { TELEGRAM_BOT_TOKEN: token, MODULES, ...hosting };
  const planned = () => ({ ...env, ...values });
  await loadSetups(options.modules, planned());

  const webhook = await api.getWebhookInfo();
  const liveSecret = secretOf(webhook, env, me.id);
  const polls = values.BOT_MODE === "polling";
  const target = polls ? "" : addressOf(planned())?.concat("/webhook");
  let registers = !answers["no-register"] && target !== undefined;
  if (registers && webhook.url && !(liveSecret && webhook.url === target)) {
    registers = await dialogue.confirm(
      `${describeWebhook(webhook)} Registering ${polls ? "removes" : "replaces"} it. Go ahead?`,
      "--replace-webhook, or --no-register",
      answers["replace-webhook"],
    );
  }

  const owner = await askOwner(dialogue, env, answers.owner);
  const id = owner === "link" ? await ownerByLink(dialogue, answers, api, me.username, webhook, liveSecret) : owner;
  if (id !== "skip") values.OWNER_ID = id;
  dialogue.signal.throwIfAborted();

  // Read again, as it may have been edited during the questions.
  const file = readEnvFile(path);
  writeEnvFile(path, editEnv(file, { values, host }));
  print(`\nWrote .env, with MODULES=${MODULES} and BOT_MODE=${values.BOT_MODE}.`);
  const before = parseEnvFile(file);
  for (const [name, value] of Object.entries(values)) {
    if (before[name] && before[name] !== value) {
      print(/TOKEN|SECRET/.test(name) ? `${name} was replaced.` : `${name} was ${before[name]}.`);
    }
    if (env[name] === undefined || env[name] === before[name] || env[name] === value) continue;
    print(`warning: ${name} has another value in the environment, which wins over .env: unset it there.`);
  }

  if (registers) {
    // Nobody was asked about the webhooks of further bots.
    await register({ ...options, env: { ...planned(), BOTS: "" } }).catch((error) => {
      throw new Error(`${describeError(error)}\n.env is written. Put that right, then: ${commandLine("register")}`);
    });
  }
  const steps = nextSteps(host, planned(), me.username, (!registers && target !== undefined) || Boolean(env.BOTS));
  print(`\nNext:\n${steps.map((step, index) => `  ${index + 1}. ${step}`).join("\n")}`);
}

async function askHosting(dialogue: Dialogue, answers: Answers, env: Env, remembered?: string) {
  const before = remembered && Object.hasOwn(HOSTS, remembered) ? remembered : likelyHost(env);
  const polled = env.BOT_MODE?.trim().toLowerCase() === "polling";
  // BOT_MODE may have been changed by hand since.
  const stale = before !== "container" && polled !== (before === "polling");
  const host = await dialogue.choose({
    text: "Where will it run?",
    flag: `--host ${Object.keys(HOSTS).join("|")}`,
    given: answers.host,
    usual: (stale ? likelyHost(env) : before) ?? (dialogue.terminal && "polling"),
  }, HOSTS);
  const usual = host === "container" && polled ? undefined : addressOf(env);
  const url = await askAddress(dialogue, host, { given: answers.url, usual });
  const polls = host === "polling" || (host === "container" && !url);
  const values: Record<string, string> = {
    // Made for polling too, so that a move to a webhook needs nothing more.
    TELEGRAM_WEBHOOK_SECRET: env.TELEGRAM_WEBHOOK_SECRET?.trim() || randomBytes(32).toString("hex"),
    BOT_MODE: polls ? "polling" : "webhook",
  };
  if (url) values.PUBLIC_URL = url;
  else if (!polls) {
    for (const name of ["PUBLIC_URL", "WORKER_URL"]) if (env[name]) values[name] = "";
  }
  return { host, values };
}

/** Telegram never tells a webhook's secret, so it is known only if these variables are what registered it. */
function secretOf({ url, has_custom_certificate }: WebhookInfo, env: Env, botId: number): string | undefined {
  const address = addressOf(env);
  const ours = address ? url === `${address}/webhook` : /\.(workers\.dev|deno\.net)\/webhook$/.test(url ?? "");
  const sameBot = parseInt(env.TELEGRAM_BOT_TOKEN ?? "") === botId;
  return ours && sameBot && !has_custom_certificate && env.TELEGRAM_WEBHOOK_SECRET?.trim() || undefined;
}

/** Only the host is shown, since other programs put the token in the path. */
const describeWebhook = ({ url }: WebhookInfo) => `The bot has a live webhook at ${URL.parse(url ?? "")?.host}.`;

/** The id of whoever opens the link, or `skip`. */
async function ownerByLink(
  dialogue: Dialogue,
  answers: Answers,
  api: Api,
  username: string,
  webhook: WebhookInfo,
  secret?: string,
): Promise<string> {
  const learn = () => learnOwner(dialogue, { api, username, seconds: answers.wait, webhook });
  const mayPause = () =>
    dialogue.confirm(
      `${describeWebhook(webhook)} The link needs it removed for up to ${answers.wait} seconds, while messages wait ` +
        "at Telegram. It is then put back. Go ahead?",
      "--pause-webhook, or --owner with an id",
      answers["pause-webhook"],
    );
  let owner;
  if (!webhook.url) owner = await learn();
  else if (!secret) owner = "the link needs the live webhook removed, and without its secret it could not be put back";
  else owner = await mayPause() ? await withoutWebhook(api, webhook, secret, learn) : "the webhook was left alone";
  dialogue.signal.throwIfAborted();
  if (typeof owner === "string") {
    dialogue.print(`No owner was learnt: ${owner}.`);
    return "skip";
  }
  const name = owner.username ? `@${owner.username}` : owner.first_name.replace(/\p{C}/gu, "");
  dialogue.print(`The owner is ${name}, id ${owner.id}.`);
  return String(owner.id);
}

function nextSteps(host: HostName, env: Env, username: string, mustRegister: boolean): string[] {
  return [
    ...mustRegister ? [`Register with Telegram: ${commandLine("register")}`] : [],
    ...hostOf(host).next(env),
    ...env.OWNER_ID ? [] : [`Send /info to @${username}, put your id in .env as OWNER_ID, and start or deploy again.`],
    ...moduleNames(env).includes("support")
      ? [`Add @${username} to a private group as an admin, send /start there, and press "Make this the staff chat".`]
      : [],
    ...moduleNames(env).includes("stats") ? [`Add @${username} to your group as an admin, so it sees messages.`] : [],
    `Write to https://t.me/${username}. If it stays silent: ${hostOf(host).doctor?.(env) ?? commandLine("doctor")}`,
  ];
}
