// The answer to an interaction, which replaces Discord's "thinking".
import { type ModuleContext, shortenText } from "../../bot/mod.ts";
import type { PressAnswer } from "../support/mod.ts";
import { answerRows, NO_MENTIONS } from "./components.ts";
import { MAX_CONTENT } from "./limits.ts";
import { toMarkdown } from "./markdown.ts";
import type { Submission } from "./queue.ts";
import { request } from "./rest.ts";
import { applicationOf } from "./variables.ts";

export interface Answer extends Omit<PressAnswer, "ok"> {
  /** Gives back what they typed, since Discord has cleared it. */
  returnsWords?: boolean;
}

/** A 404 is tried again too: a quick answer can overtake the response that announces it. */
const WAITS_MS = [250, 750, 2000];
const LONGEST_WAIT_MS = 5000;

/** Whether it arrived. */
export async function writeAnswer(ctx: ModuleContext, submission: Submission, answer: Answer): Promise<boolean> {
  const words = answer.returnsWords ? submission.text : undefined;
  const together = toMarkdown(words ? { text: `${answer.text}\n\n${words}` } : answer);
  const fits = together.length <= MAX_CONTENT;
  // What does not fit comes as a file. Escaping may double a text.
  const content = fits ? together : toMarkdown({ text: shortenText(answer.text, MAX_CONTENT / 2) });
  const bytes = new TextEncoder().encode(words ?? answer.text);
  const call = {
    method: "PATCH",
    path: `/webhooks/${applicationOf(ctx).id}/${submission.token}/messages/@original`,
    body: { content, components: answerRows(answer.buttons), allowed_mentions: NO_MENTIONS },
    file: fits ? undefined : { name: "message.txt", type: "text/plain", bytes },
    anonymous: true,
  };
  for (let tries = 0;; tries++) {
    const { ok, status, code, waitMs = 0 } = await request(ctx, call);
    if (ok) return true;
    const pause = Math.max(WAITS_MS[tries] ?? Infinity, waitMs);
    if (pause > LONGEST_WAIT_MS || !([0, 404, 429].includes(status) || status >= 500)) {
      ctx.log.warn("could not answer an interaction", { status, code });
      return false;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
