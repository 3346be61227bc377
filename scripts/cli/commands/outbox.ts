import { MAIN_BOT } from "../../../bot/base/config.ts";
import { loadSetups } from "../../../bot/setup.ts";
import { type FailedItem, failedItems } from "../../../bot/engine/records.ts";
import { PLATFORM } from "../../../bot/module/platform.ts";
import type { Engine } from "../../../bot/engine/engine.ts";
import { startBots, type Surroundings } from "../../../bot/start.ts";
import { platformStore, Work } from "../../../bot/engine/work.ts";
import { createModuleContext } from "../../../bot/engine/scope.ts";
import * as failures from "../../../bot/health/failures.ts";
import { parseFlags, SWITCH, TEXT, UsageError } from "../flags.ts";
import type { CommandOptions } from "./command.ts";
import { openStore, REMOTE_HELP } from "./store.ts";
import { processHost } from "../../../bot/hosts/process.ts";

const usage = `Usage: outbox [list]
       outbox retry <id | all>
       outbox drop <id | all>

Lists the queued messages, events and jobs that the bot gave up on, oldest first, with the reason for each.
"retry" queues them again behind whatever is waiting, and sends them. "drop" deletes them for good.

  --bot <name>  a bot from BOTS instead of the main one
  --remote      ${REMOTE_HELP}`;

export async function outbox(args: string[], options: () => CommandOptions & Surroundings): Promise<void> {
  const { values, positionals } = parseFlags({ usage, options: { bot: TEXT, remote: SWITCH }, positionals: 2 }, args);
  const [action = "list", id] = positionals;
  if (action === "list" ? id !== undefined : !(["retry", "drop"].includes(action) && id)) throw new UsageError(usage);
  const { modules, env, print, ...surroundings } = options();
  const setups = (await loadSetups(modules, env)).filter(({ config }) => config.name === (values.bot ?? MAIN_BOT));
  if (setups.length === 0) throw new UsageError(`there is no bot "${values.bot}": --bot takes a name from BOTS`);
  if (values.remote) surroundings.backend = await openStore(env, { remote: true, fetch: surroundings.fetch });
  const { bots, stop } = await startBots(processHost, setups, env, surroundings);
  const { engine } = bots[0]!;
  try {
    let count = 0;
    for await (const failed of select(engine, id)) {
      if (action === "list") print(describe(failed));
      else await release(engine, failed, action === "retry");
      count++;
    }
    const left = await failedItems.count(platformStore(engine), "total", "all");
    print(
      action === "list"
        ? `${left} failed.`
        : `${count} ${action === "retry" ? "retried" : "dropped"}; ${left} failed now.`,
    );
  } finally {
    await stop();
  }
}

async function* select(engine: Engine, id: string | undefined): AsyncGenerator<FailedItem> {
  const store = platformStore(engine);
  if (id === undefined || id === "all") {
    // An item that fails again joins the end of the list, and must not be met twice.
    const [newest] = (await failedItems.page(store, { index: "time", reverse: true, limit: 1 })).items;
    for await (const failed of newest ? failedItems.all(store, { index: "time", below: newest.at + 1 }) : []) {
      yield failed;
      if (failed.id === newest?.id) return;
    }
    return;
  }
  const failed = await failedItems.get(store, id);
  if (!failed) throw new Error(`no failed item has the id "${id}": "outbox list" shows them`);
  yield failed;
}

function describe({ id, at, lane, reason, item }: FailedItem): string {
  const what = item.call?.method ?? `${item.kind} ${item.name}`;
  return `${id}  ${new Date(at).toISOString()}  ${item.module}  ${what}  ${lane}\n  ${JSON.stringify(reason)}`;
}

async function release(engine: Engine, { id }: FailedItem, retry: boolean): Promise<void> {
  const work = new Work(engine);
  const { db } = createModuleContext(work, PLATFORM);
  await failures.release(db, { role: "admin", surface: "system" }, id, retry ? "retry" : "drop");
  await work.sent();
}
