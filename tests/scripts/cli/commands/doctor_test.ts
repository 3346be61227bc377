import assert from "node:assert/strict";
import { TelegramSimulator } from "../../../../bot/testing/mod.ts";
import { FORMAT_KEY } from "../../../../kv/format.ts";
import { openBackend } from "../../../../kv/open.ts";
import { modules as bundled } from "../../../../modules/mod.ts";
import { doctor } from "../../../../scripts/cli/commands/doctor.ts";
import { register } from "../../../../scripts/cli/commands/register.ts";
import { tempProject } from "../../project.ts";

const modules = { ...bundled, votes: { name: "votes", updates: [{ on: "message_reaction", handler() {} }] } };

function clinic() {
  const telegram = new TelegramSimulator();
  const env = {
    TELEGRAM_BOT_TOKEN: telegram.token,
    TELEGRAM_WEBHOOK_SECRET: "webhook-secret",
    MODULES: "util,misc",
    PUBLIC_URL: "https://bot.test",
    KV_URL: ":memory:",
  };
  return {
    telegram,
    register: () => register({ modules, env, print() {}, fetch: telegram.fetch }),
    /** `status` is added to Telegram's answer to getWebhookInfo. */
    async examine(changes = {}, status = {}) {
      const lines = [];
      const fetch = async (url, init) => {
        const response = await telegram.fetch(url, init);
        if (!`${url}`.endsWith("/getWebhookInfo")) return response;
        return Response.json({ ok: true, result: { ...(await response.json()).result, ...status } });
      };
      const healthy = await doctor({ modules, env: { ...env, ...changes }, print: (line) => lines.push(line), fetch });
      const report = lines.join("\n");
      assert.ok(!report.includes(telegram.token) && !report.includes("webhook-secret"), report);
      return { healthy, report };
    },
  };
}

function assertFault({ healthy, report }, pattern) {
  assert.match(report, pattern);
  assert.equal(healthy, false);
}

const failed = (message, secondsAgo = 5) => ({
  last_error_message: message,
  last_error_date: Math.floor(Date.now() / 1000) - secondsAgo,
});

Deno.test("doctor finds a missing webhook, passes once it is registered, and only reads from Telegram", async () => {
  const { telegram, examine, register } = clinic();
  assertFault(await examine(), /FAIL webhook: none is set.*\n +fix: run "deno task register"/);
  assert.deepEqual(telegram.calls.map(({ method }) => method), ["getMe", "getWebhookInfo"]);
  await register();
  const { healthy, report } = await examine();
  assert.equal(healthy, true, report);
  assert.match(report, /ok +token: @switchboard_bot\nok +webhook: https:\/\/bot.test\/webhook\nNo faults/);
});

Deno.test("doctor holds the webhook against the configuration", async () => {
  const { examine, register } = clinic();
  assert.equal((await examine({ BOT_MODE: "polling" })).healthy, true);
  await register();
  assertFault(
    await examine({ PUBLIC_URL: "https://new.test" }),
    /to https:\/\/bot.test\/webhook, not to https:\/\/new/,
  );
  assertFault(await examine({ MODULES: "util,votes" }), /out of date: the modules never receive message_reaction/);
  assertFault(await examine({ BOT_MODE: "polling" }), /polling, but a webhook is set.*\n +fix: /);
  assert.equal((await examine({ PUBLIC_URL: "" })).healthy, true);
});

Deno.test("doctor explains delivery errors and backlogs, and lets old errors pass", async () => {
  const { examine, register } = clinic();
  await register();
  const unauthorized = "Wrong response from the webhook: 401 Unauthorized";
  assertFault(await examine({}, failed(unauthorized)), /secret mismatch.*\n +fix: run "deno task deploy"/);
  assertFault(await examine({}, failed("Wrong response from the webhook: 404 Not Found")), /fix: check PUBLIC_URL/);
  assertFault(await examine({}, failed("Wrong response from the webhook: 503 Service Unavailable")), /\/health/);
  assertFault(await examine({}, failed("Connection timed out")), /no usable answer/);
  assertFault(await examine({}, { pending_update_count: 300 }), /FAIL backlog: 300 pending updates/);
  assertFault(await examine({}, { ...failed(unauthorized, 3600), pending_update_count: 1 }), /secret mismatch/);
  assert.equal((await examine({}, failed(unauthorized, 3600))).healthy, true);
  assert.equal((await examine({}, { pending_update_count: 2 })).healthy, true);
});

Deno.test("doctor reports configuration and module faults together", async () => {
  const { telegram, examine } = clinic();
  assertFault(
    await examine({ TELEGRAM_BOT_TOKEN: "", MODULES: "utl" }),
    /missing env: TELEGRAM_BOT_TOKEN.*\n.*did you mean "util"/,
  );
  assert.deepEqual(telegram.calls, []);
});

Deno.test("doctor tells a refused token from a network fault", async () => {
  const { telegram, examine } = clinic();
  assertFault(await examine({ TELEGRAM_BOT_TOKEN: "1:revoked" }), /FAIL token: .*Unauthorized\n.*@BotFather/);
  telegram.fail({ network: true });
  assertFault(await examine(), /FAIL Telegram: .*\n +fix: check the network/);
});

Deno.test("doctor reports a store that cannot be opened or is too new", async () => {
  await using project = await tempProject({ "notes.txt": "not a folder" });
  const { examine } = clinic();
  assertFault(await examine({ KV_URL: `${project.root}/notes.txt/kv.db` }), /FAIL store: .*\n +fix: check KV_URL/);

  const KV_URL = `${project.root}/kv.db`;
  const backend = await openBackend(KV_URL);
  await backend.commit({ checks: [], writes: [{ key: FORMAT_KEY, value: "999" }] });
  await backend.close();
  assertFault(await examine({ KV_URL }), /FAIL store: .*format 999/);
});
