import assert from "node:assert/strict";
import * as z from "zod";
import { botEnvs } from "../../../../bot/base/bots.ts";
import { moduleNames } from "../../../../bot/base/config.ts";
import { loadRegistry } from "../../../../bot/setup.ts";
import { formatEnvFile, selectVariables } from "../../../../scripts/cli/deploy/variables.ts";

const setting = { schema: z.string().optional(), label: "A setting" };
const modules = {
  "my-desk": { name: "my-desk", settings: { chat_id: setting, hook: { ...setting, env: "LEGACY_HOOK" } } },
  api: { name: "api" },
  deno: { name: "deno" },
};

async function select(inFile, shell = {}) {
  const file = { MODULES: "api", ...inFile };
  const env = { ...file, ...shell };
  const bots = await Promise.all(
    botEnvs(env).map(async ({ prefix, env }) => ({ prefix, registry: await loadRegistry(modules, moduleNames(env)) })),
  );
  return selectVariables({ env, bots, file });
}

Deno.test("only the platform's and the enabled modules' variables are uploaded", async () => {
  const wanted = { MODULES: "my-desk,deno", MY_DESK_CHAT_ID: "-100", MY_DESK_EXTRA: "x", OWNER_ID: "7" };
  const local = { AWS_KEY: "k", BOT_MODE: "polling", DENO_DEPLOY_TOKEN: "t", HOST: "h", PORT: "1", WORDLE_X: "1" };
  assert.deepEqual(await select({ ...wanted, ...local, LOG_LEVEL: "" }), {
    upload: wanted,
    withheld: Object.keys(local),
  });
});

Deno.test("the shell gives declared settings and nothing else", async () => {
  const declared = { MODULES: "api,my-desk", MY_DESK_CHAT_ID: "-100", LEGACY_HOOK: "h", BOT_APPROVAL: "true" };
  const unrelated = { API_KEY: "shell", API_BLANK: "shell", API_NOTE: "shell", BOT_TOKEN: "shell" };
  const { upload } = await select({ MY_DESK_CHAT_ID: "-1", API_BLANK: "", API_NOTE: "file" }, {
    ...declared,
    ...unrelated,
  });
  assert.deepEqual(upload, { ...declared, API_NOTE: "file" });
});

Deno.test("a further bot's variables follow the same rules under its prefix", async () => {
  const file = { MODULES: "api", BOTS: "two", TWO_MODULES: "my-desk", TWO_MY_DESK_EXTRA: "x" };
  const local = {
    TWO_API_X: "x",
    TWO_BOT_MODE: "polling",
    TWO_KV_URL: "postgres://db.example/b",
    TWO_TELEGRAM_API_ROOT: "http://localhost:1",
  };
  const shell = { TWO_TELEGRAM_BOT_TOKEN: "2:t", TWO_MY_DESK_CHAT_ID: "-2", TWO_BOT_APPROVAL: "on" };
  assert.deepEqual(await select({ ...file, ...local }, { ...shell, TWO_MY_DESK_KEY: "k", MY_DESK_CHAT_ID: "-1" }), {
    upload: { ...file, ...shell },
    withheld: Object.keys(local),
  });
});

Deno.test("addresses are uploaded only if Deploy can use them", async () => {
  for (const KV_URL of ["data/kv", "C:\\kv", ":memory:", "https://kv.example/connect", "postgres://u:p@localhost/db"]) {
    assert.deepEqual((await select({ KV_URL, TELEGRAM_API_ROOT: "http://127.0.0.1:8081" })).upload, { MODULES: "api" });
  }
  const remote = { KV_URL: "postgres://u:p@db.example/bot", TELEGRAM_API_ROOT: "https://bots.example" };
  assert.deepEqual((await select(remote)).upload, { MODULES: "api", ...remote });
});

Deno.test("values are quoted so that the CLI neither expands nor cuts them", () => {
  assert.equal(
    formatEnvFile({ A: "$HOME #1 \\n", B: "it's\n$5", C: `it's "so"` }),
    `A='$HOME #1 \\n'\nB="it's\\n$5"\nC=it's "so"\n`,
  );
});

Deno.test("what cannot arrive intact is refused by name, without its value", () => {
  assert.throws(
    () => formatEnvFile({ A: `it's "#private"`, B: "é".repeat(8001), "2FA_KEY": "x" }),
    ({ message }) => /^A: .*quotes.*\nB: .*16000 bytes.*\n2FA_KEY: /.test(message) && !message.includes("private"),
  );
});
