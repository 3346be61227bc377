import { cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { postUpdate } from "../../../../bot/testing/webhook_queue.ts";
import { workerBundle } from "../../../support/built.ts";
import { startWorker } from "../../../support/runtimes.ts";
import { until } from "../../../support/until.ts";
import { SECRET } from "../connection.ts";
import { deskWork } from "../conversation.ts";
import { INDEXED_MS } from "../load.ts";
import { bundledServer } from "../programs.ts";
import { figure, table } from "../report.ts";
import type { Section } from "../section.ts";
import type { Rows } from "../servers/row_meter.ts";
import { Stage } from "../stage.ts";
import { SETS } from "../subjects.ts";

const FREE_ROWS_A_DAY = 100_000;
const ENTRY = `import worker, { Switchboard as Bot } from "./worker.js";
import { metered } from "./meter.js";
export const Switchboard = metered(Bot);
export default worker;
`;

async function writeMeteredWorker(folder: string): Promise<void> {
  cpSync(await workerBundle(), folder, { recursive: true });
  await Deno.copyFile(await bundledServer("row_meter.ts"), join(folder, "meter.js"));
  await Deno.writeTextFile(join(folder, "entry.js"), ENTRY);
  const path = join(folder, "wrangler.json");
  const rules = [{ type: "ESModule", globs: ["worker.js", "meter.js"] }];
  const config = { ...JSON.parse(await Deno.readTextFile(path)), main: "entry.js", find_additional_modules: true };
  await Deno.writeTextFile(path, JSON.stringify({ ...config, rules }));
}

export const workerd: Section = async ({ quick, signal }) => {
  await using stage = new Stage(signal);
  const cwd = join(stage.folder, "worker");
  await writeMeteredWorker(cwd);
  const { KV_URL: _, ...env } = stage.envOf({ name: "worker", env: SETS["every module"] });
  await using worker = await startWorker({ cwd, env: { ...env, SUPPORT_FLOOD_LIMIT: "" } });
  const { simulator } = stage.telegram;
  const refusals: unknown[] = [];
  simulator.onUpdate = (update) =>
    void postUpdate(`${worker.url}/webhook`, SECRET, update)
      .then(({ ok, status }) => ok || refusals.push(status), (error) => refusals.push(error));
  const read = async (): Promise<Rows> => await (await fetch(`${worker.url}/rows`, { signal })).json();

  const turns = quick ? 1 : 2;
  const rows: string[][] = [];
  for (const [name, act] of deskWork(simulator)) {
    const readings: Rows[] = [];
    for (let turn = 0; turn <= turns; turn++) {
      const { done } = await act(turn);
      await until(() => done() || refusals.length > 0, `"${name}" to arrive`, 30_000);
      await sleep(INDEXED_MS, undefined, { signal });
      if (refusals.length > 0) throw new Error(`the Worker refused an update: ${refusals[0]}\n${worker.output()}`);
      readings.push(await read());
    }
    const parts = (["written", "alarms", "expiry"] as const)
      .map((part) => (readings.at(-1)![part] - readings[0]![part]) / turns);
    const total = parts.reduce((sum, part) => sum + part);
    rows.push([name, ...[...parts, total].map((part) => figure(part, 1)), figure(Math.floor(FREE_ROWS_A_DAY / total))]);
  }
  return {
    blocks: [
      `The Worker with every module, in local workerd: SQLite's \`rowsWritten\` with search included, each change of ` +
      `the alarm, and the later deletion of keys that expire. Mean of ${turns} messages. The free plan allows ` +
      `${figure(FREE_ROWS_A_DAY)} rows a day. Nothing was compared with a real bill.`,
      table(["Work", "Rows", "Alarms", "Expiry", "In all", "A day, free plan"], rows),
    ],
  };
};
