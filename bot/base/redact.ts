const HIDDEN = "[redacted]";
const SECRET_NAME = /TOKEN|SECRET|PASSWORD|_KEY$/;
/** Shorter values would blank out ordinary words. */
const SHORTEST_SECRET = 6;

export type Redact = (text: string) => string;

/** Hides the environment's secrets, and anything shaped like a bot token, an API key or a password in a URL. */
export function createRedactor(
  env: Readonly<Record<string, string | undefined>>,
  more: () => string[] = () => [],
): Redact {
  const fromEnv = Object.entries(env).flatMap(([name, value]) => SECRET_NAME.test(name) && value ? [value.trim()] : []);
  return (text) =>
    [...fromEnv, ...more()].filter((secret) => secret.length >= SHORTEST_SECRET)
      .flatMap((secret) => [secret, encodeURIComponent(secret.toWellFormed())])
      .reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text)
      .replace(/(?<!\d)\d{5,20}(?::|%3A)[\w-]{30,}|(?:xtv|xt[ls]_\d{1,16}|invite)_[\w-]{40}/g, HIDDEN)
      .replace(/(:\/\/[^\s:/@]{1,200}:)\S{1,500}@/g, `$1${HIDDEN}@`);
}

/** An error and its causes as text. Other properties are left out: grammY's hold the token and whole updates. */
export function describeError(error: unknown, { stack = false } = {}): string {
  const parts: string[] = [];
  for (let cause = error; cause !== undefined && parts.length < 5;) {
    if (!(cause instanceof Error)) {
      parts.push(String(cause));
      break;
    }
    parts.push(stack && cause.stack ? cause.stack : cause.message || cause.name);
    cause = cause.cause ?? ("error" in cause ? cause.error : undefined);
  }
  return parts.join(stack ? "\ncaused by " : ": ");
}
