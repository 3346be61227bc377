import type * as z from "zod";
import type { Case } from "../case.ts";
import type { Inbound, Intent } from "../intents.ts";
import type { Step } from "../macros.ts";

/**
 * `run` resolves to the key of what to tell the person, if that is not `did-<action>`. It may add the
 * `intents` of another ticket's change, or leave the ticket alone and name `steps` to run instead.
 */
export interface BuiltInAction<P = unknown> {
  params: z.ZodType<P>;
  run(
    file: Case,
    params: P,
    message?: Inbound,
  ): Promise<{ said?: string; seq?: number; intents?: Intent[]; steps?: Step[] } | void>;
}

export const action = <P>(params: z.ZodType<P>, run: BuiltInAction<P>["run"]): BuiltInAction<P> => ({ params, run });

export const UNCHANGED = { said: "unchanged" };
