import { COMMANDS, CONNECTIONS, load } from "../load.ts";
import { figure, FLAT, spread, table } from "../report.ts";
import type { Section } from "../section.ts";
import { DEFAULT_BOT, Stage } from "../stage.ts";
import { median } from "../stats.ts";

/** Resident memory saws up and down with garbage collection, so one reading would be luck. */
const READINGS = 10;

export const memory: Section = async ({ quick, signal }) => {
  await using stage = new Stage(signal);
  const server = await stage.start(DEFAULT_BOT);
  const step = quick ? CONNECTIONS : 500;
  const marks = quick ? [400, 2000] : [10_000, 100_000];
  const readings: number[] = [];
  while (readings.length * step < marks[1]!) {
    await load(stage.telegram, [server], COMMANDS[readings.length % COMMANDS.length]!, step);
    readings.push(server.residentMb());
  }
  const before = (mark: number) => readings.slice(mark / step - READINGS, mark / step);
  const [early, late] = marks.map((mark) => median(before(mark)));
  return {
    blocks: [
      `One process with the default modules takes /info and /ping in turns from ${CONNECTIONS} users. Resident memory ` +
      `is read every ${step} updates, with no forced garbage collection. "Flat" is taken as at most ${FLAT}×.`,
      table(
        ["After updates", "Resident, MB", `Median (lowest–highest) of the last ${READINGS} readings`],
        marks.map((mark) => [figure(mark), figure(before(mark).at(-1)!), spread(before(mark))]),
      ),
    ],
    targets: [{
      name: `Memory after ${figure(marks[1]!)} updates, against ${figure(marks[0]!)}`,
      ratio: late! / early!,
      bound: "at most",
      must: 1.2,
      aim: FLAT,
    }],
  };
};
