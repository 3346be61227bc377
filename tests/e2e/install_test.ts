import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { VERSION } from "../../bot/mod.ts";
import config from "../../deno.json" with { type: "json" };
import { modules } from "../../modules/mod.ts";
import { installedPackage, packedPackage, projectFiles } from "../../scripts/support/built.ts";
import { nodeCommand, nodePath, NPM_INSTALL, pathWithNode } from "../../scripts/support/runtimes.ts";
import { until } from "../../scripts/support/until.ts";
import { postgresTest, startPostgres } from "../support/postgres.ts";
import {
  cleanCommand,
  denoCommand,
  finish,
  projectPath,
  runDeno,
  script,
  serveTelegram,
  startProcess,
  succeed,
} from "../support/process.ts";
import { tempFolder } from "../support/temp.ts";

const EVERYTHING = { MODULES: Object.keys(modules).join(","), OWNER_ID: "101" };

const tool = (name, args, cwd) => execFileSync(name, args, { cwd, encoding: "utf8", stdio: "pipe" });

async function deno(args, options) {
  const { code, output } = await runDeno(args, options);
  assert.equal(code, 0, output);
  return output;
}

function write(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** The files that a page of the manual shows, by the name in each one's first line. */
function examples(page) {
  const blocks = readFileSync(projectPath(page), "utf8").matchAll(/```(?:tsx?|jsonc)\n(\/\/ (\S+\.\w+)\n.*?)```/gs);
  return Object.fromEntries([...blocks].map(([, code, file]) => [file, code]));
}

async function get(url, headers) {
  const response = await fetch(url, { headers });
  const text = await response.text();
  assert.equal(response.status, 200, `${url}: ${text}`);
  return text;
}

async function assertWholeBot(sim, bot) {
  sim.deliverTo(bot.url);
  assert.equal(await sim.ask("/ping"), "pong");
  assert.match(await sim.ask("/wordle crane"), /[🟩🟨⬜⬛]/u);
  assert.match(await sim.ask("/loldle Ahri"), /Ahri/i);
  await sim.telegram.user({ id: 202, language_code: "ru" }).send("/help");
  assert.match(sim.telegram.messages(202).at(-1).text, /[а-я]{5}/);
  const [key] = /xtv_[\w-]{40}/.exec(await sim.ask("/apikey create admin:full"));
  assert.match(await get(`${bot.url}/api/v1/pages`, { authorization: `Bearer ${key}` }), /support\/inbox/);
  const [, source] = /<script[^>]* src="([^"]+)"/.exec(await get(`${bot.url}/app/`));
  assert.match(await get(new URL(source, `${bot.url}/app/`)), /import/);
}

async function assertOwnPage(bot, cwd) {
  await get(`${bot.url}/app/admin/visitors`);
  const chunk = readdirSync(join(cwd, "dist")).find((name) => /^visitors-.*js$/.test(name));
  assert.match(readFileSync(join(cwd, "dist", chunk), "utf8"), /Add one/);
}

/** Starts a desk, waits for its webhook about a new ticket, kills it and returns where it was. */
async function assertWebhookSent(commandFor) {
  await using sim = serveTelegram();
  let received = 0;
  await using receiver = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(`${++received}`),
  );
  const env = {
    ...sim.env,
    MODULES: "support,api,webhooks",
    OWNER_ID: "1",
    SUPPORT_CHAT_ID: `${sim.telegram.group({ forum: true }).id}`,
    WEBHOOKS_ALLOW_HTTP: "yes",
    WEBHOOKS_ALLOW_PRIVATE: "yes",
  };
  await using bot = await startProcess(commandFor(env));
  sim.deliverTo(bot.url);
  await sim.telegram.user({ id: 1 }).send("/apikey create admin:full");
  const [key] = /xtv_[\w-]{40}/.exec(sim.telegram.messages(1).at(-1).text);
  const response = await fetch(`${bot.url}/api/v1/webhooks`, {
    method: "POST",
    headers: { authorization: `Bearer ${key}`, "content-type": "application/json" },
    body: JSON.stringify({ url: `http://localhost:${receiver.addr.port}/`, events: ["ticket.created"] }),
  });
  assert.ok(response.ok, await response.text());
  await sim.ask("My order is late");
  await until(() => received > 0, "the webhook", 15_000);
  await bot.stop("SIGKILL");
  return bot.url;
}

const CONVERSATIONS = config.imports["@grammyjs/conversations"].slice("npm:".length);

