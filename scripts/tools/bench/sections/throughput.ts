import { COMMANDS, CONNECTIONS, load } from "../load.ts";
import { figure, spread, table, type Target, times } from "../report.ts";
import { roundsOf, type Section } from "../section.ts";
import { DEFAULT_BOT, FLOOR, PLAIN_GRAMMY, type Server, Stage } from "../stage.ts";
import { alternate, median } from "../stats.ts";

const SUBJECTS = [FLOOR, PLAIN_GRAMMY, DEFAULT_BOT];

export const throughput: Section = async (run) => {
  await using stage = new Stage(run.signal);
  const updates = run.quick ? 400 : 10_000;
  // V8 is still compiling in the first few rounds, and a median of five swings by a tenth.
  const rounds = roundsOf(run, 15);
  const servers: Server[] = [];
  for (const subject of SUBJECTS) servers.push(await stage.start(subject));

  const rows: string[][] = [];
  const targets: Target[] = [];
  for (const command of COMMANDS) {
    const measure = (server: Server) => load(stage.telegram, [server], command, updates);
    await alternate(servers, 1, measure);
    const samples = await alternate(servers, rounds, measure);
    const rates = samples.map((loads) => loads.map(({ perSecond }) => perSecond));
    const ratioOf = (index: number) => median(rates[index]!) / median(rates[SUBJECTS.indexOf(PLAIN_GRAMMY)]!);
    for (const [index, { name }] of SUBJECTS.entries()) {
      const cpu = median(samples[index]!.map(({ cpuMicros }) => cpuMicros));
      rows.push([command, name, spread(rates[index]!), times(ratioOf(index)), figure(cpu)]);
    }
    const ratio = ratioOf(SUBJECTS.indexOf(DEFAULT_BOT));
    targets.push({ name: `${command} per second, against plain grammY`, ratio, bound: "at least", must: 0.7, aim: 1 });
  }
  return {
    blocks: [
      `${CONNECTIONS} users, each on a keep-alive connection. Median (lowest–highest) of ${rounds} alternating rounds ` +
      `of ${figure(updates)} updates, after one round of warm-up; every update got exactly one reply. Plain grammY ` +
      `is \`npm:grammy\` with \`webhookCallback\` and \`botInfo\`, no duplicate guard and one write for /ping. It and ` +
      `Switchboard each use a Deno KV file. The floor parses the update, makes one \`fetch\` and stores nothing.`,
      table(["Command", "Server", "Updates a second", "Against plain grammY", "Server CPU per update, µs"], rows),
    ],
    targets,
  };
};
