import assert from "node:assert/strict";
import { loadSetups } from "../../../bot/setup.ts";
import { selectVariables } from "../../../scripts/cli/deploy/variables.ts";

async function uploaded(BACKUP_URL) {
  const env = { TELEGRAM_BOT_TOKEN: "1:a", BOT_MODE: "polling", MODULES: "a", AWS_ACCESS_KEY_ID: "id", BACKUP_URL };
  const { upload } = selectVariables({ env, bots: await loadSetups({ a: { name: "a" } }, env), file: {} });
  return Object.keys(upload).filter((name) => /^(AWS|BACKUP)_/.test(name));
}

Deno.test("deploy uploads AWS keys only for a bucket of backups, and a web address is refused", async () => {
  assert.deepEqual(await uploaded("s3://vault/bot"), ["AWS_ACCESS_KEY_ID", "BACKUP_URL"]);
  assert.deepEqual(await uploaded("data/backups"), []);
  assert.deepEqual(await uploaded(undefined), []);
  for (const wrong of ["https://s3.example.com/vault", "s3:/vault"]) {
    await assert.rejects(uploaded(wrong), /BACKUP_URL/);
  }
});
