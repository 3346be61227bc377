import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { TelegramSimulator } from "../../bot/testing/mod.ts";
import { modules } from "../../modules/mod.ts";
import { deploy } from "../../scripts/cli/deploy/deploy.ts";
import { until } from "../../scripts/support/until.ts";
import { denoCommand, script as runArgs } from "../support/process.ts";
import { account, readAccount, STAND_IN } from "./cli/deploy/account.ts";
import { script, tempProject } from "./project.ts";

const URL_OF_APP = "https://bot.acme.deno.net";
const SECRETS = { TELEGRAM_WEBHOOK_SECRET: "webhook-secret", DENO_DEPLOY_TOKEN: "deploy-token" };
/** A web app with no module's pages, which is quick to build. */
const BARE_WEB = { api: { name: "api" }, web: { name: "web" } };

/** A project, a stand-in Deploy account, the app's /health on loopback, and a simulated Telegram. */
async function world({ state, check = "exit 0" } = {}) {
  const denoJson = JSON.stringify(
    { tasks: { check }, deploy: { org: "acme", app: "bot", exclude: ["docs"] } },
    null,
    2,
  );
  const project = await tempProject({
    "deno.json": denoJson,
    ".env": "PORT=1\nKV_URL=bot.db",
    ".env.example": "",
    "bot.db": "",
    ...account(state),
  });
  const telegram = new TelegramSimulator();
  const healthAnswers = [];
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => healthAnswers.shift() ?? Response.json({ status: "ok" }),
  );
  const lines = [];
  const env = { ...SECRETS, TELEGRAM_BOT_TOKEN: telegram.token, MODULES: "util,misc", PORT: "1", KV_URL: "bot.db" };
  return {
    project,
    denoJson,
    telegram,
    healthAnswers,
    output: () => lines.join("\n"),
    account: () => readAccount(project),
    commands: async () => (await readAccount(project)).calls.map(({ command }) => command),
    deploy: (changes = {}, options = {}) =>
      deploy({
        root: project.root,
        cli: STAND_IN,
        waitSeconds: 0,
        noBundle: true,
        modules,
        env: { ...env, ...changes },
        print: (line) => lines.push(line),
        fetch: (url, init) =>
          `${url}`.startsWith(`${URL_OF_APP}/`)
            ? fetch(`${url}`.replace(URL_OF_APP, `http://127.0.0.1:${server.addr.port}`), init)
            : telegram.fetch(url, init),
        ...options,
      }),
    async [Symbol.asyncDispose]() {
      await server.shutdown();
      await project[Symbol.asyncDispose]();
    },
  };
}

Deno.test("no database, backup or file of secrets is uploaded when deno.json has no deploy key", async () => {
  await using w = await world();
  const denoJson = '{ // mine\n "tasks": { "check": "exit 0" } }';
  const files = {
    "deno.json": denoJson,
    "main.ts": "",
    "bot.db-wal": "words",
    "bot.db-shm": "words",
    ".env.production": "A=1",
    "prod.env": "A=1",
    "old/.env": "A=1",
    "old/monday.txt": await Deno.readTextFile(new URL("../fixtures/format-1/backup.jsonl", import.meta.url)),
    "old/tuesday.jsonl.gz": "words",
  };
  await Deno.mkdir(`${w.project.root}/old`);
  for (const [path, text] of Object.entries(files)) await Deno.writeTextFile(`${w.project.root}/${path}`, text);
  (await Deno.openKv(`${w.project.root}/old/copy`)).close();
  await w.deploy({}, { org: "acme", app: "bot" });
  const source = [".env.example", "deno.json", "deploy-state.json", "main.ts"];
  assert.deepEqual((await w.account()).calls.map(({ uploaded }) => uploaded).filter(Boolean), [source, source]);
  assert.equal(await w.project.read("deno.json"), denoJson);
});

