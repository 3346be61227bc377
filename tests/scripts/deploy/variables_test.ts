import assert from "node:assert/strict";
import { formatEnvFile, selectVariables } from "../../../scripts/deploy/variables.ts";

const select = (env, moduleNames = []) => selectVariables({ env, moduleNames, fileNames: Object.keys(env) });

Deno.test("only the platform's and the enabled modules' variables are uploaded", () => {
  const wanted = { MODULES: "my-desk,deno", MY_DESK_CHAT_ID: "-100", OWNER_ID: "7" };
  const local = { AWS_KEY: "k", BOT_MODE: "polling", DENO_DEPLOY_TOKEN: "t", HOST: "h", PORT: "1", WORDLE_X: "1" };
  assert.deepEqual(select({ ...wanted, ...local, LOG_LEVEL: "" }, ["my-desk", "deno"]), {
    upload: wanted,
    withheld: Object.keys(local),
  });
});

Deno.test("addresses are uploaded only if Deploy can use them", () => {
  for (const KV_URL of ["data/kv", "C:\\kv", ":memory:", "https://kv.example/connect", "postgres://u:p@localhost/db"]) {
    assert.deepEqual(select({ KV_URL, TELEGRAM_API_ROOT: "http://127.0.0.1:8081" }).upload, {});
  }
  const remote = { KV_URL: "postgres://u:p@db.example/bot", TELEGRAM_API_ROOT: "https://bots.example" };
  assert.deepEqual(select(remote).upload, remote);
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