const GRAMMY_BOT = {
  "note.txt": "hello",
  "grammy_main.ts": `import { serve } from "@switchboard/bot";
    await serve({ modules: { wrapped: () => import("./wrapped.ts") } });`,
  "wrapped.ts": `import { conversations, createConversation } from "@grammyjs/conversations";
    import { defineModule, InputFile as OurFile, storageAdapter } from "@switchboard/bot";
    import { Composer, GrammyError, InputFile } from "grammy";
    const bot = new Composer();
    bot.lazy((ctx) => conversations({ storage: storageAdapter(ctx.db, "talk") }));
    bot.use(createConversation(async (conversation, ctx) => {
      await ctx.reply("Its name?");
      await ctx.replyWithDocument(new OurFile("note.txt", await conversation.form.text()));
    }, "name"));
    bot.hears("talk", (ctx) => ctx.conversation.enter("name"));
    bot.hears("file", (ctx) => ctx.replyWithDocument(new InputFile("note.txt")));
    bot.hears("fail", (ctx) => ctx.api.sendMessage(999, "x").catch((error) => ctx.reply(\`\${error instanceof GrammyError}\`)));
    export default defineModule({ name: "wrapped", middleware: bot });`,
};

/** `command` runs grammy_main.ts in `cwd`. */
async function assertGrammyWorks(sim, cwd, command) {
  write(cwd, GRAMMY_BOT);
  await using bot = await startProcess(command);
  sim.deliverTo(bot.url);
  async function fileAfter(text) {
    await sim.ask(text);
    const { document } = sim.telegram.messages(101).at(-1);
    return [document?.file_name, document?.file_size];
  }
  assert.equal(await sim.ask("fail"), "true");
  assert.deepEqual(await fileAfter("file"), ["note.txt", 5], bot.output());
  assert.equal(await sim.ask("talk"), "Its name?");
  assert.deepEqual(await fileAfter("mine.txt"), ["mine.txt", 5], bot.output());
}

Deno.test("the tarball", async (t) => {
  using folder = tempFolder();
  await using sim = serveTelegram();
  const [tarball, cwd] = [await packedPackage(), join(folder.path, "app")];
  const installed = join(cwd, "node_modules/@switchboard/bot");
  const manual = examples("docs/install.md");
  const env = { ...sim.env, ...EVERYTHING };
  mkdirSync(cwd);
  tool("npm", [...NPM_INSTALL, tarball, CONVERSATIONS], cwd);

  await t.step("holds the product and nothing else", () => {
    for (const path of ["LICENSE", "README.md", "docs/game-data.md", "modules/wordle/data/NOTICE.txt"]) {
      assert.ok(existsSync(join(installed, path)), path);
    }
    for (const entry of readdirSync(installed, { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath, entry.name);
      if (!entry.isFile() || path.startsWith(join(installed, "node_modules"))) continue;
      assert.doesNotMatch(entry.name, /_test\.|^\.env$|(?<!\.d)\.tsx?$/);
      const text = readFileSync(path, "utf8");
      for (const local of [projectPath(), `${homedir()}/.`, "switchboard-pack-"]) {
        assert.ok(!text.includes(local), path);
      }
    }
    const { dependencies } = JSON.parse(readFileSync(join(installed, "package.json")));
    for (const name of ["fast-check", "playwright-core", "typescript", "word-list"]) {
      assert.ok(!dependencies[name], name);
    }
    const committed = JSON.parse(readFileSync(projectPath("package.json"))).dependencies;
    assert.deepEqual(committed, dependencies, "package.json is stale: run npm run prepare");
  });

  await t.step("three lines in a bare folder are the whole bot", async () => {
    write(cwd, { "main.ts": manual["main.ts"] });
    await using bot = await startProcess(denoCommand(["run", "-A", "main.ts"], { env, cwd }));
    await assertWholeBot(sim, bot);
    assert.equal((await bot.stop()).code, 0);
  });

  await t.step("what a grammY author knows works", async () => {
    const own = { ...env, MODULES: "wrapped", KV_URL: "wrapped.db" };
    await assertGrammyWorks(sim, cwd, denoCommand(["run", "-A", "grammy_main.ts"], { env: own, cwd }));
  });

  await t.step("an author's module is typed and tested", async () => {
    write(cwd, { ...manual, ...examples("docs/web.md") });
    write(cwd, {
      "entries.ts": `export { externalEvent } from "@switchboard/bot/modules/api";
        export * as support from "@switchboard/bot/modules/support";`,
      "wrong.ts": `import { defineModule } from "@switchboard/bot";
        import { testBot } from "@switchboard/bot/testing";
        import * as z from "zod";
        export default defineModule({
          name: "wrong",
          settings: { limit: { schema: z.number().default(1), label: "Limit" } },
          commands: [{ name: "a", visibility: "public", description: "A", handler: (ctx) => ctx.reply(ctx.settings.limit) }],
        });
        (await testBot({ modules: [] })).user(1).shout();`,
    });
    await deno(["test", "-A", "--no-check", "counter.test.ts"], { cwd });
    const files = ["cli.ts", "counter.test.ts", "entries.ts", "visitors/pages/visitors.tsx", "wrong.ts"];
    const { output } = await runDeno(["check", ...files], { cwd });
    assert.match(output, /'number' is not assignable to parameter of type 'string'.*'shout' does not exist/s);
    assert.match(output, /Found 2 errors/);
  });

  const cli = (args, more) => deno(["run", "-A", "npm:@switchboard/bot", ...args], { cwd, env: { ...env, ...more } });
  await t.step("the commands run for that app, on the data that the bare folder wrote", async () => {
    const own = { MODULES: "misc,counter" };
    assert.match(await cli(["register"], own), /menu: .*\/count/);
    assert.match(await cli(["doctor"], { ...own, PUBLIC_URL: "" }), /modules: misc, counter.*No faults/s);
    assert.match(await cli(["backup", "copy.jsonl"]), /Backed up \d\d+ keys/);
    assert.match(await cli(["restore", "copy.jsonl"], { KV_URL: "other.db" }), /Restored \d\d+ keys/);
    assert.match(await cli(["outbox"], own), /0 failed/);
    assert.match(await cli(["build"]), /up to date/);
  });

  await t.step("the author's pages are built into a folder of their own", async () => {
    write(cwd, {
      "modules.ts": manual["modules.ts"].replace("counter }", `counter, visitors: () => import("./visitors/mod.ts") }`),
    });
    assert.match((await runDeno(["run", "-A", "cli.ts", "build"], { cwd })).output, /visitors.*set WEB_DIST/);
    const own = { ...env, MODULES: "api,web,counter,visitors", WEB_DIST: "dist" };
    await using bot = await startProcess(denoCommand(["run", "-A", "cli.ts"], { env: own, cwd }));
    sim.deliverTo(bot.url);
    assert.equal(await sim.ask("/count"), "1");
    await assertOwnPage(bot, cwd);
  });
});

/** The URL of a repository made from the working tree. */
async function repositoryIn(folder) {
  const origin = join(folder, "origin");
  for (const path of await projectFiles()) cpSync(projectPath(path), join(origin, path));
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "all"]]) tool("git", args, origin);
  return pathToFileURL(origin).href;
}

