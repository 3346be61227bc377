// A throwaway PostgreSQL server, from the binaries of Debian's `postgresql` package.
import { existsSync, readdirSync } from "node:fs";
import postgres from "postgres";
import { until } from "./until.ts";

const VERSIONS = "/usr/lib/postgresql";
export const MISSING = "no PostgreSQL server is installed: run `apt-get install postgresql`";

const binaries = (existsSync(VERSIONS) ? readdirSync(VERSIONS) : [])
  .sort((a, b) => Number(b) - Number(a))
  .map((version) => `${VERSIONS}/${version}/bin`)
  .find((folder) => existsSync(`${folder}/initdb`));

export const postgresInstalled = binaries !== undefined;

/** Runs SQL on a connection of its own. */
export async function queryOnce(url: string, text: string) {
  const sql = postgres(url, { max: 1, connect_timeout: 5, onnotice() {} });
  try {
    return [...await sql.unsafe(text)];
  } finally {
    await sql.end({ timeout: 0 });
  }
}

/** Starts a server on a free loopback port. Disposing of it stops it and removes its files. */
export async function startPostgres() {
  if (!binaries) throw new Error(MISSING);
  const folder = Deno.makeTempDirSync({ prefix: "switchboard-" });
  const data = `${folder}/data`;
  const password = crypto.randomUUID();
  const port = freePort();
  const urlOf = (database: string) => `postgres://bot:${password}@127.0.0.1:${port}/${database}`;
  const account = await serverAccount();
  const command = (name: string, args: string[]) =>
    new Deno.Command(`${binaries}/${name}`, {
      args,
      cwd: folder,
      clearEnv: true,
      stdin: "null",
      stdout: "null",
      stderr: "piped",
      ...account,
    });
  let running: { child: Deno.ChildProcess; log: Promise<string>; exited: boolean } | undefined;
  let databases = 0;

  async function start() {
    const settings = ["listen_addresses=127.0.0.1", `port=${port}`, "unix_socket_directories=", "fsync=off"];
    const child = command("postgres", ["-D", data, ...settings.flatMap((setting) => ["-c", setting])]).spawn();
    const state = { child, log: new Response(child.stderr).text(), exited: false };
    child.status.then(() => state.exited = true);
    running = state;
    await until(async () => {
      if (state.exited) throw new Error(`PostgreSQL did not start: ${await state.log}`);
      const pidFile = await Deno.readTextFile(`${data}/postmaster.pid`).catch(() => "");
      return /^ready/m.test(pidFile);
    }, "PostgreSQL to start");
  }

  /** Stops as a crash would: connections are cut, and the next start replays the log. */
  async function stop() {
    if (!running) return;
    const { child, log, exited } = running;
    running = undefined;
    if (!exited) child.kill("SIGQUIT");
    await Promise.all([child.status, log]);
  }

  async function dispose() {
    await stop();
    Deno.removeSync(folder, { recursive: true });
  }

  try {
    Deno.writeTextFileSync(`${folder}/password`, password);
    if (account) {
      for (const path of [folder, `${folder}/password`]) Deno.chownSync(path, account.uid, null);
    }
    const options = ["--username=bot", "--pwfile=password", "--auth=scram-sha-256", "--encoding=UTF8", "--no-locale"];
    const { success, stderr } = await command("initdb", ["-D", data, "--no-sync", ...options]).output();
    if (!success) throw new Error(`initdb failed: ${new TextDecoder().decode(stderr)}`);
    await start();
  } catch (error) {
    await dispose();
    throw error;
  }

  return {
    /** The URL of a new, empty database. */
    async newDatabase() {
      const name = `test_${++databases}`;
      await queryOnce(urlOf("postgres"), `create database ${name}`);
      return urlOf(name);
    },
    start,
    stop,
    [Symbol.asyncDispose]: dispose,
  };
}

export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** PostgreSQL and PgBouncer refuse to run as root. */
export async function serverAccount() {
  if (Deno.uid() !== 0) return undefined;
  const id = async (flag: string) => {
    const { success, stdout } = await new Deno.Command("id", { args: [flag, "postgres"] }).output();
    if (!success) throw new Error("there is no `postgres` user to run the server as: run this as another user");
    return Number(new TextDecoder().decode(stdout));
  };
  return { uid: await id("-u"), gid: await id("-g") };
}
