import { COMMANDS, CONNECTIONS, load } from "../load.ts";
import { figure, FLAT, spread, table } from "../report.ts";
import type { Section } from "../section.ts";
import { DEFAULT_BOT, Stage } from "../stage.ts";
import { median } from "../stats.ts";

/**
 * Resident memory saws up and down with garbage collection, so one reading would be luck. As many are taken after a
 * mark as before it: while memory rises, those before it alone would give an earlier moment's figure.
 */
const EACH_SIDE = 5;

export const memory: Section = async ({ quick, signal }) => {
  await using stage = new Stage(signal);
  const server = await stage.start(DEFAULT_BOT);
  const step = quick ? CONNECTIONS : 500;
  const marks = quick ? [400, 2000] : [10_000, 100_000];
  const readings: number[] = [];
  while (readings.length < marks[1]! / step + EACH_SIDE) {
    await load(stage.telegram, [server], COMMANDS[readings.length % COMMANDS.length]!, step);
    readings.push(server.residentMb());
  }
  const around = (mark: number) => readings.slice(mark / step - 1 - EACH_SIDE, mark / step + EACH_SIDE);
  const [early, late] = marks.map((mark) => median(around(mark)));
  return {
    blocks: [
      `One process with the default modules takes /info and /ping in turns from ${CONNECTIONS} users. Resident memory ` +
      `is read every ${step} updates, with no forced garbage collection. "Flat" is taken as at most ${FLAT}×.`,
      table(
        ["After updates", "Resident, MB", `Median (lowest–highest) of that reading and ${EACH_SIDE} on each side`],
        marks.map((mark) => [figure(mark), figure(around(mark)[EACH_SIDE]!), spread(around(mark))]),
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
