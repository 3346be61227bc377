// Hands a stored submission to the desk, and tells its sender how that went.
import type { ModuleContext, Translate } from "../../bot/mod.ts";
import { ChannelError, loadDesk } from "../support/mod.ts";
import { type Answer, writeAnswer } from "./answers.ts";
import { download } from "./attachments.ts";
import { CHANNEL, MAX_DOWNLOAD } from "./limits.ts";
import { tell } from "./messages.ts";
import type { Submission } from "./queue.ts";

/** About four minutes, so that there is still time to say that the file did not come. */
const DOWNLOAD_TRIES = 8;
/** About three hours. Then it goes to the list of failed items. */
const MAX_TRIES = 45;

type Outcome = Answer & { needsAttention?: boolean };

/** Safe to repeat: the desk takes a message once. */
export async function passOn(ctx: ModuleContext, submission: Submission): Promise<"later" | "done"> {
  const { id, from, action, tries = 0 } = submission;
  const t = await ctx.translator(from.language);
  const outcome = await (action === undefined ? write(ctx, t, submission) : press(ctx, submission, action))
    .catch((error) => {
      if (tries >= MAX_TRIES) throw error;
      ctx.log.warn("the desk has not taken an interaction yet", { error });
    });
  if (!outcome) {
    if (tries === 0) await writeAnswer(ctx, submission, { text: t("stored-waiting") });
    return "later";
  }
  if (await writeAnswer(ctx, submission, outcome) || !outcome.needsAttention) return "done";
  // After a long stop the interaction has lapsed, and they must still learn that something was not passed on.
  try {
    await tell(ctx, from.id, id, outcome.text);
  } catch (error) {
    if (!(error instanceof ChannelError)) throw error;
    ctx.log.warn("could not tell a customer of a refusal", { error });
  }
  return "done";
}

async function press(ctx: ModuleContext, { from }: Submission, action: string): Promise<Outcome> {
  return await (await loadDesk()).press(ctx, { channel: CHANNEL, from, action });
}

/** `undefined` while its file may yet be fetched. */
async function write(ctx: ModuleContext, t: Translate, submission: Submission): Promise<Outcome | undefined> {
  const { id, from, text, file, ticket, tries = 0 } = submission;
  const fetched = file && await download(ctx, file);
  if (fetched === "unavailable" && tries < DOWNLOAD_TRIES) return undefined;
  const args = { name: file?.name ?? "", max: MAX_DOWNLOAD / 2 ** 20 };
  const trouble = typeof fetched === "string" && t(fetched === "too-large" ? "file-too-large" : "file-lost", args);
  if (trouble && !text) return { text: trouble, needsAttention: true };

  const received = await (await loadDesk()).receive(ctx, {
    channel: CHANNEL,
    from,
    once: id,
    ticket,
    text: trouble ? `${text}\n\n${t("file-missing-note", args)}` : text,
    file: file && typeof fetched === "object" ? { name: file.name, type: file.type, bytes: fetched } : undefined,
  });
  if (!received.ok) return { text: received.text, returnsWords: true, needsAttention: true };
  const receipt = t("received", { ticket: `${received.ticket}` });
  return trouble ? { text: `${receipt}\n\n${trouble}`, needsAttention: true } : { text: receipt };
}
