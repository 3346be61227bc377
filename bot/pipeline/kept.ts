// Updates that were acknowledged before they were handled, and that the outbox runs again.
import type { Message, Update } from "grammy/types";
import * as z from "zod";
import type { Tx } from "../module/context.ts";
import { defineDelivery } from "../module/delivery.ts";
import { topicRecords } from "../people/group_records.ts";
import { Redactor } from "../people/traces.ts";
import { describeError } from "../base/redact.ts";
import { PLATFORM } from "../module/platform.ts";
import type { Engine } from "../engine/engine.ts";
import { checkTelegram, classifyFault } from "../telegram/faults.ts";
import { bindingOf } from "../engine/binding.ts";
import { rememberSteps } from "../engine/replay.ts";
import { Work } from "../engine/work.ts";
import { keptQueueOf, noteKept } from "./kept_queue.ts";
import { isInBusinessChat, originOf } from "../telegram/origin.ts";
import { HANDLED, KEPT, REMEMBER_MS, UpdateRun } from "./update_run.ts";

/** The waits before each further try of an update that was cut off. Every try may repeat a reply, so they are few. */
const WAITS_MS = [10_000, 120_000];
/** However late a kept update is tried again, even by hand, it must skip the transactions that it had done. */
const STEPS_MS = 90 * 86_400_000;

const keptData = z.object({
  update: z.custom<Update>(),
  notBefore: z.number().optional(),
  cutOffs: z.number().optional(),
});
type Kept = z.infer<typeof keptData>;

export const keptUpdate = defineDelivery({
  name: "update",
  data: keptData,
  untilDelivered: true,
  prepare(tx, kept) {
    const waitMs = (kept.notBefore ?? 0) - tx.now();
    if (waitMs > 0) return { waitMs };
    const chat = isInBusinessChat(kept.update) ? undefined : originOf(kept.update).chat?.id;
    return { run: (ctx) => runKept(bindingOf(ctx.db).work.engine, kept), chat };
  },
  sent(_tx, { update, cutOffs = 0 }, { result }) {
    if (result === "cut off") return { again: { update, cutOffs: cutOffs + 1 }, afterMs: WAITS_MS[cutOffs] };
  },
});

/** Stores an update to be run after `waitMs`, unless another copy of it has been handled or kept meanwhile. */
export async function keep({ engine, update, path, recordKey, work }: UpdateRun, waitMs = 0): Promise<void> {
  await rememberSteps(engine, path, STEPS_MS);
  await new Work(engine, { log: work.log }).transact(async (attempt) => {
    const { draft } = attempt;
    const record = await draft.get(recordKey);
    if (record === HANDLED || record === KEPT) return;
    draft.set(recordKey, KEPT, draft.now + REMEMBER_MS);
    const stored = await withoutErased(attempt.tx(PLATFORM), update);
    const parcel = keptUpdate.with({ update: stored, notBefore: waitMs > 0 ? draft.now + waitMs : undefined });
    attempt.tx(PLATFORM).deliver(keptQueueOf(update), parcel, { priority: "high" });
    await noteKept(attempt, update, true);
  });
}

/** In the topic of someone who has been erased, Telegram goes on quoting its name and their messages. */
async function withoutErased(platform: Tx, update: Update): Promise<Update> {
  const copy = structuredClone(update);
  const message = copy.message ?? copy.edited_message ?? copy.callback_query?.message as Message | undefined;
  const thread = message?.message_thread_id;
  if (!message || !thread || !(await topicRecords.get(platform, [message.chat.id, thread]))?.erased) return update;
  const redactor = new Redactor({ about: () => true });
  if (copy.callback_query) copy.callback_query.message = redactor.redact(message);
  Object.assign(message, { reply_to_message: redactor.redact(message.reply_to_message), quote: undefined });
  return copy;
}

async function runKept(engine: Engine, { update, cutOffs = 0 }: Kept): Promise<"done" | "cut off"> {
  if (cutOffs > 0) await checkTelegram(engine.api);
  const run = new UpdateRun(engine, update);
  try {
    const { ctx, arrival } = await run.arrive();
    // What it says of its user and group was stored when it came, and may be out of date by now.
    run.work.dropDeferred();
    if (arrival.record !== HANDLED) await run.handle(ctx, arrival).finally(() => run.work.finish());
  } catch (error) {
    await rememberSteps(engine, run.path, STEPS_MS);
    if (classifyFault(error).kind !== "unknown") throw error;
    if (cutOffs < WAITS_MS.length) return "cut off";
    // With no cause, so that it counts as lasting.
    throw new Error(`update ${update.update_id} was cut off at every try: ${describeError(error)}`);
  }
  await rememberSteps(engine, run.path, REMEMBER_MS);
  return "done";
}