const GREETER = `import { defineModule } from "@switchboard/bot";
import data from "./data.json" with { type: "json" };
export default defineModule({
  name: "greeter",
  locales: { en: () => import("./en.ftl", { with: { type: "text" } }) },
  commands: [{ name: "greet", visibility: "public", description: "Greet", async handler(ctx) {
    Promise.reject(new Error("forgotten"));
    await ctx.reply(ctx.t("hello", data));
  } }],
});`;

Deno.test("on Node, installed from a git URL", async (t) => {
  using folder = tempFolder();
  await using sim = serveTelegram();
  const cwd = join(folder.path, "my app");
  const manual = examples("docs/install.md");
  write(cwd, { "package.json": `{ "type": "module" }`, "main.ts": manual["main.ts"] });
  const install = [...NPM_INSTALL, CONVERSATIONS, `git+${await repositoryIn(folder.path)}`];
  await succeed(cleanCommand("npm", install, { cwd, env: { PATH: await pathWithNode() } }));
  // No Deno is on this PATH.
  const env = { ...sim.env, ...EVERYTHING, PATH: dirname(await nodePath()) };
  const node = (args, more) => nodeCommand(args, { cwd, env: { ...env, ...more } });
  const bin = (args, more) =>
    cleanCommand(join(cwd, "node_modules/.bin/switchboard"), args, { cwd, env: { ...env, ...more } });

  await t.step("three lines are the whole bot, on SQLite", async () => {
    await using bot = await startProcess(await node(["main.ts"]));
    await assertWholeBot(sim, bot);
    await (await fetch(`${bot.url}/webhook`, { method: "POST", body: "{}" })).text();
    await until(() => bot.output().includes("npx switchboard register"), "the remedy");
    const taken = await finish(bin([], { PORT: new URL(bot.url).port }));
    assert.match(taken.output, /could not listen.*choose another HOST or PORT/);
    assert.equal((await bot.stop()).code, 0);
    assert.doesNotMatch(bot.output(), /deno task|Warning|work in hand/);
    assert.ok(existsSync(join(cwd, "data/switchboard.sqlite")));
  });

  await t.step("what a grammY author knows works", async () => {
    await assertGrammyWorks(
      sim,
      cwd,
      await node(["grammy_main.ts"], { MODULES: "wrapped", KV_URL: "sqlite:w.sqlite" }),
    );
  });

  await t.step("outgoing webhooks are sent", async () => {
    await assertWebhookSent((own) => bin([], { ...own, KV_URL: "sqlite:hooks.sqlite" }));
  });

  await t.step("the command works on the same data", async () => {
    assert.equal(await succeed(bin(["--version"])), `${VERSION}\n`);
    assert.match(await succeed(bin(["--help"])), /doctor.*--modules/s);
    assert.match((await finish(bin(["doctor"], { PUBLIC_URL: "" }))).output, /store: sqlite:data.*npx switchboard/s);
    assert.match(await succeed(bin(["register"], { MODULES: "misc" })), /menu: .*\/ping/);
    assert.match(await succeed(bin(["backup", "copy.jsonl"])), /Backed up \d\d+ keys/);
    assert.match(await succeed(bin(["restore", "copy.jsonl"], { KV_URL: "sqlite:b.sqlite" })), /Restored \d\d+ keys/);
    assert.match(await succeed(bin(["outbox"])), /0 failed/);
  });

  await t.step("what cannot work says why", async () => {
    write(cwd, { "old.cjs": `Object.defineProperty(process.versions, "node", { value: "22.1.0" });` });
    const old = { NODE_OPTIONS: "--require ./old.cjs" };
    const sentence = /^Switchboard needs Node 24 or later, and this is Node 22.1.0.\n$/;
    for (
      const [command, words] of [
        [bin(["doctor"], old), sentence],
        [await node(["main.ts"], old), sentence],
        [bin([], { KV_URL: "data/switchboard.db" }), /only Deno can open.*backup.*npx switchboard restore/],
        [bin([], { MODULES: "counter" }), /no module map was found.*modules\.ts/],
        [bin(["--modules", "old.cjs"]), /old\.cjs does not export a module map/],
      ]
    ) {
      const { code, output } = await finish(command);
      assert.match(output, words);
      assert.equal(code, 1);
    }
  });

  await t.step("an author's modules are tested, found and built", async () => {
    const more = `counter, greeter: () => import("./greeter.ts"), visitors: () => import("./visitors/mod.ts") }`;
    write(cwd, {
      ...manual,
      ...examples("docs/web.md"),
      "modules.ts": manual["modules.ts"].replace("counter }", more),
    });
    write(cwd, { "greeter.ts": GREETER, "en.ftl": "hello = Hello, { $name }", "data.json": `{ "name": "Ada" }` });
    assert.match(await succeed(await node(["--test", "counter.test.ts"])), /pass 1\n/);
    await using bot = await startProcess(bin([], { MODULES: "api,web,counter,greeter,visitors", WEB_DIST: "dist" }));
    sim.deliverTo(bot.url);
    assert.equal(await sim.ask("/greet"), "Hello, Ada");
    await until(() => bot.output().includes("unhandled rejection"), "the log line");
    assert.equal(await sim.ask("/count"), "1");
    await assertOwnPage(bot, cwd);
  });

  await t.step("the store keeps its contract", async () => {
    const paths = (await projectFiles()).filter((path) => path.startsWith("kv/"));
    for (const path of [...paths, "tests/kv/contract.ts", "tests/support/node_contract.ts"]) {
      cpSync(projectPath(path), join(cwd, path));
    }
    const fastCheck = `fast-check@${config.imports["fast-check"].split("@")[1]}`;
    write(cwd, { "tests/package.json": `{ "type": "module" }` });
    await succeed(cleanCommand("npm", [...NPM_INSTALL, fastCheck], { cwd: join(cwd, "tests") }));
    const args = ["--experimental-transform-types", "tests/support/node_contract.ts"];
    assert.match(await succeed(await node(args)), /pass \d\d+\n.*fail 0/);
  });
});

