import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { modules } from "../../modules/mod.ts";
import { until } from "../../scripts/support/until.ts";
import { postgresTest, startPostgres } from "../support/postgres.ts";
import { denoCommand, projectPath, runDeno, script, serveTelegram, startProcess } from "../support/process.ts";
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

Deno.test("the tarball", async (t) => {
  using folder = tempFolder();
  await using sim = serveTelegram();
  const [tarball, cwd] = [join(folder.path, "bot.tgz"), join(folder.path, "app")];
  const installed = join(cwd, "node_modules/@switchboard/bot");
  const manual = examples("docs/install.md");
  const env = { ...sim.env, ...EVERYTHING };
  await deno(["task", "pack", "--out", tarball], { cwd: projectPath() });
  mkdirSync(cwd);
  tool("npm", ["install", "--prefix", ".", "--prefer-offline", "--no-audit", "--no-fund", tarball], cwd);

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
  });

  await t.step("three lines in a bare folder are the whole bot", async () => {
    write(cwd, { "main.ts": manual["main.ts"] });
    await using bot = await startProcess(denoCommand(["run", "-A", "main.ts"], { env, cwd }));
    await assertWholeBot(sim, bot);
    assert.equal((await bot.stop()).code, 0);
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
    await deno(["test", "-A", "counter_test.ts"], { cwd });
    const files = ["cli.ts", "entries.ts", "visitors/pages/visitors.tsx", "wrong.ts"];
    const { output } = await runDeno(["check", ...files], { cwd });
    assert.match(output, /'number' is not assignable to parameter of type 'string'.*'shout' does not exist/s);
    assert.match(output, /Found 2 errors/);
  });

  const cli = (args, more) => deno(["run", "-A", "cli.ts", ...args], { cwd, env: { ...env, ...more } });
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
      "cli.ts": manual["cli.ts"].replace("counter }", `counter, visitors: () => import("./visitors/mod.ts") }`),
    });
    assert.match((await runDeno(["run", "-A", "cli.ts", "build"], { cwd })).output, /visitors.*set WEB_DIST/);
    const own = { ...env, MODULES: "api,web,counter,visitors", WEB_DIST: "dist" };
    await using bot = await startProcess(denoCommand(["run", "-A", "cli.ts"], { env: own, cwd }));
    sim.deliverTo(bot.url);
    assert.equal(await sim.ask("/count"), "1");
    await get(`${bot.url}/app/admin/visitors`);
    const chunk = readdirSync(join(cwd, "dist")).find((name) => /^visitors-.*js$/.test(name));
    assert.match(readFileSync(join(cwd, "dist", chunk), "utf8"), /Add one/);
  });
});

/** A clone of a repository made from the working tree. */
function cloneInto(folder) {
  const origin = join(folder, "origin");
  const listed = tool("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], projectPath());
  for (const path of listed.split("\0").filter((path) => path && existsSync(projectPath(path)))) {
    cpSync(projectPath(path), join(origin, path));
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "all"]]) tool("git", args, origin);
  tool("git", ["clone", pathToFileURL(origin).href, "my, clone"], folder);
  return join(folder, "my, clone");
}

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
  const clone = cloneInto(folder.path);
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
  await using sim = serveTelegram();
  await using database = await startPostgres();
  let received = 0;
  await using receiver = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(`${++received}`),
  );
  const env = {
    ...sim.env,
    MODULES: "support,api,webhooks",
    OWNER_ID: "1",
    KV_URL: await database.newDatabase(),
    SUPPORT_CHAT_ID: `${sim.telegram.group({ forum: true }).id}`,
    WEBHOOKS_ALLOW_HTTP: "yes",
    WEBHOOKS_ALLOW_PRIVATE: "yes",
  };
  await using bot = await startProcess(denoCommand(script("scripts/start.ts"), { env, cwd: folder.path }));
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
  await assert.rejects(fetch(`${bot.url}/health`));
});
