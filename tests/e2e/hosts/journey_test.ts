import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { until } from "../../../scripts/support/until.ts";
import { hosts } from "../../support/hosts.ts";
import { liveDesk } from "../../support/live_desk.ts";
import { postgresTest, startPostgres } from "../../support/postgres.ts";
import { tempFolder } from "../../support/temp.ts";

postgresTest("a used desk moves from Deno KV to workerd to Node to PostgreSQL", async () => {
  using folder = tempFolder();
  await using postgres = await startPostgres();
  await using desk = liveDesk();
  const file = join(folder.path, "move.jsonl");
  const stops = [
    { name: "Deno KV", runtime: "deno" },
    { name: "workerd", runtime: "workerd", whileRunning: true },
    { name: "Node", runtime: "node" },
    { name: "PostgreSQL", runtime: "node", env: { KV_URL: await postgres.newDatabase() } },
  ];
  const conversations = [];

  for (const [index, { name, runtime, whileRunning, env }] of stops.entries()) {
    mkdirSync(join(folder.path, name));
    const host = await hosts[runtime](join(folder.path, name));
    const cli = (command) => host.cli([command, file], { ...desk.env, ...env });
    if (whileRunning) await desk.runOn(host, env);
    if (index > 0) await cli("restore");
    if (!whileRunning) await desk.runOn(host, env);
    if (index === 0) await desk.createKey();

    const customer = 301 + index;
    conversations.push({ customer, ...await desk.write(customer, `A question asked on ${name}`) });
    for (const { customer, answer, thread } of conversations) {
      await answer(`For ${customer} from ${name}`);
      await desk.arrival(customer, `For ${customer} from ${name}`);
      assert.equal((await desk.write(customer, `Thanks from ${customer} on ${name}`)).thread, thread);
    }
    const { items } = await desk.api("/tickets");
    assert.deepEqual(items.map(({ user_id }) => user_id).sort(), conversations.map(({ customer }) => customer));

    await until(async () => (await (await fetch(`${desk.bot.url}/health`)).json()).outbox.waiting === 0);
    if (!whileRunning) await desk.bot.stop();
    await cli("backup");
  }

  // Nothing was sent again after a restore, or to another customer.
  const answers = conversations.map(({ customer }) => desk.matching(customer, "For 3").length);
  assert.deepEqual(answers, [4, 3, 2, 1]);
});
