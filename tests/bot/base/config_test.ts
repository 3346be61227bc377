import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { loadConfig, VARIABLE_NAMES } from "../../../bot/base/config.ts";
import { parseEnvFile } from "../../../bot/hosts/env_file.ts";

const good = { TELEGRAM_BOT_TOKEN: "123:abc", TELEGRAM_WEBHOOK_SECRET: "s3cret", MODULES: "util" };
const parse = (text) => parseEnvFile(Buffer.from(text));

Deno.test("every problem is reported at once, with a remedy and without the value", () => {
  assert.throws(() => loadConfig({ PORT: "eighty", TELEGRAM_WEBHOOK_SECRET: "a+b/c", OWNER_ID: "@me" }), (error) => {
    assert.deepEqual(error.problems.map((problem) => problem.split(" (")[0]), [
      "missing env: TELEGRAM_BOT_TOKEN",
      "invalid env: TELEGRAM_WEBHOOK_SECRET",
      "invalid env: PORT",
      "invalid env: OWNER_ID",
    ]);
    assert.match(error.message, /A-Z a-z 0-9 _ -/);
    return !error.message.includes("a+b/c");
  });
});

Deno.test("defaults, aliases and tidying", () => {
  const config = loadConfig({ ...good, MODULES: " misc, util,,misc ", WORKER_URL: "https://bot.example/", PORT: "" });
  assert.deepEqual(config.modules, ["misc", "util"]);
  assert.equal(config.publicUrl, "https://bot.example");
  assert.equal(config.kvUrl, "data/switchboard.db");
  assert.equal(loadConfig({ ...good, DENO_DEPLOY: "1" }).kvUrl, undefined);
  assert.equal(loadConfig({ ...good, TELEGRAM_WEBHOOK_SECRET: "", BOT_MODE: "Polling" }).mode, "polling");
  assert.throws(() => loadConfig({ ...good, KV_URL: "redis://localhost" }), /KV_URL.*postgres/);
});

Deno.test(".env reads the same however it was saved", () => {
  const clean = "# note\nA=one\nB=два 2\n";
  const utf16 = Buffer.from(`\ufeff${clean}`, "utf16le");
  for (
    const saved of [
      `\ufeff${clean}`,
      utf16,
      Buffer.from(utf16).swap16(),
      utf16.subarray(2),
      clean.replaceAll("\n", "\r\n"),
      "export A = \"one\" # note\n  B='два 2'",
      "A = one  # note\nB =\tдва 2  ",
    ]
  ) assert.deepEqual(parse(saved), { A: "one", B: "два 2" });
});

Deno.test(".env values are kept as typed", () => {
  assert.deepEqual(parse('A=pa$$w#rd\nB="$A # x"\nC=#fff\nD= # none\nE=a+b/c==\nF="two\nlines"'), {
    A: "pa$$w#rd",
    B: "$A # x",
    C: "#fff",
    D: "",
    E: "a+b/c==",
    F: "two\nlines",
  });
});

Deno.test("an unreadable .env line is named, not skipped or shown", () => {
  assert.throws(
    () => parse("A=1\nTOKEN hunter2"),
    (error) => /line 2/.test(error.message) && !/hunter2/.test(error.message),
  );
  assert.throws(() => parse('A="open\nB=2'), /never closes/);
  assert.throws(() => parse([0x41, 0x3d, 0xe4, 0xe0]), /save the file as UTF-8/);
});

Deno.test(".env.example and the manual explain every variable", () => {
  for (const file of [".env.example", "docs/configuration.md"]) {
    const text = Deno.readTextFileSync(new URL(`../../../${file}`, import.meta.url));
    assert.deepEqual(VARIABLE_NAMES.filter((name) => !text.includes(name)), [], file);
  }
});
