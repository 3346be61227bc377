import { join } from "node:path";
import { NODE_VERSION } from "../../../support/runtimes.ts";
import { CONNECTIONS, load, relayLoad } from "../load.ts";
import { switchboardOnNode } from "../programs.ts";
import { race, startAll } from "../race.ts";
import { figure, table } from "../report.ts";
import { roundsOf, type Section } from "../section.ts";
import { Stage } from "../stage.ts";
import { current } from "../subjects.ts";

export const hosts: Section = async (run) => {
  const deno = { ...await current("every module"), name: "Deno, on a Deno KV file" };
  await using stage = new Stage(run.signal);
  const node = {
    name: `Node ${NODE_VERSION}, on a SQLite file`,
    program: await switchboardOnNode(),
    env: { ...deno.env, KV_URL: `sqlite:${join(stage.folder, "node.sqlite")}` },
  };
  const servers = await startAll(stage, [deno, node]);
  const [updates, each] = run.quick ? [200, 3] : [4000, 20];
  const rounds = roundsOf(run, 3);
  const info = await race(servers, rounds, (server) => load(stage.telegram, [server], "/info", updates));
  const relays = await race(servers, rounds, (server) => relayLoad(stage.telegram, server, each));
  return {
    blocks: [
      `The same bundle with every module, on each host's default store: ${rounds} rounds of ${figure(updates)} /info ` +
      `and of ${figure(each * CONNECTIONS)} relays.`,
      table(
        ["Host", "/info a second", "Relays a second"],
        [deno, node].map((host) => [host.name, info.rate(host), relays.rate(host)]),
      ),
    ],
  };
};
