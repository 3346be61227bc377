import { sweepMinutes } from "../../../../bot/base/config.ts";
import { testBot } from "../../../../bot/testing/mod.ts";
import { modules } from "../../../../modules/mod.ts";
import { chatText, wordleMove } from "../exchanges.ts";
import { meterDenoKv } from "../meter.ts";
import { figure, table } from "../report.ts";
import type { Section } from "../section.ts";
import { DEFAULT_MODULES, FULL_BOT, STAFF_CHAT } from "../stage.ts";
import { countUnits, FREE_PLAN, freePlanFit, type Rounding, type Units } from "../units.ts";

const ROUNDINGS: Rounding[] = ["per key", "per commit"];
const SWEEPS_A_MONTH = 30 * 24 * 60 / sweepMinutes({});
/** Time between updates, so that none is spared a read or a write by the one just before. */
const GAP_MS = 10_000;

type Cost = Record<Rounding, Units>;

/** The mean cost of each kind of update, and of the work that goes on without any. */
async function measure(env: Record<string, string>, turns: number, signal: AbortSignal) {
  using meter = meterDenoKv();
  await using bot = await testBot({ modules, env });
  bot.telegram.group({ id: STAFF_CHAT, forum: true });

  async function costOf(action: (turn: number) => Promise<unknown>): Promise<Cost> {
    const counted = [];
    // Turn 0 meets the user, and is not counted.
    for (let turn = 0; turn <= turns; turn++) {
      signal.throwIfAborted();
      await bot.advance(GAP_MS);
      meter.operations.length = 0;
      await action(turn);
      await bot.idle();
      if (turn > 0) counted.push(...meter.operations);
    }
    const mean = ({ reads, writes }: Units) => ({ reads: reads / turns, writes: writes / turns });
    return { "per key": mean(countUnits(counted, "per key")), "per commit": mean(countUnits(counted, "per commit")) };
  }

  const user = bot.user(101, { first_name: "Customer" });
  const updates: Record<string, Cost> = {};
  if (env.SUPPORT_CHAT_ID) {
    updates["Relay to staff"] = await costOf((turn) => user.send(chatText(turn)));
    const topic = { chat: STAFF_CHAT, thread: bot.telegram.topics(STAFF_CHAT)[0]!.id };
    updates["Relay to the customer"] = await costOf((turn) => bot.user(201).send(chatText(turn), topic));
    if (bot.lastReply(user.id).text !== chatText(turns)) throw new Error("a staff reply did not reach the customer");
    updates["New ticket, new user"] = await costOf((turn) => bot.user(1001 + turn).send(chatText(turn)));
  } else {
    updates["/info"] = await costOf(() => user.send("/info"));
    updates["/ping"] = await costOf(() => user.send("/ping"));
    updates["Wordle move"] = await costOf((turn) => user.send(wordleMove(turn)));
  }
  const problem = bot.logs.find((line) => /\berror\b/i.test(line));
  if (problem) throw new Error(`the bot logged: ${problem}`);
  return { updates, sweep: await costOf(() => bot.app.runJobs()), start: await costOf(() => bot.restart()) };
}

export const units: Section = async ({ quick, signal }) => {
  const turns = quick ? 6 : 60;
  const costs: string[][] = [];
  const fits: string[][] = [];
  const setups = { default: { MODULES: DEFAULT_MODULES }, all: { ...FULL_BOT.env, SUPPORT_FLOOD_LIMIT: "" } };
  for (const [enabled, env] of Object.entries(setups)) {
    const { updates, sweep, start } = await measure(env, turns, signal);
    for (const [name, cost] of Object.entries({ ...updates, "Idle sweep": sweep, "Process start": start })) {
      const cells = ROUNDINGS.flatMap((rule) => [figure(cost[rule].reads, 1), figure(cost[rule].writes, 1)]);
      costs.push([name, enabled, ...cells]);
    }
    for (const [name, cost] of Object.entries(updates)) {
      const cells = ROUNDINGS.map((rule) => {
        const standing = { reads: sweep[rule].reads * SWEEPS_A_MONTH, writes: sweep[rule].writes * SWEEPS_A_MONTH };
        const { count, limit } = freePlanFit(cost[rule], standing);
        return `${figure(Math.floor(count / 1000) * 1000)} (${limit})`;
      });
      fits.push([name, ...cells]);
    }
  }
  return {
    blocks: [
      `Counted in process from the calls made to Deno KV: the mean of ${turns} updates ${GAP_MS / 1000} s apart, so ` +
      `that no commits are merged. Relayed messages have ${chatText(0).length} characters. A size is the encoded key ` +
      `plus the serialized value. A read unit is 4 KiB and a write unit 1 KiB, rounded up and never less than one. ` +
      `Deno Deploy's rule is only reported, so both readings are given: "per key" rounds each key, and "per commit" ` +
      `rounds each commit or \`getMany\` as a whole. A list counts by its total size. Checks, expiry and jobs that ` +
      `fall due later, such as a ticket's deadlines, are not counted. Nothing was compared with a real bill.`,
      table(["Work", "Modules", ...ROUNDINGS.flatMap((rule) => [`Reads, ${rule}`, `Writes, ${rule}`])], costs),
      `What fits in a month of the free plan, reported as ${figure(FREE_PLAN.reads)} read units, ` +
      `${figure(FREE_PLAN.writes)} write units and ${figure(FREE_PLAN.requests)} requests, if every update is of one ` +
      `kind, after ${figure(SWEEPS_A_MONTH)} idle sweeps. In brackets is the allowance that ends first. Process ` +
      `starts and the plan's CPU, memory and storage allowances are left out.`,
      table(["Update", ...ROUNDINGS.map((rule) => `A month, ${rule}`)], fits),
    ],
  };
};
