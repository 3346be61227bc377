import assert from "node:assert/strict";
import { modules } from "../../../modules/mod.ts";
import { register } from "../../../scripts/cli/commands/register.ts";
import { webBot } from "../../support/web.ts";

const PUBLIC_URL = "https://desk.example/desk";

Deno.test("a further bot and the webhook keep the path of PUBLIC_URL", async () => {
  const two = { TWO_TELEGRAM_BOT_TOKEN: `42:${"a".repeat(35)}`, TWO_TELEGRAM_WEBHOOK_SECRET: "another-secret" };
  await using bot = await webBot({ env: { PUBLIC_URL, BOTS: "two", TWO_MODULES: "api,web", ...two } });
  assert.equal((await bot.request("/bots/two/app")).headers.get("location"), "/desk/bots/two/app/");
  const { servers } = await (await bot.request("/bots/two/api/v1/openapi.json")).json();
  assert.deepEqual(servers, [{ url: "/desk/bots/two/api/v1" }]);
  for (const path of ["/app/", "/app/tickets", "/app/admin/inbox/7/"]) {
    const [, base] = /<base href="(.*?)"/.exec(await (await bot.request(path)).text());
    assert.equal(new URL(base, PUBLIC_URL + path).href, `${PUBLIC_URL}/app/`);
  }
  await register({ modules, env: { ...bot.env, BOTS: "" }, fetch: bot.telegram.fetch, print() {} });
  assert.equal(bot.telegram.webhook.url, `${PUBLIC_URL}/webhook`);
});
