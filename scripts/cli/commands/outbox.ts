import { MAIN_BOT } from "../../../bot/base/config.ts";
import { loadSetups } from "../../../bot/module/setup.ts";
import { type FailedItem, failedItems } from "../../../bot/engine/records.ts";
import { PLATFORM, type Runtime } from "../../../bot/engine/runtime.ts";
import { startBots, type Surroundings } from "../../../bot/start.ts";
import { platformStore } from "../../../bot/engine/scope.ts";
import { Work } from "../../../bot/engine/work.ts";
import { parseFlags, UsageError } from "../flags.ts";
import type { CommandOptions } from "./command.ts";

const usage = `Usage: outbox [list]
       outbox retry <id | all>
       outbox drop <id | all>

Lists the queued messages, events and jobs that the bot gave up on, oldest first, with the reason for each.
"retry" queues them again behind whatever is waiting, and sends them. "drop" deletes them for good.

  --bot <name>  a bot from BOTS instead of the main one`;

export async function outbox(args: string[], options: () => CommandOptions & Surroundings): Promise<void> {
  const { values, positionals } = parseFlags({ usage, options: { bot: { type: "string" } }, positionals: 2 }, args);
  const [action = "list", id] = positionals;
  if (action === "list" ? id !== undefined : !(["retry", "drop"].includes(action) && id)) throw new UsageError(usage);
  const { modules, env, print, ...surroundings } = options();
  const setups = (await loadSetups(modules, env)).filter(({ config }) => config.name === (values.bot ?? MAIN_BOT));
  if (setups.length === 0) throw new UsageError(`there is no bot "${values.bot}": --bot takes a name from BOTS`);
  const { runtimes, stop } = await startBots(setups, env, surroundings);
  const runtime = runtimes[0]!;
  try {
    let count = 0;
    for await (const failed of select(runtime, id)) {
      if (action === "list") print(describe(failed));
      else await release(runtime, failed, action === "retry");
      count++;
    }
    const left = await failedItems.count(platformStore(runtime), "total", "all");
    print(
      action === "list"
        ? `${left} failed.`
        : `${count} ${action === "retry" ? "retried" : "dropped"}; ${left} failed now.`,
    );
  } finally {
    await stop();
  }
}

async function* select(runtime: Runtime, id: string | undefined): AsyncGenerator<FailedItem> {
  const store = platformStore(runtime);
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

async function release(runtime: Runtime, { id }: FailedItem, retry: boolean): Promise<void> {
  const work = new Work(runtime);
  await work.transact(async (attempt) => {
    const failed = await failedItems.delete(attempt.tx(PLATFORM), id);
    if (failed && retry) attempt.enqueue(failed.lane, failed.item);
  });
  await work.sent();
}
