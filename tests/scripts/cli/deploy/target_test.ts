import assert from "node:assert/strict";
import { resolveTarget } from "../../../../scripts/cli/deploy/target.ts";

const env = { DENO_DEPLOY_ORG: "acme", DENO_DEPLOY_APP: "bot" };

Deno.test("the URL is composed from slugs taken from flags, then deno.json, then the environment", () => {
  const saved = JSON.stringify({ deploy: { org: "saved", app: "kept" } });
  assert.equal(resolveTarget({}, "{}", env).url, "https://bot.acme.deno.net");
  assert.equal(resolveTarget({}, saved, env).url, "https://kept.saved.deno.net");
  assert.equal(resolveTarget({ app: "flag" }, saved, env).url, "https://flag.saved.deno.net");
});

Deno.test("PUBLIC_URL may name a custom domain, but not another Deploy app", () => {
  assert.equal(resolveTarget({}, "{}", { ...env, PUBLIC_URL: "https://bot.example/" }).url, "https://bot.example");
  assert.throws(() => resolveTarget({}, "{}", { ...env, PUBLIC_URL: "http://localhost:8000" }), /only to https/);
  assert.throws(() => resolveTarget({}, "{}", { ...env, WORKER_URL: "https://old.acme.deno.net" }), /bot\.acme/);
});

Deno.test("every problem with the target is reported at once", () => {
  assert.throws(
    () => resolveTarget({ app: "My.Bot", region: "mars" }, "{}", {}),
    /missing org.*\ninvalid app "My.Bot".*\ninvalid region "mars"/,
  );
  assert.throws(() => resolveTarget({}, "{ // note\n}", env), /Pass both --org and --app/);
});
