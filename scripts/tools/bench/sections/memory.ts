import { COMMANDS, CONNECTIONS, load } from "../load.ts";
import { figure, FLAT, spread, table } from "../report.ts";
import { roundsOf, type Section } from "../section.ts";
import { Stage } from "../stage.ts";
import { median } from "../stats.ts";
import { current } from "../subjects.ts";

/**
 * Resident memory saws up and down with garbage collection, so one reading would be luck. As many are taken after a
 * mark as before it: while memory rises, those before it alone would give an earlier moment's figure.
 */
const EACH_SIDE = 5;

export const memory: Section = async (run) => {
  const step = run.quick ? CONNECTIONS : 1000;
  const marks = run.quick ? [400, 2000] : [20_000, 200_000];

  /** A new process's memory at each mark. */
  async function measure(): Promise<number[]> {
    await using stage = new Stage(run.signal);
    const server = await stage.start(await current("default set"));
    const readings: number[] = [];
    while (readings.length < marks[1]! / step + EACH_SIDE) {
      await load(stage.telegram, [server], COMMANDS[readings.length % COMMANDS.length]!, step);
      readings.push(server.residentMb());
    }
    return marks.map((mark) => median(readings.slice(mark / step - 1 - EACH_SIDE, mark / step + EACH_SIDE)));
  }

  // When V8 first enlarges its heap differs from one process to the next.
  const rounds = roundsOf(run, 3);
  const samples: number[][] = [];
  while (samples.length < rounds) samples.push(await measure());
  const ratios = samples.map(([early, late]) => late! / early!);
  return {
    blocks: [
      `${rounds} processes with the default set take /info and /ping in turns. Resident memory is the median of ` +
      `${2 * EACH_SIDE + 1} readings around each mark, with no forced garbage collection.`,
      table(
        [...marks.map((mark) => `After ${figure(mark)} updates, MB`), "Ratio"],
        [[...marks.map((_, index) => spread(samples.map((sample) => sample[index]!))), spread(ratios, 2)]],
      ),
    ],
    targets: [{
      name: `Memory after ${figure(marks[1]!)} updates, against ${figure(marks[0]!)}`,
      value: median(ratios),
      bound: "at most",
      must: 1.1,
      aim: FLAT,
    }],
  };
};
