import * as z from "zod";
import { bindingOf, registryOf } from "../engine/binding.ts";
import type { Tx } from "../module/context.ts";
import type { Job } from "../module/jobs.ts";
import type { Mailing, MailingOptions } from "../module/mailing.ts";
import { deliveryOf } from "./delivery.ts";
import { bookTurn } from "./pace.ts";
import { hasEnded, progressOf, type Run, RUN_ID, Runs } from "./runs.ts";

/** Declares a way to send to any number of chats, resumably and at Telegram's pace. List it under `mailings`. */
export function defineMailing<D, R>(options: MailingOptions<D, R>): Mailing<D> {
  const { name, to } = options;
  if (!/^[a-z0-9_-]{1,24}$/.test(name)) throw new TypeError(`mailing name "${name}" must match ^[a-z0-9_-]{1,24}$`);
  const functions = [typeof to === "function" ? to : to?.page, options.chat, options.message, options.data?.parse];
  if (functions.some((value) => typeof value !== "function")) {
    throw new TypeError(`mailing "${name}" needs data (a schema), to (a collection or function), chat and message`);
  }
  const runs = new Runs(name);
  const delivery = deliveryOf(options, runs);
  const job: Job<Pick<Run, "id" | "step">> = {
    name: delivery.name,
    data: z.object({ id: z.string(), step: z.int() }),
    run: async (ctx, step) => (await import("./step.ts")).takeStep(ctx, { options, runs, job, delivery }, step),
  };

  async function save(tx: Tx, run: Run): Promise<void> {
    runs.put(tx, run);
    if (run.status === "sending") tx.schedule(job, { id: run.id, step: run.step }, await bookTurn(tx));
  }

  const moveTo = (status: Run["status"]) => async (tx: Tx, id: string): Promise<boolean> => {
    const run = await runs.get(tx, id);
    if (!run || hasEnded(run)) return false;
    await save(tx, { ...run, status, step: run.step + 1 });
    if (run.status === "paused") tx.wake();
    return true;
  };

  return {
    job,
    delivery,
    async start(tx, data, { id = crypto.randomUUID() } = {}) {
      const { module } = bindingOf(tx);
      if (!registryOf(tx).byName.get(module)?.jobs?.some((entry) => entry.name === job.name)) {
        throw new Error(`module "${module}" has no mailing "${name}": list it under mailings`);
      }
      if (!RUN_ID.test(id)) throw new TypeError(`mailing "${name}": a run's id must match ${RUN_ID.source}`);
      options.data.parse(data);
      if (await runs.get(tx, id)) return id;
      await save(tx, { id, status: "sending", data, step: 0, queued: 0, skipped: 0, ahead: [], allRead: false });
      return id;
    },
    async progress(source, id) {
      const run = await runs.get(source, id);
      return run && progressOf(run, await runs.outcomes(source, id));
    },
    pause: moveTo("paused"),
    resume: moveTo("sending"),
    cancel: moveTo("cancelled"),
  };
}
