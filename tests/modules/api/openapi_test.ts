import assert from "node:assert/strict";
import config from "../../../deno.json" with { type: "json" };
import { client } from "./client.ts";
import { outcome, probeBot } from "./probe.ts";

Deno.test("openapi.json describes the routes, at the package's version", async () => {
  await using bot = await probeBot();
  const { body: { info, paths } } = await client(bot).get("/openapi.json");
  assert.equal(info.version, config.version);
  const { get } = paths["/probe/{id}"];
  assert.deepEqual([get["x-scope"], get["x-access"]], ["probe:use", "admin"]);
  assert.deepEqual(get.parameters.map((one) => [one.name, one.in, one.required]), [
    ["id", "path", true],
    ["size", "query", false],
  ]);
  const { post } = paths["/probe/add"];
  assert.deepEqual(post.requestBody.content["application/json"].schema.required, ["by"]);
  assert.ok(post.responses[201]);
});

Deno.test("the docs page shows each route as text, and its policy allows only its own style", async () => {
  await using bot = await probeBot();
  const { body, headers } = await client(bot).get("/docs");
  for (const text of ["Try &lt;/probe/{id}&gt;", "probe:use", "number (up to 5), default 1"]) {
    assert.ok(body.includes(text), text);
  }
  assert.doesNotMatch(body, /<script|<link|src=/);
  const style = new TextEncoder().encode(/<style>(.*)<\/style>/s.exec(body)[1]);
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", style)).toBase64();
  assert.ok(headers.get("content-security-policy").startsWith(`default-src 'none'; style-src 'sha256-${hash}';`));
});

Deno.test("a further bot has its own API under /bots/<name>, with its own keys", async () => {
  const env = { BOTS: "two", TWO_TELEGRAM_WEBHOOK_SECRET: "another-secret", TWO_MODULES: "api,probe" };
  await using bot = await probeBot({ env: { ...env, TWO_TELEGRAM_BOT_TOKEN: `42:${"a".repeat(35)}` } });
  const two = (credentials) => client({ request: (path, init) => bot.request(`/bots/two${path}`, init) }, credentials);
  assert.deepEqual((await two().get("/openapi.json")).body.servers, [{ url: "/bots/two/api/v1" }]);
  assert.deepEqual(outcome(await two((await bot.newKey()).credentials).get("/probe/who")), [401, "invalid_key"]);
  assert.deepEqual(outcome(await two((await bot.as(1)).credentials).get("/probe/who")), [401, "invalid_init_data"]);
  const { sign } = await import("@tma.js/init-data-node/web");
  const initData = await sign(
    { user: { id: 7, first_name: "Kim" } },
    `42:${"a".repeat(35)}`,
    new Date(bot.clock.now()),
  );
  assert.equal((await two({ "x-telegram-init-data": initData }).get("/probe/who")).body.id, 7);
});
