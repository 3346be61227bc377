import assert from "node:assert/strict";
import { audit } from "../../../bot/mod.ts";
import { knownScopes } from "../../../modules/api/keys.ts";
import { deskEvents } from "../../../modules/webhooks/events.ts";
import { projectPath } from "../../support/process.ts";
import { apiBot } from "./client.ts";

Deno.test("the audit log is filtered by action and time, and pages without loss", async () => {
  await using bot = await apiBot();
  const api = await bot.withKey();
  const times = [];
  for (let n = 0; n < 9; n++) {
    bot.clock.advance(1000);
    times.push(new Date(bot.clock.now()).toISOString());
    const action = ["door.open", "door.shut", "doorbell.ring"][n % 3];
    await bot.db("api").transaction((tx) => audit.record(tx, { id: 7, role: "admin", surface: "bot" }, action, n));
  }
  async function targets(query) {
    const found = [];
    for (let cursor = ""; cursor !== null;) {
      const { body } = await api.get(`/audit?limit=2&cursor=${cursor}&${query}`);
      assert.ok(body.items.length <= 2);
      found.push(...body.items.map(({ target }) => target));
      cursor = body.next_cursor;
    }
    return found.join("");
  }
  assert.equal(await targets("action=door"), "764310");
  assert.equal(await targets("action=door.open"), "630");
  assert.equal(await targets(`from=${times[2]}&to=${times[6]}`), "5432");
  assert.equal(await targets(`from=${times[2]}&to=${times[7]}&actor_id=7&action=door`), "643");
  assert.equal(await targets(`from=${times[6]}&to=${times[2]}`), "");
  assert.equal(await targets("from=1900-01-01T00:00:00Z&to=9000-01-01T00:00:00Z&action=doorbell"), "852");
  assert.equal((await api.get("/audit?from=yesterday")).status, 422);
});

Deno.test("the audit log names groups, keys and settings, and groups list only the modules that work there", async () => {
  await using bot = await apiBot();
  const api = await bot.withKey();
  await bot.staff.send("/info", { chat: bot.chat });
  const { body: group } = await api.patch(`/groups/${bot.chat.id}`, { enabled: false });
  const { body: setting } = await api.put("/bot-settings/api.brand_name", { value: "Desk" });
  const names = (await api.get("/audit?limit=3")).body.items.map(({ target_name }) => target_name);
  assert.deepEqual([names, group.staff_chat], [[setting.label, group.title, "test"], true]);
  const working = (await api.get("/groups/modules")).body.items.map(({ id }) => id);
  assert.ok(working.includes("support") && !working.includes("api") && "api" in group.modules);
});

Deno.test("every scope and webhook event is described in both languages", () => {
  for (const language of ["en", "ru"]) {
    const text = ["api/pages/names", "webhooks/pages/webhooks"]
      .map((file) => Deno.readTextFileSync(projectPath(`modules/${file}.${language}.ftl`))).join("\n");
    const wanted = [
      ...knownScopes([]).flatMap((scope) => [`scope-${scope}`, `scope-about-${scope}`]),
      ...deskEvents.flatMap(({ name }) => [`event-${name}`, `about-${name}`]),
    ];
    assert.deepEqual(wanted.filter((key) => !text.includes(`\n${key.replace(/[.:]/, "-")} = `)), []);
  }
});
