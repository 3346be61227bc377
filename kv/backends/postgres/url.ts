// Hosts hand out addresses written for Prisma, libpq or JDBC. The driver sends what it does not know to the server.

/** These tune another client, or label the address for its host. */
const FOR_OTHER_CLIENTS = new RegExp(
  "^(pgbouncer|supa|workaround|pool_timeout|pool_mode|socket_timeout|statement_cache_size|" +
    "max_(idle_)?connection_lifetime|pool_(max|min)_conn\\w+|prepareThreshold|prepared_statements|uselibpqcompat|" +
    "keepalives(_\\w+)?|tcp_user_timeout|fallback_application_name|load_balance_hosts|sslsni|sslcompression)$",
);
const SSL_MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full", "true", "false"];

/** Each gives the driver's parameter for a value, or nothing where that is the default. */
const TRANSLATIONS = new Map<string, (value: string) => [string, string] | undefined>([
  ["schema", (value) => value === "public" ? undefined : ["search_path", `"${value.replaceAll('"', '""')}"`]],
  ["currentSchema", (value) => value === "public" ? undefined : ["search_path", value]],
  ["channelBinding", (value) => ["channel_binding", value]],
  ["target_session_attrs", (value) => value === "any" ? undefined : ["target_session_attrs", value]],
  ["connection_limit", (value) => /^[1-9]\d{0,3}$/.test(value) ? ["max", value] : refuse("connection_limit", "1-9999")],
  ["gssencmode", (value) => value === "require" ? refuse("gssencmode", "disable or prefer") : undefined],
  ["sslmode", (value) => {
    const mode = value === "no-verify" ? "require" : value;
    return SSL_MODES.includes(mode) ? ["sslmode", mode] : refuse("sslmode", "disable, prefer, require or verify-full");
  }],
]);

/** Failures whose own words do not lead to the parameter behind them. */
const CAUSES: [RegExp, string[]][] = [
  [/no schema has been selected|search_path/, ["schema", "currentSchema", "search_path"]],
  [/channel.binding/i, ["channel_binding", "channelBinding"]],
  [/ENOENT|EISDIR|EACCES/, ["sslrootcert", "sslcert", "sslkey"]],
  [/SSL|TLS|certificate/i, ["sslmode", "ssl", "sslaccept", "sslrootcert"]],
];

function refuse(name: string, choices: string): never {
  throw new Error(`the PostgreSQL address has an unusable "${name}" parameter: use ${choices}`);
}

/** The same address in the driver's terms. Settings of the server, such as `options`, pass through. */
export function driverUrl(url: string): string {
  // The driver would take part of such a password for the host or database, and quote it in its errors.
  if (!URL.canParse(url) || /^[^/]*\/\/[^/?#]*[/?#].*@/s.test(url)) {
    throw new Error(
      "the PostgreSQL address is malformed: give one host, and percent-encode any / ? # @ in the password",
    );
  }
  const given = new URL(url).searchParams;
  const query = new URLSearchParams();
  for (const [name, value] of given) {
    if (value === "" || name === "sslaccept" || FOR_OTHER_CLIENTS.test(name)) continue;
    const translate = TRANSLATIONS.get(name);
    const pair = translate ? translate(value) : [name, value] as const;
    if (pair) query.set(pair[0], pair[1]);
  }
  if (given.get("sslaccept") === "strict") query.set("sslmode", "verify-full");
  return url.split("?")[0] + (query.size > 0 ? `?${query}` : "");
}

/** A failure to connect, with the names of the address's parameters that can have caused it. */
export function blameParameters(error: unknown, url: string): unknown {
  if (!(error instanceof Error)) return error;
  const { message } = error;
  const suspects = CAUSES.find(([pattern]) => pattern.test(message))?.[1] ?? [];
  const names = [...new URL(url).searchParams.keys()].filter((name) =>
    suspects.includes(name) || message.includes(`parameter "${name}"`) || message.includes(`parameter: ${name}`)
  );
  if (names.length === 0) return error;
  return new Error(`${message}: correct or remove "${names.join('", "')}" in the PostgreSQL address`);
}
