import { CONNECTIONS, relayLoad } from "../load.ts";
import { NO_RELEASE_1 } from "../programs.ts";
import { race, startAll } from "../race.ts";
import { figure, table, times } from "../report.ts";
import { roundsOf, type Section } from "../section.ts";
import { Stage } from "../stage.ts";
import { baseline, current, previous } from "../subjects.ts";

export const relay: Section = async (run) => {
  const [bare, now, old] = [await baseline("Bare relay"), await current("desk on"), await previous("desk on")];
  const sharing = { ...bare, name: "Bare relay, sharing commits", env: { ...bare.env, SHARE_COMMITS: "1" } };
  await using stage = new Stage(run.signal);
  const servers = await startAll(stage, [bare, sharing, now, old]);
  const each = run.quick ? 3 : 30;
  const rounds = roundsOf(run, 5);
  // Their rounds are so short that one would leave V8 still compiling.
  for (const subject of [bare, sharing]) await relayLoad(stage.telegram, servers.get(subject)!, each * 5, 0);
  const { subjects, rate, ratio, cpuMicros } = await race(
    servers,
    rounds,
    (server) => relayLoad(stage.telegram, server, each, server === servers.get(now) ? undefined : 0),
  );
  return {
    blocks: [
      `${CONNECTIONS} customers with open tickets write until staff have every copy: ${rounds} rounds of ` +
      `${figure(each * CONNECTIONS)} messages, with no flood limits. The bare relay is plain grammY with one ` +
      `\`copyMessage\` and one write to Deno KV. CPU time includes the indexing that follows.`,
      table(
        ["Server", "Relays a second", "Against the bare relay", "CPU per relay, µs"],
        subjects.map((subject) => [subject.name, rate(subject), times(ratio(subject, bare)), cpuMicros(subject)]),
      ),
      ...old ? [] : [NO_RELEASE_1],
    ],
    targets: [
      {
        name: "Relays a second, against the bare relay",
        value: ratio(now, bare),
        bound: "at least",
        must: 0.25,
        aim: 0.5,
      },
      { name: "The same, if the bare relay shares commits too", value: ratio(now, sharing), bound: "at least" },
    ],
  };
};
