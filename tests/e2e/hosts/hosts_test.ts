import assert from "node:assert/strict";
import { browserTest } from "../../support/browser.ts";
import { hosts } from "../../support/hosts.ts";
import { liveDesk } from "../../support/live_desk.ts";
import { tempFolder } from "../../support/temp.ts";
import { steps, variables } from "./steps.ts";

// To try one host: deno task test tests/e2e/hosts/hosts_test.ts -- node
const chosen = Object.keys(hosts).filter((name) => Deno.args.includes(name));

async function runSteps(name, page, t) {
  using folder = tempFolder();
  await using desk = liveDesk(variables);
  Object.assign(desk, { page, host: await hosts[name](folder.path) });
  await desk.runOn(desk.host);
  for (const [title, step] of Object.entries(steps)) {
    if (!await t.step(title, () => step(desk))) console.error(`${name}:\n${desk.bot.output().slice(-3000)}`);
  }
  for (const secret of [desk.key, desk.telegram.token]) assert.ok(!desk.bot.output().includes(secret));
}

// Side by side, since most of the time goes in waiting.
browserTest("the same bot works on every host", async (first, t) => {
  await Promise.all((chosen.length > 0 ? chosen : Object.keys(hosts)).map((name) =>
    t.step({
      name,
      sanitizeExit: false,
      fn: async (t) => runSteps(name, await first.context().browser().newPage(), t),
    })
  ));
});
