import assert from "node:assert/strict";
import { privatePaths } from "../../../../scripts/cli/deploy/private_paths.ts";
import { tempFolder } from "../../../support/temp.ts";

Deno.test("the store's file stays out of an upload however KV_URL spells it", () => {
  using folder = tempFolder();
  for (const url of ["bot.db", "sqlite:bot.db", "sqlite://bot.db", ` SQLite://${folder.path}/bot.db`]) {
    assert.ok(privatePaths(folder.path, [url]).includes("bot.db"), url);
  }
  const elsewhere = [undefined, ":memory:", "sqlite::memory:", "postgres://db.example/bot"];
  assert.deepEqual(privatePaths(folder.path, elsewhere), ["data"]);
});
