import assert from "node:assert/strict";
import { join } from "node:path";
import { runBundler } from "../../scripts/cli/build/bundler.ts";
import { openStore } from "../../scripts/cli/commands/store.ts";
import { installedPackage, workerBundle } from "../../scripts/support/built.ts";
import { nodeCommand, startWorker } from "../../scripts/support/runtimes.ts";
import { inTempFolder } from "../../scripts/support/temp_folder.ts";
import { TelegramSimulator } from "../../bot/testing/mod.ts";
import { projectPath, serveTelegram, succeed } from "../support/process.ts";

Deno.test("the bundle runs in workerd", (t) =>
  inTempFolder("worker", async (state) => {
    await using outside = serveTelegram();
    const cwd = await workerBundle();
    const env = {
      ...outside.env,
      MODULES: "util,wordle,loldle,misc,admin,support,api,rules,webhooks,web",
      STORE_SECRET: "a-secret-for-the-store",
      BOTS: "two",
      TWO_TELEGRAM_BOT_TOKEN: `1${new TelegramSimulator().token}`,
      TWO_TELEGRAM_WEBHOOK_SECRET: "another",
      TWO_MODULES: "api,web",
    };
    await using worker = await startWorker({ cwd, env, state });
    outside.deliverTo(worker.url);

    await t.step("it answers, and reaches no driver", async () => {
      assert.match(await outside.ask("/info"), /101/, worker.output());
      assert.equal((await (await fetch(`${worker.url}/health`)).json()).status, "ok");
      assert.doesNotMatch(await Deno.readTextFile(join(cwd, "worker.js")), /"(@deno\/kv|postgres|node:sqlite)"/);
    });

    await t.step("each bot has its pages, with their headers", async () => {
      for (const base of ["/app/", "/bots/two/app/"]) {
        const page = await fetch(worker.url + base);
        assert.match(page.headers.get("content-security-policy"), /default-src 'none'/);
        const asset = await fetch(worker.url + base + /src="(assets\/[^"]+)"/.exec(await page.text())[1]);
        assert.match(await asset.text(), /import/);
        assert.match(asset.headers.get("cache-control"), /immutable/);
        assert.equal(asset.headers.get("x-content-type-options"), "nosniff");
      }
    });

    await t.step("the data is reached only with the secret", async () => {
      const remote = (STORE_SECRET) => openStore({ PUBLIC_URL: worker.url, STORE_SECRET }, { remote: true });
      assert.equal((await (await remote(env.STORE_SECRET)).read(["format"]))[0].value, "1");
      await assert.rejects((await remote("not-the-right-secret")).read(["format"]), /another STORE_SECRET/);
    });
  }));

Deno.test("the store keeps its contract inside a Durable Object", (t) =>
  inTempFolder("contract", async (cwd) => {
    const { assets: _, ...config } = JSON.parse(await Deno.readTextFile(join(await workerBundle(), "wrangler.json")));
    await Deno.writeTextFile(join(cwd, "wrangler.json"), JSON.stringify(config));
    const flags = ["--platform", "browser", "--external", "node:*", "--output", join(cwd, "worker.js")];
    await runBundler(
      "the contract",
      [...flags, projectPath("tests/cloudflare/contract_worker.ts")],
      projectPath("deno.json"),
    );
    await using worker = await startWorker({ cwd });
    const titles = await (await fetch(worker.url)).json();
    assert.ok(titles.length > 10);
    for (const body of titles) {
      await t.step(body, async () =>
        assert.equal(await (await fetch(worker.url, { method: "POST", body })).text(), "passed"));
    }
  }));

Deno.test("a project of one's own bundles through the package, under Node", () =>
  inTempFolder("own", async (cwd) => {
    await Deno.symlink(join(await installedPackage(), "node_modules"), join(cwd, "node_modules"));
    await Deno.writeTextFile(join(cwd, "greeting.txt"), "hello from a Worker");
    await Deno.writeTextFile(
      join(cwd, "modules.mjs"),
      `import { defineModule } from "@switchboard/bot";
      import { modules as bundled } from "@switchboard/bot/modules";
      import text from "./greeting.txt" with { type: "text" };
      const hi = { name: "hi", visibility: "public", description: "Greet", handler: (ctx) => ctx.reply(text) };
      export const modules = { ...bundled, own: defineModule({ name: "own", commands: [hi] }) };`,
    );
    await using outside = serveTelegram();
    const env = { ...outside.env, MODULES: "own,api,web" };
    const run = async (...args) => succeed(await nodeCommand(["node_modules/.bin/switchboard", ...args], { cwd, env }));
    assert.match(await run("deploy", "--to", "cloudflare", "--dry-run"), /4\/4 Register/);
    await run("bundle", "--for", "cloudflare");

    const out = join(cwd, "dist/cloudflare");
    await Deno.writeTextFile(join(out, ".dev.vars"), Object.entries(env).map((pair) => pair.join("=")).join("\n"));
    await using worker = await startWorker({ cwd: out });
    outside.deliverTo(worker.url);
    assert.equal(await outside.ask("/hi"), "hello from a Worker");
    assert.match(await (await fetch(`${worker.url}/app/`)).text(), /assets\/app-/);
  }));
