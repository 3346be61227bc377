import type { Update } from "grammy/types";
import { withDeadline } from "../../kv/deadline.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { classifyFault, DeadlineError } from "../telegram/faults.ts";
import { Work } from "../work/work.ts";
import { Dispatch } from "./dispatch.ts";

/** Whether Telegram should deliver the update again. */
export type Outcome = { retry: false } | { retry: true; afterSeconds?: number };

/** What happens to an update, whether it came by webhook or by polling. */
export class Pipeline {
  constructor(private readonly runtime: Runtime) {}

  async process(update: Update): Promise<Outcome> {
    const { runtime } = this;
    const work = new Work(runtime, runtime.log.with({ update: update.update_id }));
    try {
      const dispatch = new Dispatch(work, update, await runtime.identity.get());
      await withDeadline(dispatch.run(), runtime.timing.handler, () => {
        throw new DeadlineError(`the handler took over ${runtime.timing.handler / 1000} s`);
      });
      return { retry: false };
    } catch (error) {
      const fault = classifyFault(error);
      work.log.warn("update failed", { error });
      if (fault.kind === "lasting") return { retry: false };
      return { retry: true, afterSeconds: fault.kind === "passing" ? fault.retryAfterSeconds : undefined };
    }
  }
}
