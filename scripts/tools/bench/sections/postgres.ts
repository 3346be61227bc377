import { MISSING, postgresInstalled, queryOnce, startPostgres } from "../../../support/postgres.ts";
import { COMMANDS, CONNECTIONS, load } from "../load.ts";
import { figure, spread, table } from "../report.ts";
import { roundsOf, type Section } from "../section.ts";
import { type Server, Stage } from "../stage.ts";
import { alternate, median } from "../stats.ts";
import { current } from "../subjects.ts";

export const postgres: Section = async (run) => {
  if (!postgresInstalled) return { blocks: [`Not measured: ${MISSING}.`] };
  await using database = await startPostgres();
  await using stage = new Stage(run.signal);
  const url = await database.newDatabase();
  const [about] = await queryOnce(url, "show server_version");
  const bot = await current("default set");
  const subject = { ...bot, env: { ...bot.env, KV_URL: url } };
  const both = [await stage.start(subject), await stage.start(subject)];
  const fleets = [both.slice(0, 1), both];
  const updates = run.quick ? 200 : 2000;
  const rounds = roundsOf(run, 3);

  const rows: string[][] = [];
  for (const command of COMMANDS) {
    const measure = (fleet: Server[]) => load(stage.telegram, fleet, command, updates);
    await alternate(both.map((server) => [server]), 1, measure);
    for (const [index, loads] of (await alternate(fleets, rounds, measure)).entries()) {
      const cpu = median(loads.map(({ cpuMicros }) => cpuMicros));
      rows.push([command, `${fleets[index]!.length}`, spread(loads.map(({ perSecond }) => perSecond)), figure(cpu)]);
    }
  }
  return {
    blocks: [
      `The default set on PostgreSQL ${about?.server_version}, on the same cores with \`fsync\` off: ${rounds} rounds of ` +
      `${figure(updates)} updates, over ${CONNECTIONS} connections split between the instances.`,
      table(["Command", "Instances", "Updates a second", "Bot CPU per update, µs"], rows),
    ],
  };
};
