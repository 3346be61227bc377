// What a customer asked for, kept until the desk has it.
import * as z from "zod";
import { defineDelivery, users } from "../../bot/mod.ts";

const submissionSchema = z.object({
  /** The interaction's. */
  id: z.string(),
  /** Lets its answer be written, for 15 minutes. */
  token: z.string(),
  from: z.object({ id: z.string(), name: z.string().optional(), language: z.string().optional() }),
  /** Who they are here, unless this is their first message. Erasure knows them by it. */
  user_id: z.number().optional(),
  /** Of a button that the desk offered. Otherwise this is a message. */
  action: z.string().optional(),
  text: z.string().optional(),
  file: z.object({ url: z.string(), name: z.string(), type: z.string(), size: z.number() }).optional(),
  ticket: z.number().optional(),
  tries: z.number().optional(),
});

export type Submission = z.infer<typeof submissionSchema>;

const LONGEST_WAIT_MS = 5 * 60_000;

export const intake = defineDelivery<Submission>({
  name: "intake",
  data: submissionSchema,
  untilDelivered: true,
  async prepare(tx, submission) {
    const erased = submission.user_id !== undefined && !(await users.get(tx, submission.user_id))?.outside;
    return erased ? undefined : { run: async (ctx) => (await import("./intake.ts")).passOn(ctx, submission) };
  },
  sent(_tx, submission, { result }) {
    if (result !== "later") return;
    const { tries = 0 } = submission;
    return { again: { ...submission, tries: tries + 1 }, afterMs: Math.min(1000 * 2 ** tries, LONGEST_WAIT_MS) };
  },
});
