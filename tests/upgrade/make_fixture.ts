// Run once per new format: deno run -A tests/upgrade/make_fixture.ts. A released fixture is never made again.
import { sha256Hex } from "../../bot/mod.ts";
import { testBot } from "../../bot/testing/mod.ts";
import { FORMAT_VERSION } from "../../kv/format.ts";
import { openBackend } from "../../kv/open.ts";
import { storeKey } from "../../modules/api/keys.ts";
import { backup } from "../../scripts/cli/commands/backup.ts";
import { projectPath } from "../support/process.ts";
import { client } from "../modules/api/client.ts";
import { API_KEY, fixtureBot, STAFF_CHAT } from "./fixture.ts";

async function useEveryModule(bot) {
  const chat = bot.telegram.group({ id: STAFF_CHAT, forum: true });
  for (const text of [`/config support.chat_id ${STAFF_CHAT}`, "/role 201 moderator", "/ban 666"]) {
    await bot.user(1).send(text);
  }
  const key = { hash: await sha256Hex(API_KEY), label: "fixture", scopes: ["admin:full"] };
  await bot.db("api").transaction((tx) => storeKey(tx, { id: 1, role: "owner", surface: "system" }, key, key.scopes));
  const api = client(bot, { "x-api-key": API_KEY });
  await api.post("/projects", { slug: "billing", template: "billing" });
  await api.post("/rules", {
    name: "Tag",
    trigger: "ticket.message",
    actions: [{ name: "tag", params: { tag: "seen" } }],
  });
  await api.post("/webhooks", { url: "https://hooks.example/in", events: ["ticket.message"] });
  await bot.user(102).send("It is broken");
  const topic = { chat, thread: bot.telegram.topics(STAFF_CHAT)[0].id };
  for (const text of ["On it", "/note Known fault"]) await bot.user(201).send(text, topic);
  for (const text of ["/wordle aahed", "/loldle", "/loldle ahri", "/ggwp"]) await bot.user(103).send(text);
  await bot.idle();
}

const folder = projectPath(`tests/fixtures/format-${FORMAT_VERSION}`);
Deno.mkdirSync(folder);
const backend = await openBackend(`${folder}/switchboard.db`);
{
  await using bot = await testBot({ ...fixtureBot, backend });
  await bot.user().send("/ping");
  await useEveryModule(bot);
  bot.telegram.fail({ when: (_, { text }) => text === "queued", status: 429, retryAfter: 60 });
  await bot.user().send("/keep");
}
await backend.close();
await backup([`${folder}/backup.jsonl`], () => ({ env: { KV_URL: `${folder}/switchboard.db` }, print: console.log }));
