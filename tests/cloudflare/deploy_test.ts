import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { TelegramSimulator } from "../../bot/testing/mod.ts";
import { deployWorker } from "../../scripts/cli/cloudflare/deploy.ts";
import { wranglerCommand } from "../../scripts/support/runtimes.ts";
import { inTempFolder } from "../../scripts/support/temp_folder.ts";
import { projectPath, succeed } from "../support/process.ts";

const ADDRESS = "https://desk.someone.workers.dev";
/** Stands in for wrangler: notes its arguments and secrets, and uploads nothing. */
const STAND_IN = `const fs = require("node:fs"), args = process.argv.slice(2);
const secrets = JSON.parse(fs.readFileSync(args.at(-1)));
fs.appendFileSync(__dirname + "/uploads", JSON.stringify({ args, secrets }) + "\\n");
console.log("Deployed desk triggers\\n  ${ADDRESS}");`;

Deno.test("deploying to Cloudflare", (t) =>
  inTempFolder("deploy", async (root) => {
    const telegram = new TelegramSimulator();
    const [cli, modulesFile] = [join(root, "wrangler.cjs"), join(root, "modules.ts")];
    await Deno.writeTextFile(cli, STAND_IN);
    await Deno.writeTextFile(modulesFile, 'export const modules = { own: { name: "own" } };');
    for (const name of ["deno.json", "deno.lock"]) await Deno.copyFile(projectPath(name), join(root, name));
    const { modules } = await import(modulesFile);
    const secrets = {
      MODULES: "own",
      STORE_SECRET: "a-$secret-for-the-store",
      TELEGRAM_BOT_TOKEN: telegram.token,
      TELEGRAM_WEBHOOK_SECRET: "webhook-secret",
    };
    let health = { status: "down", reason: "it cannot start" };
    const fetch = (url, init) =>
      url.startsWith(ADDRESS) ? Promise.resolve(Response.json(health)) : telegram.fetch(url, init);
    const printed = [];
    const deploy = (variables, options) => {
      const env = { ...secrets, BOT_MODE: "polling", KV_URL: "postgres://db.example/bot", OTHER: "x", ...variables };
      const print = (line) => printed.push(line);
      return deployWorker({
        root,
        modules,
        modulesFile,
        env,
        print,
        fetch,
        cli,
        name: "desk",
        waitSeconds: 0,
        ...options,
      });
    };

    await t.step("a dry run and bad variables change nothing", async () => {
      await deploy({}, { dryRun: true });
      await assert.rejects(deploy({ PUBLIC_URL: "https://other.someone.workers.dev" }), /Worker named desk/);
      await assert.rejects(deploy({ PUBLIC_URL: "http://bot.example" }), /only to https/);
      await assert.rejects(deploy({ STORE_SECRET: "short" }), /STORE_SECRET/);
      assert.ok(!existsSync(join(root, "dist")) && !existsSync(join(root, "uploads")));
    });

    await t.step("a Worker that is down does not get the webhook", async () => {
      await assert.rejects(deploy({ PUBLIC_URL: ADDRESS }), /it cannot start[^]*wrangler tail desk/);
      assert.equal(telegram.webhook, undefined);
    });

    await t.step(
      "it learns its address, uploads the secrets and registers, and wrangler accepts the upload",
      async () => {
        health = { status: "ok" };
        await deploy();
        const upload = JSON.parse((await Deno.readTextFile(join(root, "uploads"))).trim().split("\n").at(-1));
        assert.deepEqual(upload.secrets, { ...secrets, PUBLIC_URL: ADDRESS });
        assert.ok(!existsSync(upload.args.pop()));
        assert.equal(telegram.webhook.url, `${ADDRESS}/webhook`);
        assert.doesNotMatch(printed.join("\n"), /webhook-secret|secret-for-the-store/);

        const file = join(root, "secrets.json");
        await Deno.writeTextFile(file, JSON.stringify(upload.secrets));
        const options = { cwd: join(root, "dist/cloudflare"), env: { XDG_CONFIG_HOME: root } };
        assert.match(
          await succeed(await wranglerCommand([...upload.args, file, "--dry-run"], options)),
          /env\.SWITCHBOARD/,
        );
      },
    );
  }));
