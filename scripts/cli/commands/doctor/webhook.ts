import { API_CONSTANTS } from "grammy/web";
import type { WebhookInfo } from "grammy/types";
import { commandLine, PACKAGED } from "../../../../kv/runtime.ts";
import { webhookPath } from "../../../../bot/base/bots.ts";
import type { Config } from "../../../../bot/base/config.ts";
import { fault, type Finding, note, ok } from "./finding.ts";
import type { VariableNames } from "./variable_names.ts";

const REGISTER = `run "${commandLine("register")}"`;
/** A busy bot always has a few updates in flight. */
const BACKLOG = 20;
/** Telegram goes on showing its last error after deliveries recover. */
const RECENT_MS = 10 * 60_000;

const deliveryErrors = (names: VariableNames): [pattern: RegExp, cause: string, fix: string][] => [
  [
    /\b401\b/,
    `secret mismatch: Telegram and the server hold different values of ${names.secret}`,
    `${PACKAGED ? "deploy again" : 'run "deno task deploy"'}, or restart the server with this secret and ${REGISTER}`,
  ],
  [
    /\b(30\d|40[345])\b/,
    "the address does not lead straight to the bot's webhook",
    `check ${names.publicUrl}, the proxy, and that the server's ${names.mode} is webhook; then ${REGISTER}`,
  ],
  [
    /\b503\b/,
    "the server could not reach its store or Telegram",
    "open /health on the server and read its log; Telegram redelivers by itself",
  ],
  [/\b5\d\d\b/, "the server failed or is not running", "read its log, where a missing variable shows at start"],
  [/ssl|certificate/i, "Telegram does not trust the certificate", "serve a valid certificate with its full chain"],
  [/resolve/i, "the host name does not resolve", `check ${names.publicUrl} and its DNS record, then ${REGISTER}`],
];
const UNREACHABLE = [
  "the server gave no usable answer",
  "check that it runs and can be reached from the internet",
] as const;

/** What `getWebhookInfo` says, held against this configuration. `wanted` is absent if the modules did not load. */
export function webhookFindings(
  info: WebhookInfo,
  config: Config,
  names: VariableNames,
  wanted: string[] | undefined,
): Finding[] {
  if (config.mode === "polling") return [pollingFinding(info, names), ...backlog(info, "start the bot")];
  if (!info.url) {
    const fix = config.publicUrl ? REGISTER : `set ${names.publicUrl} and ${REGISTER}`;
    return [fault("webhook", "none is set, so Telegram delivers nothing", fix), ...backlog(info, fix)];
  }
  return [
    addressFinding(info.url, config, names),
    ...(wanted ? updateKinds(info, wanted) : []),
    ...lastDelivery(info, names),
    ...backlog(info, "fix any delivery error; otherwise look in the server's log for slow handlers"),
  ];
}

function pollingFinding({ url }: WebhookInfo, names: VariableNames): Finding {
  return !url ? ok("webhook", "none, as polling needs") : fault(
    "webhook",
    `${names.mode} is polling, but a webhook is set at ${url}, so Telegram refuses to be polled`,
    `${REGISTER} to remove it; if that deployment is live, poll with a second bot's token instead`,
  );
}

function addressFinding(url: string, { name, publicUrl }: Config, names: VariableNames): Finding {
  if (!publicUrl) return note("webhook", `set to ${url}`, `set ${names.publicUrl} to have this address checked`);
  const expected = publicUrl + webhookPath(name);
  return url === expected ? ok("webhook", url) : fault(
    "webhook",
    `Telegram delivers to ${url}, not to ${expected}`,
    `${REGISTER}, or correct ${names.publicUrl} if Telegram's address is the right one`,
  );
}

function updateKinds({ allowed_updates }: WebhookInfo, wanted: string[]): Finding[] {
  const sent: readonly string[] = allowed_updates?.length ? allowed_updates : API_CONSTANTS.DEFAULT_UPDATE_TYPES;
  const missing = wanted.filter((kind) => !sent.includes(kind));
  if (missing.length > 0) {
    return [fault("allowed_updates", `out of date: the modules never receive ${missing.join(", ")}`, REGISTER)];
  }
  return sent.some((kind) => !wanted.includes(kind))
    ? [note("allowed_updates", "out of date: Telegram also sends kinds that no module handles", REGISTER)]
    : [];
}

function lastDelivery(
  { last_error_message: message, last_error_date, pending_update_count }: WebhookInfo,
  names: VariableNames,
): Finding[] {
  if (!message) return [];
  const failedAt = new Date(last_error_date ? last_error_date * 1000 : Date.now());
  const said = `Telegram reported "${message}" at ${failedAt.toISOString()}`;
  if (pending_update_count === 0 && Date.now() - failedAt.getTime() > RECENT_MS) {
    return [note("delivery", `${said}; nothing is waiting now`)];
  }
  const [, cause, fix] = deliveryErrors(names).find(([pattern]) => pattern.test(message)) ??
    [undefined, ...UNREACHABLE];
  return [fault("delivery", `${cause}. ${said}`, fix)];
}

function backlog({ pending_update_count: count }: WebhookInfo, fix: string): Finding[] {
  if (count === 0) return [];
  const text = `${count} pending ${count === 1 ? "update" : "updates"}`;
  return [
    count < BACKLOG ? note("backlog", text) : fault("backlog", `${text}; Telegram drops them after 24 hours`, fix),
  ];
}