const PROBE = `export default {
  name: "probe",
  commands: [{ name: "probe", visibility: "public", description: "Try", async handler(ctx) {
    const attempts = {
      spawn: () => new Deno.Command("git", { args: ["--version"] }).output(),
      source: () => Deno.writeTextFile("planted.ts", ""),
      beside: () => Deno.writeTextFile(Deno.env.get("KV_URL") + ".planted", ""),
      read: () => Deno.readTextFile("../origin/LICENSE"),
    };
    const results = [];
    for (const [name, attempt] of Object.entries(attempts)) {
      results.push(name + " " + await (async () => await attempt())().then(() => "allowed", (error) => error.name));
    }
    await ctx.reply([...results, "ffi " + Deno.permissions.querySync({ name: "ffi" }).state].join());
  } }],
};`;

Deno.test("a clone", async (t) => {
  using folder = tempFolder();
  await using sim = serveTelegram();
  const clone = join(folder.path, "my, clone");
  tool("git", ["clone", await repositoryIn(folder.path), clone], folder.path);
  const env = { ...sim.env, ...EVERYTHING };

  await t.step("installed globally, works from any folder", async () => {
    const [root, cwd] = [join(folder.path, "tools"), join(folder.path, "elsewhere")];
    const install = ["install", "-g", "-A", "--root", root, "--name", "switchboard", "--config", "deno.json"];
    await deno([...install, "scripts/cli.ts"], { cwd: clone });
    write(cwd, { ".env": Object.entries(env).map((pair) => pair.join("=")).join("\n") });
    const PATH = `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`;
    const options = { cwd, env: { PATH, NO_COLOR: "1" }, stdout: "piped", stderr: "piped" };
    const switchboard = (...args) => new Deno.Command(join(root, "bin/switchboard"), { ...options, args });
    await using bot = await startProcess(switchboard());
    await assertWholeBot(sim, bot);
    options.env.MODULES = "util,web,api";
    for (const args of [["register"], ["doctor"], ["backup", "copy.jsonl"]]) {
      // With an address, doctor would ask it for /health.
      if (args[0] === "doctor") options.env.PUBLIC_URL = "";
      const { success, stdout, stderr } = await switchboard(...args).output();
      assert.ok(success, new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr));
    }
    assert.ok(existsSync(join(cwd, "copy.jsonl")) && existsSync(join(cwd, "data/switchboard.db")));
  });

  await t.step("runs as it is, and stops in order", async () => {
    await using bot = await startProcess(denoCommand(["task", "start"], { env, cwd: clone }));
    await assertWholeBot(sim, bot);
    assert.equal((await bot.stop()).code, 0);
    assert.match(bot.output(), /stopping/);
    assert.equal(tool("git", ["status", "--porcelain"], clone), "");
    assert.ok(!existsSync(join(clone, "node_modules")));
  });

  await t.step("under start, SQLite works", async () => {
    const own = { ...env, MODULES: "misc", KV_URL: "sqlite:new/bot.sqlite" };
    await using bot = await startProcess(denoCommand(["task", "start"], { env: own, cwd: clone }));
    sim.deliverTo(bot.url);
    assert.equal(await sim.ask("/ping"), "pong");
    assert.ok(existsSync(join(clone, "new/bot.sqlite")));
  });

  await t.step("under start, a module cannot spawn, or write or read elsewhere", async () => {
    const map = readFileSync(join(clone, "modules/mod.ts"), "utf8");
    write(clone, { "modules/probe.js": PROBE, "modules/mod.ts": `${map}modules.probe = () => import("./probe.js");` });
    const own = { ...env, MODULES: "probe", KV_URL: join(folder.path, "new folder/bot.db") };
    await using bot = await startProcess(denoCommand(["task", "start"], { env: own, cwd: clone }));
    sim.deliverTo(bot.url);
    assert.equal(
      await sim.ask("/probe"),
      "spawn NotCapable,source NotCapable,beside NotCapable,read NotCapable,ffi prompt",
    );
  });
});

postgresTest("under start, PostgreSQL and webhooks to a host name work, and no bot outlives its launcher", async () => {
  using folder = tempFolder();
  await using database = await startPostgres();
  const KV_URL = await database.newDatabase();
  const start = (env) => denoCommand(script("scripts/start.ts"), { env: { ...env, KV_URL }, cwd: folder.path });
  const url = await assertWebhookSent(start);
  await assert.rejects(fetch(`${url}/health`));
});

postgresTest("on Node, installed from the tarball, the bot runs on PostgreSQL", async () => {
  using folder = tempFolder();
  await using database = await startPostgres();
  const own = { KV_URL: await database.newDatabase(), PATH: dirname(await nodePath()) };
  const bin = join(await installedPackage(), "node_modules/.bin/switchboard");
  await assertWebhookSent((env) => cleanCommand(bin, [], { env: { ...env, ...own }, cwd: folder.path }));
});
