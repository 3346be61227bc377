// A throwaway PgBouncer, from Debian's `pgbouncer` package.
import { existsSync } from "node:fs";
import { freePort, postgresInstalled, serverAccount } from "../../scripts/support/postgres.ts";
import { cleanCommand, startProcess, succeed } from "./process.ts";
import { tempFolder } from "./temp.ts";

const PROGRAM = "/usr/sbin/pgbouncer";

export const pgbouncerInstalled = postgresInstalled && existsSync(PROGRAM);

/** Pools the database at `databaseUrl` in transaction mode over two connections, and takes only TLS. */
export async function startPgbouncer(databaseUrl) {
  if (!pgbouncerInstalled) throw new Error("PgBouncer is not installed: run `apt-get install pgbouncer`");
  const { username, password, hostname, port: databasePort, pathname } = new URL(databaseUrl);
  await using stack = new AsyncDisposableStack();
  const cwd = stack.use(tempFolder()).path;
  const openssl = (line) => succeed(cleanCommand("openssl", line.split(" "), { cwd }));
  const certificate = "req -x509 -days 1 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1";
  await openssl(`${certificate} -subj /CN=authority -keyout ca.key -out ca.pem`);
  await openssl(
    `${certificate} -subj /CN=localhost -keyout pooler.key -out pooler.pem -CA ca.pem -CAkey ca.key ` +
      "-addext subjectAltName=DNS:localhost,IP:127.0.0.1 -addext basicConstraints=CA:FALSE",
  );
  const port = freePort();
  Deno.writeTextFileSync(`${cwd}/users.txt`, `"${username}" "${password}"\n`);
  Deno.writeTextFileSync(
    `${cwd}/pgbouncer.ini`,
    `[databases]
* = host=${hostname} port=${databasePort}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users.txt
pool_mode = transaction
default_pool_size = 2
server_login_retry = 1
client_tls_sslmode = require
client_tls_key_file = pooler.key
client_tls_cert_file = pooler.pem
`,
  );
  const account = await serverAccount();
  if (account) {
    for (const { name } of [{ name: "" }, ...Deno.readDirSync(cwd)]) {
      Deno.chownSync(`${cwd}/${name}`, account.uid, null);
    }
  }
  const command = cleanCommand(PROGRAM, ["pgbouncer.ini"], { cwd, ...account });
  const pooler = stack.use(await startProcess(command, { ready: /(process up)/ }));
  const running = stack.move();
  const plainUrl = `postgres://${username}:${password}@127.0.0.1:${port}${pathname}`;
  return {
    plainUrl,
    url: `${plainUrl}?sslmode=verify-full&sslrootcert=${cwd}/ca.pem`,
    log: pooler.output,
    async [Symbol.asyncDispose]() {
      // From 1.23 on, SIGTERM waits for the clients.
      await pooler.stop("SIGKILL");
      await running.disposeAsync();
    },
  };
}
