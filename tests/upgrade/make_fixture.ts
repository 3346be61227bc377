// Run once per new format: deno run -A tests/upgrade/make_fixture.ts. A released fixture is never made again.
import { testBot } from "../../bot/testing/mod.ts";
import { FORMAT_VERSION } from "../../kv/format.ts";
import { openBackend } from "../../kv/open.ts";
import { backup } from "../../scripts/commands/backup.ts";
import { projectPath } from "../support/process.ts";
import { fixtureBot } from "./fixture.ts";

const folder = projectPath(`tests/fixtures/format-${FORMAT_VERSION}`);
Deno.mkdirSync(folder);
const backend = await openBackend(`${folder}/switchboard.db`);
{
  await using bot = await testBot({ ...fixtureBot, backend });
  await bot.user().send("/ping");
  bot.telegram.fail({ when: (_, { text }) => text === "queued", status: 429, retryAfter: 60 });
  await bot.user().send("/keep");
}
await backend.close();
await backup([`${folder}/backup.jsonl`], () => ({ env: { KV_URL: `${folder}/switchboard.db` }, print: console.log }));
