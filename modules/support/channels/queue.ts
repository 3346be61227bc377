import * as z from "zod";
import { defineDelivery, type Delivery, lazyExports } from "../../../bot/mod.ts";
import { NOTICES } from "../core/vocabulary.ts";

const errand = z.lazy(() =>
  z.object({
    channel: z.string(),
    ticket: z.number(),
    /** A `correction` is an edit that goes as a new message. */
    kind: z.enum(["reply", "notice", "edit", "correction", "remove"]),
    seq: z.number().optional(),
    notice: z.enum(NOTICES).optional(),
    /** Sets the keys of its parts apart from all others. */
    id: z.string(),
    /** How many of its parts are done. */
    part: z.number().optional(),
    /** How often the current part has failed, and since when. */
    trouble: z.object({ tries: z.number(), since: z.number() }).optional(),
    notBefore: z.number().optional(),
  })
);
/** Something to do for a customer on an outside channel. Its words are read when its turn comes. */
export type Errand = z.infer<typeof errand>;

/** What a call was for. */
export interface Turn {
  to: string;
  last: boolean;
  /** The reply's `editedAt`. */
  version?: number;
}

const { prepare, sent, failed } = lazyExports(() => import("./sending.ts"));

export const toChannel: Delivery<Errand, Turn> = defineDelivery({
  name: "to_channel",
  data: errand,
  prepare,
  sent,
  failed,
});
