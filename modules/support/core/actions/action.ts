import type * as z from "zod";
import type { Case } from "../case.ts";
import type { Inbound } from "../intents.ts";

/** `run` resolves to the key of what to tell the person, if that is not `did-<action>`. */
export interface BuiltInAction<P = unknown> {
  params: z.ZodType<P>;
  run(file: Case, params: P, message?: Inbound): Promise<{ said?: string; seq?: number } | void>;
}

export const action = <P>(params: z.ZodType<P>, run: BuiltInAction<P>["run"]): BuiltInAction<P> => ({ params, run });

export const UNCHANGED = { said: "unchanged" };