Deno.test("a first deploy creates everything, and a second only updates", async () => {
  await using w = await world();
  await w.deploy({
    BOT_TAG_FEATURES: "-100123:vip=x",
    SWEEP_MINUTES: "10",
    AWS_SECRET_ACCESS_KEY: "unrelated",
    BOT_MODE: "polling",
  });

  const first = await w.commands();
  assert.deepEqual(first.filter((command) => !/list|contexts/.test(command)), [
    "create",
    "database provision",
    "database assign",
    "env load",
    "publish",
  ]);
  const { variables, databases, calls } = await w.account();
  const inProduction = (value) => ({ value, contexts: ["Production"] });
  assert.deepEqual(variables, {
    BOT_TAG_FEATURES: inProduction("-100123:vip=x"),
    MODULES: inProduction("util,misc"),
    PUBLIC_URL: inProduction(URL_OF_APP),
    SWEEP_MINUTES: { value: "10", contexts: null },
    TELEGRAM_BOT_TOKEN: inProduction(w.telegram.token),
    TELEGRAM_WEBHOOK_SECRET: inProduction("webhook-secret"),
  });
  assert.deepEqual(databases, [{ name: "bot-kv", engine: "denokv", assignments: ["bot"] }]);
  assert.equal(w.telegram.webhook.url, `${URL_OF_APP}/webhook`);
  assert.equal(await w.project.read("deno.json"), w.denoJson);
  assert.match(w.output(), /not uploaded: KV_URL, PORT/);

  const argsOf = (name) => calls.find(({ command }) => command === name).args.join(" ");
  const ignored = ["data", ".env", "bot.db", "bot.db-wal", "bot.db-shm", "bot.db-journal"].map((path) =>
    `--ignore ${path}`
  ).join(" ");
  assert.equal(argsOf("publish"), `--org acme --app bot --prod ${ignored} --non-interactive`);
  assert.ok(argsOf("create").includes(`--no-wait ${ignored}`));
  const load = calls.find(({ command }) => command === "env load");
  assert.deepEqual([load.mode, existsSync(load.file), load.token], [0o600, false, "deploy-token"]);
  const visible = w.output() + calls.flatMap(({ args }) => args).join(" ");
  for (const value of [w.telegram.token, "-100123", ...Object.values(SECRETS)]) assert.ok(!visible.includes(value));

  await w.deploy({ TELEGRAM_WEBHOOK_SECRET: "rotated" });
  const second = (await w.commands()).slice(first.length);
  assert.deepEqual(second.filter((command) => !command.endsWith("list")), ["env load", "publish"]);
  assert.deepEqual((await w.account()).variables.TELEGRAM_WEBHOOK_SECRET, inProduction("rotated"));
  assert.equal(w.telegram.webhook.secret_token, "rotated");
  assert.match(w.output(), /only on Deploy.*BOT_TAG_FEATURES/);
});

Deno.test("run from source with the web module, Deploy is told to build, and an app that does not is pointed out", async () => {
  await using w = await world();
  await w.project.write(".env", "WEB_DIST=elsewhere");
  await w.deploy({ MODULES: "api,web" }, { modules: BARE_WEB });
  const { calls, variables } = await w.account();
  const { args } = calls.find(({ command }) => command === "create");
  assert.equal(args[args.indexOf("--build-command") + 1], "deno task build");
  assert.ok(!("WEB_DIST" in variables));
  assert.match(w.output(), /Check that "deno task build" works.*it is served/s);

  w.healthAnswers.push(Response.json({ status: "ok" }), new Response("", { status: 503 }));
  await w.deploy({ MODULES: "api,web" }, { modules: BARE_WEB });
  assert.match(w.output(), /warning: .*build command to "deno task build"/);
});

Deno.test("a deploy picks up a database left unattached, keeps an attached one, and needs none for PostgreSQL", async () => {
  for (
    const [databases, env, expected] of [
      [[{ name: "bot-kv", assignments: [] }], {}, ["database list", "database assign"]],
      [[{ name: "older", assignments: ["bot"] }], {}, ["database list"]],
      [[], { KV_URL: "postgres://u:p@db.test/bot" }, []],
    ]
  ) {
    await using w = await world({ state: { apps: ["bot"], databases } });
    await w.deploy(env);
    assert.deepEqual((await w.commands()).filter((command) => command.startsWith("database")), expected);
  }
});

Deno.test("a failed check or configuration stops the deploy before the CLI runs", async () => {
  await using w = await world({ check: "echo bad import && exit 1" });
  await assert.rejects(w.deploy(), /bad import.*nothing was deployed/s);
  await assert.rejects(w.deploy({ TELEGRAM_BOT_TOKEN: "" }, { region: "mars" }), /invalid region.*\nmissing env/);
  assert.deepEqual(await w.commands(), []);
});

Deno.test("a refused sign-in is not taken for a missing app", async () => {
  await using w = await world({ state: { faults: { "env list": { code: 3 } } } });
  await assert.rejects(w.deploy(), /set DENO_DEPLOY_TOKEN/);
  assert.deepEqual(await w.commands(), ["env list"]);
});

Deno.test("a failed upload leaves no file and shows no secret", async () => {
  await using w = await world({ state: { faults: { "env load": { code: 1, message: "bad value webhook-secret" } } } });
  await assert.rejects(w.deploy(), /bad value \[redacted\]/);
  const last = (await w.account()).calls.at(-1);
  assert.deepEqual([last.command, existsSync(last.file)], ["env load", false]);
});

Deno.test("contexts that cannot be set are a warning", async () => {
  await using w = await world({ state: { faults: { "env update-contexts": { code: 1, message: "MALFORMED" } } } });
  await w.deploy();
  assert.match(w.output(), /warning: .*TELEGRAM_BOT_TOKEN.*in the console/);
  assert.ok(w.telegram.webhook);
});

Deno.test("the webhook moves only once the bot is healthy", async () => {
  await using w = await world();
  w.healthAnswers.push(Response.json({ status: "down" }, { status: 503 }), new Response("a parked domain"));
  await assert.rejects(w.deploy(), /cannot reach its database.*\nThe webhook was not changed/);
  await assert.rejects(w.deploy(), /something other than the bot/);
  assert.deepEqual(w.telegram.calls, []);

  w.healthAnswers.push(new Response("starting", { status: 502 }));
  await w.deploy({}, { waitSeconds: 60 });
  assert.ok(w.telegram.webhook);
});

