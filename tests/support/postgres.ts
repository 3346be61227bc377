// A throwaway PostgreSQL server, from the binaries of Debian's `postgresql` package.
import { existsSync, readdirSync } from "node:fs";
import postgres from "postgres";
import { tempFolder } from "./temp.ts";
import { until } from "./until.ts";

const VERSIONS = "/usr/lib/postgresql";
const MISSING = "no PostgreSQL server is installed: run `apt-get install postgresql`";

const binaries = (existsSync(VERSIONS) ? readdirSync(VERSIONS) : [])
  .sort((a, b) => Number(b) - Number(a))
  .map((version) => `${VERSIONS}/${version}/bin`)
  .find((folder) => existsSync(`${folder}/initdb`));

/** `Deno.test`, skipped where PostgreSQL is not installed. In CI that is a failure instead. */
export function postgresTest(name, fn) {
  Deno.test({
    name,
    ignore: !binaries && Deno.env.get("CI") !== "true",
    fn(context) {
      if (!binaries) throw new Error(MISSING);
      return fn(context);
    },
  });
}

/** Call at the top of a test file. The function it returns gives one server, started on first use. */
export function sharedPostgres() {
  let server;
  Deno.test.afterAll(() => server?.then((started) => started[Symbol.asyncDispose](), () => {}));
  return () => server ??= startPostgres();
}

/** Runs SQL on a connection of its own. */
export async function queryOnce(url, text) {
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
  const folder = tempFolder();
  const data = `${folder.path}/data`;
  const password = crypto.randomUUID();
  const port = freePort();
  const urlOf = (database) => `postgres://bot:${password}@127.0.0.1:${port}/${database}`;
  const account = await serverAccount();
  const command = (name, args) =>
    new Deno.Command(`${binaries}/${name}`, {
      args,
      cwd: folder.path,
      clearEnv: true,
      stdin: "null",
      stdout: "null",
      stderr: "piped",
      ...account,
    });
  let running;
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
    folder[Symbol.dispose]();
  }

  try {
    Deno.writeTextFileSync(`${folder.path}/password`, password);
    if (account) {
      for (const path of [folder.path, `${folder.path}/password`]) Deno.chownSync(path, account.uid, null);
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

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** PostgreSQL refuses to run as root. */
async function serverAccount() {
  if (Deno.uid() !== 0) return undefined;
  const id = async (flag) => {
    const { success, stdout } = await new Deno.Command("id", { args: [flag, "postgres"] }).output();
    if (!success) throw new Error("there is no `postgres` user to run the server as: run the tests as another user");
    return Number(new TextDecoder().decode(stdout));
  };
  return { uid: await id("-u"), gid: await id("-g") };
}
