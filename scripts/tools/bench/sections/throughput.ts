import { CONNECTIONS, load } from "../load.ts";
import { NO_RELEASE_1 } from "../programs.ts";
import { race, startAll } from "../race.ts";
import { figure, table, type Target, times } from "../report.ts";
import { roundsOf, type Section } from "../section.ts";
import { Stage } from "../stage.ts";
import { baseline, current, previous } from "../subjects.ts";

const AIMS = { "/info": 1, "/ping": 1.5 };

export const throughput: Section = async (run) => {
  const [plain, now, old] = [await baseline(), await current("default set"), await previous("default set")];
  await using stage = new Stage(run.signal);
  const servers = await startAll(stage, [plain, now, old]);
  const updates = run.quick ? 400 : 4000;
  // V8 is still compiling in the first few rounds, and a median of five swings by a tenth.
  const rounds = roundsOf(run, 12);

  const rows: string[][] = [];
  const targets: Target[] = [];
  for (const [command, aim] of Object.entries(AIMS)) {
    const { subjects, rate, ratio, cpuMicros } = await race(
      servers,
      rounds,
      (server) => load(stage.telegram, [server], command, updates),
    );
    rows.push(...subjects.map((each) => [command, each.name, rate(each), times(ratio(each, plain)), cpuMicros(each)]));
    const name = `${command} a second, against`;
    if (old) targets.push({ name: `${name} release 1`, value: ratio(now, old), bound: "at least", must: 0.95 });
    targets.push({ name: `${name} plain grammY`, value: ratio(now, plain), bound: "at least", aim });
  }
  return {
    blocks: [
      `${CONNECTIONS} users, each on a keep-alive connection: ${rounds} rounds of ${figure(updates)} updates. Each ` +
      `server has a Deno KV file. Plain grammY has no guard against repeated updates, and writes once for /ping.`,
      table(["Command", "Server", "Updates a second", "Against plain grammY", "CPU per update, µs"], rows),
      ...old ? [] : [NO_RELEASE_1],
    ],
    targets,
  };
};