Deno.test("the deploy task reads .env, and --dry-run prints the steps without running any", async () => {
  const dotEnv =
    "TELEGRAM_BOT_TOKEN=1:bot-token\nTELEGRAM_WEBHOOK_SECRET=webhook-secret\nMODULES=util\nDENO_DEPLOY_ORG=acme";
  await using project = await tempProject({ ".env": dotEnv, ...account() }, ["deno.json", "deno.lock"]);
  const run = (...args) => project.deno(["run", "-A", script("deploy.ts"), "--cli", STAND_IN, "--dry-run", ...args]);

  const { code, output } = await run("--app", "bot");
  assert.equal(code, 0, output);
  assert.match(
    output,
    /2\/8 Check that "deno task bundle" works.*7\/8 Wait for https:\/\/bot.acme.deno.net\/health\n8\/8 Register/s,
  );
  assert.doesNotMatch(output, /bot-token|webhook-secret/);
  assert.deepEqual((await readAccount(project)).calls, []);

  assert.match((await run("--help")).stdout, /^Usage: deno task deploy/);
  assert.match((await run("--prod")).output, /Unknown option '--prod'/);
  assert.match((await run("--wait", "soon")).output, /whole seconds from 0 to 3600/);
});

Deno.test("a further bot is uploaded and given a webhook, even if it polls on this machine", async () => {
  await using w = await world();
  const second = new TelegramSimulator({ token: "777:second" });
  const env = {
    BOTS: "two",
    TWO_TELEGRAM_BOT_TOKEN: second.token,
    TWO_TELEGRAM_WEBHOOK_SECRET: "two-secret",
    TWO_MODULES: "misc",
  };
  await assert.rejects(w.deploy({ ...env, TWO_PUBLIC_URL: "https://old.acme.deno.net" }), /Correct TWO_PUBLIC_URL/);
  const fetch = (url, init) =>
    url.endsWith("/health")
      ? Promise.resolve(Response.json({ status: "ok" }))
      : (url.includes(second.token) ? second : w.telegram).fetch(url, init);
  await w.deploy({ ...env, TWO_BOT_MODE: "polling" }, { fetch, signal: new AbortController().signal });
  const uploaded = Object.keys((await w.account()).variables);
  assert.deepEqual(uploaded.filter((name) => /^(BOT|TWO)/.test(name)), Object.keys(env).sort());
  assert.equal(second.webhook.url, `${URL_OF_APP}/webhook/two`);
});

Deno.test("Ctrl-C during the upload removes the variables file and puts deno.json back", async () => {
  await using w = await world({ state: { apps: ["bot"], faults: { "env load": { hang: true } } } });
  const env = { ...SECRETS, TELEGRAM_BOT_TOKEN: w.telegram.token, MODULES: "util" };
  const child = denoCommand(runArgs("scripts/deploy.ts", "--cli", STAND_IN, "--no-bundle"), {
    env,
    cwd: w.project.root,
  }).spawn();
  const ended = child.output();
  await until(() => w.project.has("hanging"));
  const { file } = (await w.account()).calls.at(-1);
  const during = [existsSync(file), await w.project.read("deno.json") === w.denoJson];
  child.kill("SIGINT");
  const { code, stderr } = await ended;
  assert.deepEqual(during, [true, false]);
  assert.deepEqual([code, existsSync(file), await w.project.read("deno.json")], [130, false, w.denoJson]);
  assert.match(new TextDecoder().decode(stderr), /Interrupted/);
});

Deno.test("a new app runs the bundle, and a bot that cannot be bundled stops the deploy before it begins", async () => {
  await using w = await world();
  await w.project.write("main.ts", 'import "./missing.ts";');
  await assert.rejects(w.deploy({}, { noBundle: false }), /could not be bundled.*missing\.ts.*pass --no-bundle/s);
  assert.deepEqual(await w.commands(), []);

  await w.project.write("main.ts", "console.log(1);");
  await w.deploy({ MODULES: "api" }, { noBundle: false, modules: BARE_WEB });
  const { args } = (await w.account()).calls.find(({ command }) => command === "create");
  const flag = (name) => args[args.indexOf(name) + 1];
  assert.deepEqual([flag("--entrypoint"), flag("--build-command")], ["dist/main.js", "deno task bundle"]);
  assert.equal(w.project.has("dist"), false);
});

Deno.test("--no-bundle makes a new app run main.ts, and tells how for one that exists", async () => {
  await using w = await world();
  await w.deploy();
  const { args } = (await w.account()).calls.find(({ command }) => command === "create");
  assert.deepEqual([args[args.indexOf("--entrypoint") + 1], args.includes("--build-command")], ["main.ts", false]);
  await w.deploy();
  assert.match(w.output(), /set its entrypoint to main.ts and clear its build command/);
});
