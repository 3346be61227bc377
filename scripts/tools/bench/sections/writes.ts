import { sweepMinutes } from "../../../../bot/base/config.ts";
import { testBot } from "../../../../bot/testing/mod.ts";
import { modules } from "../../../../modules/mod.ts";
import { deskWork, NEW_TICKET } from "../conversation.ts";
import { wordleMove } from "../exchanges.ts";
import { meterDenoKv } from "../meter.ts";
import { figure, table, type Target } from "../report.ts";
import type { Section } from "../section.ts";
import { SETS, STAFF_CHAT } from "../subjects.ts";
import { countKeys, countUnits, FREE_PLAN, freePlanFit, type Operation, type Rounding } from "../units.ts";

const ROUNDINGS: Rounding[] = ["per key", "per commit"];
const SWEEPS_A_MONTH = 30 * 24 * 60 / sweepMinutes({});
/** Follows each update, so that what it causes a moment later is counted, and the next is spared nothing. */
const GAP_MS = 10_000;

/** The operations of `turns` updates of each kind, and of as many idle sweeps. */
async function measure(turns: number, signal: AbortSignal) {
  using meter = meterDenoKv();
  await using bot = await testBot({ modules, env: { ...SETS["every module"], SUPPORT_FLOOD_LIMIT: "" } });
  bot.telegram.group({ id: STAFF_CHAT, forum: true });

  async function operationsOf(action: (turn: number) => Promise<unknown>): Promise<Operation[]> {
    for (let turn = 0; turn <= turns; turn++) {
      signal.throwIfAborted();
      await action(turn);
      await bot.idle();
      await bot.advance(GAP_MS);
      if (turn === 0) meter.operations.length = 0;
    }
    return meter.operations.splice(0);
  }

  const sweep = await operationsOf(() => bot.app.runJobs());
  const commands = new Map([
    ["/info", await operationsOf(() => bot.user(301).send("/info"))],
    ["Wordle move", await operationsOf((turn) => bot.user(301).send(wordleMove(turn)))],
  ]);
  const desk = new Map<string, Operation[]>();
  for (const [name, act] of deskWork(bot.telegram)) {
    const operations = await operationsOf(async (turn) => {
      const { done } = await act(turn);
      await bot.idle();
      if (!done()) throw new Error(`"${name}" did not arrive`);
    });
    desk.set(name, operations);
  }
  const problem = bot.logs.find((line) => /\berror\b/i.test(line));
  if (problem) throw new Error(`the bot logged: ${problem}`);
  return { sweep, commands, desk };
}

export const writes: Section = async ({ quick, signal }) => {
  const turns = quick ? 4 : 30;
  const { sweep, commands, desk } = await measure(turns, signal);
  const unitsOf = (operations: Operation[], rule: Rounding, count = 1) => {
    const { reads, writes } = countUnits(operations, rule);
    return { reads: reads * count / turns, writes: writes * count / turns };
  };
  const keys = [...desk].map(([name, operations]) => {
    const { own, search } = countKeys(operations);
    return { name, own: own / turns, search: search / turns };
  });
  const units = [...commands, ...desk].map(([name, operations]) => [
    name,
    ...ROUNDINGS.flatMap((rule) => {
      const cost = unitsOf(operations, rule);
      const { count } = freePlanFit(cost, unitsOf(sweep, rule, SWEEPS_A_MONTH));
      return [`${figure(cost.reads, 1)} / ${figure(cost.writes, 1)}`, figure(Math.floor(count / 100) * 100)];
    }),
  ]);
  return {
    blocks: [
      `Every set, sum and delete sent to Deno KV within ${GAP_MS / 1000} s of a 100-character message, with every ` +
      `module and no rule or webhook. Mean of ${turns}. Search writes one more key for each word new to a ticket; ` +
      `these relays have one.`,
      table(
        ["Work", "Keys", "Search's keys"],
        keys.map(({ name, own, search }) => [name, figure(own, 1), figure(search, 1)]),
      ),
      `Deno Deploy bills units of 4 KiB read and 1 KiB written, rounded up by key or by commit: which is unconfirmed. ` +
      `Its free month is reported as ${figure(FREE_PLAN.reads)} read and ${figure(FREE_PLAN.writes)} write units. ` +
      `Search and idle sweeps are included.`,
      table(["Work", ...ROUNDINGS.flatMap((rule) => [`Read / write units, ${rule}`, "A month, free"])], units),
    ],
    targets: keys.map(({ name, own }): Target => ({
      name: `Keys written: ${name.toLowerCase()}`,
      value: own,
      isCount: true,
      bound: "at most",
      ...name === NEW_TICKET ? { must: 55, aim: 40 } : { must: 18, aim: 12 },
    })),
  };
};
